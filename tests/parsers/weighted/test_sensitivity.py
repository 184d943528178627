import math

from pytest import approx

from cky.grammar.sentence import read_sentence
from cky.parsers.weighted.sensitivity import (
    RivalTrees,
    TreeScores,
    preferred_trees,
    two_best_trees,
    with_probability,
)
from tests.helpers import example

KIDS = example("kids")
SENTENCE = read_sentence("kids saw birds with fish", KIDS)
RULES = {str(rule): rule for rule in KIDS.rules}


def rivals():
    return RivalTrees(KIDS, *two_best_trees(KIDS, SENTENCE))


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


def test_two_trees_differ_in_the_rules_of_attachment():
    assert list(map(str, rivals().differing_rules())) == ["VP → VP PP", "NP → NP PP"]
    assert list(map(math.exp, rivals().scores(KIDS))) == approx([0.0009072, 0.0006804])


def test_the_preferred_tree_flips_at_the_tie_point():
    trees = rivals()
    rule = RULES["VP → VP PP"]
    assert trees.tie_point(rule) == approx(0.4)
    assert trees.scores(with_probability(KIDS, rule, 0.4)).tied
    for p, expected in ((0.39, trees.first), (0.41, trees.second)):
        [(tree, _)] = preferred_trees(with_probability(KIDS, rule, p), [SENTENCE])
        assert tree == expected


def test_a_rule_that_both_trees_use_alike_has_no_tie_point():
    assert rivals().tie_point(RULES["S → NP VP"]) is None


def test_shares_hold_with_probabilities_of_zero():
    assert TreeScores(math.log(0.3), math.log(0.1)).first_share == approx(0.75)
    assert TreeScores(-math.inf, 0.0).first_share == approx(0)
    assert TreeScores(-math.inf, -math.inf).first_share == 0.5
