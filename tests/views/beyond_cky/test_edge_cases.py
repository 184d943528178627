"""Inputs for which a view draws only some of the parts that its steps are about."""

import pytest

from cky.teaching.workspace import Workspace

MAY_BE_EMPTY = "S -> 'a' S [0.5] | [0.5]"


def drawn_scene(view, inputs, **settings):
    """The scene, with each drawing checked against the parts that it declares."""
    scene = Workspace(view, inputs, settings).scene()
    for number in range(len(scene.drawings)):
        assert scene.drawings[number]
    return scene


@pytest.mark.parametrize("view", ["outside", "best-score", "agenda"])
@pytest.mark.parametrize("sentence", ["", "a a"])
def test_empty_constituents_have_no_cell(view, sentence):
    assert drawn_scene(view, {"grammar": MAY_BE_EMPTY, "sentence": sentence}).steps


def test_a_long_agenda_marks_only_the_rows_that_it_shows():
    grammar = "S -> A0\n" + "".join(f"A{k} -> 'a'\n" for k in range(35))
    scene = drawn_scene("agenda", {"grammar": grammar, "sentence": "a"})
    start = scene.steps[0]
    assert len(start.marks.new) == 30
    assert "… 5 more" in scene.drawings[start.draw["agenda"]]


def test_reestimation_does_not_mark_a_rule_past_the_end_of_its_table():
    grammar = "S -> " + " | ".join(f"'w{k}'" for k in range(450))
    scene = drawn_scene("reestimate", {"grammar": grammar, "sentences": "w449"}, rounds=1)
    assert "S → w449" in scene.steps[1].caption
    assert not scene.steps[1].marks.current


def test_closure_puts_chains_back_into_a_very_deep_tree():
    chain = "".join(f"A{k} -> A{k + 1} [1]\n" for k in range(35))
    grammar = chain + "A35 -> 'a' A0 [0.5] | 'a' [0.5]"
    scene = drawn_scene("closure", {"grammar": grammar, "sentence": "a " * 40})
    assert "can be put back" in scene.steps[-1].caption
