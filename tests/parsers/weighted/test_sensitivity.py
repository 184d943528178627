import math

import pytest
from pytest import approx

from cky.parsers.weighted.sensitivity import (
    Curve,
    crossings,
    shares,
    top_stretches,
    with_probability,
)
from tests.helpers import example

KIDS = example("kids")
RULES = {str(rule): rule for rule in KIDS.rules}


def test_the_other_rules_share_the_rest_in_their_old_proportions():
    rule = RULES["NP → NP PP"]
    changed = with_probability(KIDS, rule, 0.7)
    for old, new in zip(KIDS.rules, changed.rules, strict=True):
        if old == rule:
            assert new.weight == 0.7
        elif old.lhs == "NP":
            assert new.weight == approx(old.weight * 0.3 / (1 - rule.weight))
        else:
            assert new == old


@pytest.mark.parametrize(
    "height, expected", [(0.16, [0.2, 0.8]), (0.24, [0.4, 0.6]), (0.25, []), (0.3, [])]
)
def test_an_arch_crosses_a_level_line_twice_and_touching_is_no_crossing(height, expected):
    curves = [Curve(math.log(height), 0, 0), Curve(0.0, 1, 1)]
    assert list(crossings(*curves)) == approx(expected)
    assert [stretch.tree for stretch in top_stretches(curves)] == ([0, 1, 0] if expected else [0])


def test_shares_hold_with_probabilities_of_zero():
    assert shares([math.log(0.3), math.log(0.1)]) == approx([0.75, 0.25])
    assert shares([-math.inf, -2000.0]) == [0, 1]
    assert shares([-math.inf, -math.inf]) == [0, 0]
