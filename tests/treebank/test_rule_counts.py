from pytest import approx

from cky.treebank.reader import read_trees
from cky.treebank.rule_counts import (
    Expansions,
    count_rules,
    frequencies_by_category,
    grammar_size,
    running_counts,
)
from tests.treebank.samples import SMALL, deep_tree


def test_the_small_treebank_shows_subjects_and_objects_apart():
    found = Expansions(SMALL, "NP").under
    assert len(SMALL) == 150
    assert found["S"]["PRP"] / found["S"].total() > 10 * found["VP"]["PRP"] / found["VP"].total()


TWO_TREES = read_trees("(S (N a) (N a)) (S (N b))")


def test_running_counts_carry_over_from_tree_to_tree():
    first, second = running_counts([TWO_TREES[0], TWO_TREES[0]])
    assert [(use.path, use.so_far) for use in first] == [((), 1), ((0,), 1), ((1,), 2)]
    assert [use.so_far for use in second] == [2, 3, 4]


def test_frequencies_are_most_frequent_first():
    nouns = frequencies_by_category(count_rules(TWO_TREES))["N"]
    assert [(noun.uses, noun.total) for noun in nouns] == [(2, 3), (1, 3)]
    assert nouns[0].probability == approx(2 / 3)


def test_the_size_of_a_grammar():
    assert grammar_size(TWO_TREES) == (2, 4, 3)


def test_rules_are_counted_in_a_tree_of_any_depth():
    assert count_rules([deep_tree("(N a)")]).total() == 20_001
