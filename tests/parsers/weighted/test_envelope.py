import math

from pytest import approx

from cky.parsers.weighted.sensitivity import Curve, _apex, crossings


def test_curves_that_cross_twice():
    """8p(1 − p) = 1 at p = 1/2 ± √2/4."""
    found = crossings(Curve(math.log(8), 1, 1), Curve(0, 0, 0))
    assert list(found) == approx([0.5 - 2**0.5 / 4, 0.5 + 2**0.5 / 4], abs=1e-5)


def test_the_apex_lies_on_both_tangents():
    p, q = _apex(0.2, 0.7)
    for touch in (0.2, 0.7):
        height = touch * math.log(p / touch) + (1 - touch) * math.log(q / (1 - touch))
        assert height == approx(0, abs=1e-9)
