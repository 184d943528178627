"""What the view of beams shows."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import grammars, weight_of
from tests.shown import (
    Shown,
    captions,
    checked_equations,
    drawn_words,
    lesson_scene,
    numbers,
    scene_of,
    tries,
)
from tests.views.cky.reading import brackets, cells, click, entries, line, trees_of


def beam(grammar, sentence, **chosen):
    return scene_of("beam", chosen, grammar=str(grammar), sentence=sentence)


@settings(max_examples=20)
@given(
    grammars(("probability", "cost")),
    st.sampled_from(["a b", "a a b", "a b b"]).map(str.split),
    st.integers(0, 2),
    st.sampled_from([0.0, 0.25, 1.0]),
)
def test_the_beam_and_its_verdict_equal_brute_force(grammar, words, width, threshold):
    scene = beam(grammar, " ".join(words), width=width, threshold=threshold)
    checked_equations(scene)
    end = Shown(scene)
    share = (lambda cost: 2**-cost) if grammar.weights == "cost" else float
    struck = {part for step in scene.steps for part in step.strike}
    for (i, j), cell in entries(scene).items():
        cell = [entry for entry in cell if entry.text[0] != "“"]
        assert all(drawn_words(end.opened(entry)) == [words[i:j]] for entry in cell)
        values = sorted((share(numbers(entry.text)[-1]) for entry in cell), reverse=True)
        expected = [v for v in values[: width or None] if v >= 0.9999 * threshold * values[0]]
        kept = [share(numbers(e.text)[-1]) for e in cell if e.parts[0] not in struck]
        assert sorted(kept, reverse=True) == expected

    weights = {t: weight_of(grammar, rules) for t, rules in trees_of(grammar, "S", words).items()}
    if not weights:
        assert scene.summary == "no parse"
        return
    best = max(weights.values(), key=share)
    found = [weights[brackets(tree)] for tree in scene.trees.values()]
    assert numbers(scene.summary) == pytest.approx([*found, best], rel=1e-5)
    assert ("beam kept" in end.caption) == any(math.isclose(weight, best) for weight in found)
    written = sum(map(len, cells(scene).values()))
    assert numbers(end.caption) == pytest.approx([best, len(struck), written], rel=1e-5)


@tries("beam")
def test_too_narrow_a_beam():
    scene = lesson_scene("beam")
    shown = Shown(scene, "The beam drops VP 0.06 and S 0.006.")
    assert shown.marked("rejected") == ["VP 0.06", "S 0.006"]
    assert shown.struck() == ["VP 0.01", "S 0.001", "VP 0.06", "S 0.006"]
    assert line(shown) == "drop the entries outside the beam"
    assert Shown(scene, "rule NP → NP NP 0.1 = 0.0049").marked("new") == ["NP 0.0049"]
    assert Shown(scene, "accepted").caption.endswith("in this chart has probability 0.0007.")
    assert "the best that the beam left, with probability 0.0007." in captions(scene)[-2]
    assert Shown(scene).tinted("rejected") == ["The beam lost the best parse"]
    for chosen in ({"width": 4}, {"width": 0, "threshold": 0.1}):
        assert Shown(lesson_scene("beam", chosen)).tinted("new") == ["The beam kept the best parse"]
    assert "lost" in captions(lesson_scene("beam", {"width": 0, "threshold": 0.2}))[-1]


@pytest.mark.parametrize(
    "width, threshold, advice",
    [
        (3, 0.0, "keep more entries"),
        (3, 0.01, "keep more entries"),
        (0, 0.9, "lower the least share"),
        (4, 0.9, "lower the least share"),
        (1, 0.9, "keep more entries and lower the least share"),
    ],
)
def test_the_advice_names_the_setting_that_lost_the_parse(width, threshold, advice):
    scene = lesson_scene("beam", {"width": width, "threshold": threshold})
    assert captions(scene)[-1].endswith(f"To find it, {advice}.")


def test_a_beam_that_leaves_no_parse():
    scene = lesson_scene("beam", {"width": 1})
    assert scene.summary == "with the beam: no parse; without: 0.0189"
    assert captions(scene)[-2].endswith("Every parse needs an entry that the beam dropped.")


def test_an_entry_outlives_the_unary_child_that_it_was_built_on():
    scene = beam("S -> A [1.0] | 'a' [0.1]\nA -> 'a' [0.5]", "a", width=1)
    assert Shown(scene).struck() == ["A 0.5"]
    assert "A[0,1] 0.5 × rule S → A 1 = 0.5" in click(scene, (0, 1), "S").text
    assert "dropped" not in click(scene, (0, 1), "S").text
    assert "The beam dropped this entry" in click(scene, (0, 1), "A").text
    assert scene.steps[Shown(scene, "rule A → a").number].key


def test_a_tie_and_a_single_entry():
    assert captions(beam("S -> S [1] | 'a' [0.5]", "a"))[-1] == (
        "The beam kept a best parse, which has probability 0.5. It dropped 0 of 1 entry."
    )


def test_a_result_without_steps_says_that_it_has_no_beam():
    rules = [f"A{k} -> A{(k + 1) % 30} A{k} [0.5] | 'a' [0.5]" for k in range(30)]
    [caption] = captions(beam("\n".join(rules), "a " * 8, width=0))
    assert "This result is without the beam." in caption
