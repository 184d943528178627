import sys

import pytest

from cky.grammar.model import Grammar, Rule, Word
from cky.support.trees import preorder
from tests.helpers import example, outcome


def test_greedy_and_the_step_limit_are_not_rejections():
    assert outcome(example("dog-bit"), "the dog bit", "shift-reduce", greedy=True).accepted is None
    stopped = outcome(example("dog-bit"), "the dog bit", "shift-reduce", max_steps=10)
    assert (stopped.stopped, stopped.accepted, len(stopped.steps)) == ("limit", None, 10)


def test_each_backtrack_takes_the_latest_open_point():
    found = outcome(example("dog-bit"), "the dog bit", "recursive-descent")
    points = list(found.backtrack_points(most=100))
    for number, step in enumerate(found.steps):
        if step.is_backtrack:
            assert points[number - 1] == [*points[number], step.source]
    assert points[-1] == []
    assert list(found.backtrack_points(most=1)) == [open_points[-1:] for open_points in points]


def test_the_steps_to_parses_leave_out_dead_ends():
    found = outcome("S -> b | a", "a", "recursive-descent")
    assert [step.move.op for step in found.steps] == ["", "E", "B", "E", "M"]
    assert found.steps_to_parses() == {0, 3, 4}


@pytest.mark.parametrize(
    "algorithm", ["recursive-descent", "shift-reduce", "top-down", "bottom-up"]
)
def test_a_parse_deeper_than_the_recursion_limit(algorithm):
    depth = 1500
    chain = [Rule(f"A{k}", (f"A{k + 1}",)) for k in range(depth)]
    grammar = Grammar((*chain, Rule(f"A{depth}", (Word("a"),))), "A0")
    limit = sys.getrecursionlimit()
    [(tree, _)] = outcome(grammar, "a", algorithm).trees(1)
    assert len(list(preorder(tree))) == depth + 2
    assert sys.getrecursionlimit() == limit
