from cky.scene.scene import Action
from tests.shown import COURSE

WEIGHTED = "S -> A [0.1] | B [0.9]\nA -> 'a' [1]\nB -> 'a' [1]"


def typed(work, grammar):
    return work.apply(Action("", inputs={"grammar": grammar, "sentence": "a"}))


def test_a_grammar_that_gains_weights_shows_them():
    half_typed = typed(COURSE["dragon"].work, "S -> A [0.")
    assert half_typed.settings["mode"] == "recognise"
    work = typed(half_typed, WEIGHTED)
    assert work.settings["mode"] == "best"
    assert [tree[0].label() for tree in work.scene().trees.values()] == ["B"]


def test_choosing_to_recognise_with_weights_is_respected():
    work = typed(COURSE["kids"].work, WEIGHTED).apply(Action("", settings={"mode": "recognise"}))
    assert typed(work, WEIGHTED + "\nC -> 'c' [1]").settings["mode"] == "recognise"
