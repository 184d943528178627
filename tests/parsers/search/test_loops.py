import pytest

from tests.helpers import example, outcome


@pytest.mark.parametrize(
    "algorithm, grammar, sentence, loop",
    [
        ("recursive-descent", "S -> S a | a", "a a", ["S → S a"]),
        ("recursive-descent", "S -> E S a | a\nE -> ε", "a a", ["S → E S a"]),
        ("recursive-descent", example("possessives"), "he saw her duck", ["NP → D N", "D → NP 's"]),
        ("shift-reduce", "S -> E a\nE -> ε", "a", ["E → ε"]),
        ("shift-reduce", "S -> A b\nA -> B | a\nB -> A", "a b", ["A → B", "B → A"]),
        ("bottom-up", "S -> A b\nA -> B | a\nB -> A", "a b", ["A → B", "B → A"]),
    ],
)
def test_a_loop_is_named_and_is_not_a_rejection(algorithm, grammar, sentence, loop):
    found = outcome(grammar, sentence, algorithm)
    assert (found.stopped, found.accepted, list(map(str, found.loop))) == ("loop", None, loop)
    assert len(found.steps) < 200


def test_left_recursion_that_makes_progress_goes_on():
    assert outcome("S -> a | S b", "a b b b b b b", "recursive-descent").accepted
