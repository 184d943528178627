"""The checker of captions must itself tell right from wrong."""

import pytest

from tests.shown import equations


@pytest.mark.parametrize(
    "text, holds",
    [
        ("Split at 2: NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 27. Worse than 22.", True),
        ("Split at 2: NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 28.", False),
        ("A[0,1] 0.002 × “1 + 2” 0.0108 = 2.16 × 10⁻⁵", True),
        ("0.002 × 0.0108 = 2.16 × 10⁻⁴", False),
        ("P(to | want) = (786 + 1) ÷ (1215 + 1 × 1616) = 0.278", True),
        ("P(to | want) = (786 + 1) ÷ (1215 + 1 × 1500) = 0.278", False),
        ("so precision 3/7 = 42.9%", True),
        ("so precision 3/8 = 42.9%", False),
        ("12,000 − 0.75 = 11,999.25", True),
    ],
)
def test_equations(text, holds):
    assert [equation.holds for equation in equations(text)] == [holds]
