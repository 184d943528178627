import pytest

from cky.teaching.exercises.seeded import exercise_actions, exercise_sentence, exercise_tree
from cky.teaching.workspace import Workspace


def in_a_row(work, exercise):
    found = []
    for _ in range(6):
        found.append(exercise(work.view_inputs()).words)
        work = work.apply(exercise_actions(work.view_inputs())[0])
    return found


@pytest.mark.parametrize(
    "view, grammar",
    [
        ("fill-chart", "S -> 'a' 'b' [0.99] | 'b' 'a' [0.01]"),
        ("drive-descent", "S -> 'a' 'b' | 'c'"),
        ("drive-shift-reduce", "S -> 'a' 'b' [0.9] | 'a' S 'b' [0.1]"),
    ],
)
def test_another_sentence_differs_even_if_its_length_must(view, grammar):
    work = Workspace(view, {"grammar": grammar, "sentence": "a b"}, {"length": 2})
    sentences = in_a_row(work, exercise_sentence)
    assert all(old != new for old, new in zip(sentences, sentences[1:]))


@pytest.mark.parametrize("length", [1, 5, 12])
def test_another_tree_differs(length):
    trees = in_a_row(Workspace("drive-arcs", {}, {"length": length}), exercise_tree)
    assert all(old != new for old, new in zip(trees, trees[1:]))
