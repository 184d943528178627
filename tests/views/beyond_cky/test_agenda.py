"""The agenda view says what each pop makes, and why it came next."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky import limits
from tests.shown import (
    COURSE,
    Shown,
    captions,
    checked_equations,
    drawn_words,
    lesson_scene,
    numbers,
    scene_of,
    tries,
)
from tests.views.beyond_cky.oracle import WORDS, cnf_texts, inside, items_in, weighted_trees

KIDS = COURSE["inside-outside"].work.inputs


def agenda(grammar, sentence, **chosen):
    return scene_of("agenda", chosen, grammar=grammar, sentence=sentence)


@settings(max_examples=14)
@given(st.data(), st.booleans(), WORDS, st.sampled_from(["raw", "a-star", "per-word"]))
def test_values_estimates_and_verdicts_agree_with_brute_force(data, costs, words, merit):
    text = data.draw(cnf_texts(costs))
    pick = min if costs else max
    scene = agenda(text, " ".join(words), merit=merit)
    trees = weighted_trees(text, words)
    best = pick(weight for weight, _, _ in trees)
    assert checked_equations(scene)
    pops = captions(scene)[1:-1]
    for caption in pops:
        item = items_in(caption)[0]
        value = numbers(caption.split(" = ")[1])[0]
        if merit != "per-word":
            assert value == approx(inside(text, words, item, pick), rel=1e-5)
        if merit == "a-star":
            hope = numbers(caption.split(" = ")[2])[0]
            assert hope <= best * 1.001 if costs else hope >= best * 0.999
        if "A better" in caption:
            new, *_, old = numbers(caption.split("A better")[1])
            assert merit == "per-word" and pick(new, old) == new != old
    last = Shown(scene)
    found = numbers(last.caption)[0]
    assert ("is the best" in last.caption) == (found == approx(best, rel=1e-5))
    n = len(words)
    every = [(i, j, label) for j in range(n + 1) for i in range(j) for label in "SA"]
    built = sum(inside(text, words, item, pick) is not None for item in every)
    assert numbers(scene.summary) == [len(pops), built]
    assert drawn_words(last.panel("chart")) == [words] == [scene.trees["tree"].leaves()]


def test_a_better_item_that_comes_too_late_is_thrown_away():
    scene = scene_of("agenda", {"merit": "per-word"}, **KIDS)
    assert captions(scene)[0].startswith("The words alone make 6 items")
    shown = Shown(scene, 8)
    assert shown.caption == (
        "Pop NP[2,5]: NP[2,3] 0.18 × PP[3,5] 0.18 × rule NP → NP PP 0.4 = 0.01296."
        " Merit: 0.01296 to the power 1/3 is 0.2349."
        " A better"
        " VP[1,5], 0.009072, is thrown away: the chart already has it at 0.006804."
    )
    assert shown.marked("left", "chart") == ["NP 0.18"]
    assert shown.marked("right", "chart") == ["PP 0.18"]
    assert shown.marked("rejected") == ["VP 0.006804"] and shown.tinted("rejected") == ["VP[1,5]"]
    assert shown.marked("current", "chart")[-1] == "NP 0.01296"
    assert not scene.steps[8].key and scene.steps[7].key
    assert scene.trace()[8]["start"] == 2 and scene.trace()[8]["end"] == 5
    assert Shown(scene, 7).marked("new") == []
    assert captions(scene)[7].endswith("It makes nothing with what the chart has so far.")
    assert ["NP[2,5]", "0.013", "0.235"] in Shown(scene, 7).panel("agenda").rows  # a cube root
    assert "0.0006804, is not the best: that has 0.0009072" in captions(scene)[-1]
    assert Shown(scene).panel("agenda").rows[1:] == [
        ["Raw weight", "12", "the best"],
        ["Weight per word", "11", "not the best"],
        ["A*", "11", "the best"],
        ["Exhaustive CKY", "12", "the best"],
    ]
    assert Shown(scene).panel("agenda").find("tr.total")[0].text.startswith("Weight per word")


@pytest.mark.parametrize("scores", ["probability", "log", "bits"])
def test_a_star_shows_its_estimate(scores):
    scene = scene_of("agenda", {"merit": "a-star", "scores": scores}, **KIDS)
    assert len(checked_equations(scene)) == 11 + 6  # merits, and products of numbers alone
    if scores == "probability":
        # Around S there is nothing; around VP[1,5] there are S → NP VP and “kids”.
        assert "Merit: 0.009072 × estimate 0.1 = 0.0009072" in Shown(scene, "Pop VP[1,5]").caption
        header, top, *_ = Shown(scene, -3).panel("agenda").rows
        assert header == ["Item", "Probability", "Estimate", "Merit"]
        assert top == ["S[0,5]", "0.000907", "1", "0.000907"]
        assert Shown(scene, -3).marked("new") == [" ".join(top)]


def test_an_item_that_one_step_makes_twice_is_listed_once():
    scene = agenda("S -> A B [0.1] | C B [0.9]\nA -> 'a' [1]\nC -> 'a' [1]\nB -> 'b' [0.5]", "a b")
    shown = Shown(scene, "Pop B")
    assert shown.caption.endswith("It puts S[0,2] on the agenda.")
    assert shown.panel("agenda").rows[1:] == [["S[0,2]", "0.45", "0.45"]]


def test_an_edge_that_is_no_better_is_named():
    scene = agenda("S -> A [0.3] | B [0.3]\nA -> 'a' [1]\nB -> 'a' [0.5]", "a")
    assert captions(scene)[2].endswith("It only makes S[0,1] again, and no better.")


def test_without_weights_nothing_is_said_of_them():
    scene = agenda("S -> A | B\nA -> 'a'\nB -> 'a'", "a", merit="a-star")
    assert Shown(scene, 0).panel("agenda").rows == [["Item"], ["A[0,1]"], ["B[0,1]"]]
    assert captions(scene)[2] == "Pop B[0,1]: “a” fits B → a. It only makes S[0,1] again."
    assert "no parse is better than another" in captions(scene)[-1]
    assert Shown(scene).panel("agenda").rows[1] == ["Raw weight", "3", "found"]


def test_no_parse():
    scene = agenda("S -> A A\nA -> 'a'", "a")
    assert captions(scene)[-1].endswith("there is no parse.") and scene.notes
    assert Shown(scene, -2).panel("agenda").text == "The agenda is empty."
    assert Shown(scene).panel("agenda").rows[1] == ["Raw weight", "1", "no parse"]


def test_a_run_that_is_not_stepped_names_its_limit_and_shows_the_best_tree(monkeypatch):
    monkeypatch.setattr(limits, "AGENDA_SCENE_STEPS", 12)
    assert len(scene_of("agenda", {"merit": "per-word"}, **KIDS).steps) == 13
    monkeypatch.setattr(limits, "AGENDA_SCENE_STEPS", 11)
    [caption] = captions(scene_of("agenda", {"merit": "per-word"}, **KIDS))
    assert "0.0009072" in caption and "5,000 steps" in caption and "that of CKY" in caption
    [caption] = captions(scene_of("agenda", {"merit": "raw"}, **KIDS))
    assert "CKY" not in caption


@tries("best-first")
def test_weight_per_word_halves_the_work_and_misses_the_best():
    scene, raw = lesson_scene("best-first"), lesson_scene("best-first", {"merit": "raw"})
    assert "A better VP[1,5]" in Shown(scene, "is thrown away").caption
    assert "is not the best" in captions(scene)[-1] and "is the best" in captions(raw)[-1]
    assert numbers(raw.summary)[0] > 2 * numbers(scene.summary)[0]


@tries("a-star")
def test_a_star_halves_the_work_and_finds_the_best():
    scene, raw = lesson_scene("a-star"), lesson_scene("a-star", {"merit": "raw"})
    assert "is the best" in captions(scene)[-1] and scene.trees == raw.trees
    assert numbers(raw.summary)[0] >= 2 * numbers(scene.summary)[0]
    assert all("× estimate" in caption for caption in captions(scene)[1:-1])
    assert Shown(scene, -2).panel("agenda").rows[1:]
