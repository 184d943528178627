import math

import pytest

from cky.errors import LimitError
from cky.parsers.chart.chart import Item
from cky.support.trees import brackets
from tests.helpers import outcome


def test_first_ten_of_very_many_trees():
    found = outcome("S -> S S [0.5] | 'a' [0.5]", "a " * 40)
    assert found.count == math.comb(78, 39) // 40 > 10**20
    assert len({brackets(tree) for tree, _ in found.trees(10)}) == 10


def test_the_deepest_tree_within_the_limit():
    got = outcome("S -> 'a' A | 'a'\nA -> B\nB -> C\nC -> D\nD -> S", "a " * 250).record()
    assert got["trees"][0]["tree"].count("(S") == 250
    with pytest.raises(LimitError, match="250"):
        outcome("S -> 'a'", "a " * 251)


def test_the_second_best_tree_of_a_long_chain():
    chain = "\n".join(f"A{k} -> A{k + 1}" for k in range(3000))
    found = outcome(f"{chain}\nA3000 -> 'a' | B\nB -> 'a'", "a")
    assert [brackets(tree).count("(") for tree, _ in found.trees(5)] == [3001, 3002]
    assert len(found.forest.best_edges(found.chart().root)) == 3001
    assert len(list(found.forest.constituents(found.chart().root))) == 3001


def test_constituents_come_top_down_without_helpers():
    found = outcome("S -> A 'b' A\nA -> 'a'", "a b a")
    root, first, second = found.forest.constituents(found.chart().root)
    assert [str(child) for child in root.children] == ["A[0,1]", "b[1,2]", "A[2,3]"]
    assert (first.path, first.item) == ((0,), Item(0, 1, "A"))
    assert (second.path, second.item) == ((2,), Item(2, 3, "A"))


@pytest.mark.parametrize(
    "grammar, sentence, tied",
    [
        ("S -> S S [0.5] | 'a' [0.5]", "a a a", True),
        ("S -> S S [0.5] | 'a' [0.5]", "a a", False),
        ("S -> S [0.5] | 'a' [0.5]", "a", False),
    ],
)
def test_ties_for_the_best_tree(grammar, sentence, tied):
    found = outcome(grammar, sentence)
    assert found.forest.best_is_tied(found.chart().root) == tied
