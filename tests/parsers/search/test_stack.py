from cky.support.trees import spans
from tests.helpers import example, outcome


def test_reductions_build_the_brackets_of_the_tree():
    search = outcome(example("dog-bit"), "the dog bit", "shift-reduce")
    [(tree, _)] = search.trees(1)
    built = {bracket for step in search.steps for bracket in step.state.built}
    assert built >= set(spans(tree).values())
    assert all(0 <= start < end <= 3 for _, start, end in built)
