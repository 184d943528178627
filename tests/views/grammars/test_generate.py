import itertools
import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import brute_force, grammars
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

UNITS = {"probability": lambda p: p, "log": math.log, "bits": lambda p: -math.log2(p)}


def generated(grammar, **chosen):
    return scene_of("generate", chosen, grammar=grammar)


def shortest(grammar):
    panel = Shown(generated(grammar)).panel("shortest")
    [lines] = panel.find("div.lines")
    return panel.find("p")[0].text, [line.text for line in lines.children]


@settings(max_examples=12)
@given(grammars(), st.integers(0, 99), st.sampled_from(list(UNITS)))
def test_each_step_rewrites_the_leftmost_category_and_takes_in_its_weight(grammar, seed, unit):
    scene = generated(str(grammar), seed=seed, scores=unit)
    rules = {str(rule): rule for rule in grammar.rules}
    last = Shown(scene)
    form, weights = ["S"], []
    for number, (caption, row) in enumerate(zip(captions(scene), last.panel("log").rows[1:])):
        if number == 0:
            continue
        rule = rules[re.search(r" by (.*?)\.", caption)[1]]
        position = next(k for k, symbol in enumerate(form) if symbol.isupper())
        assert form[position] == rule.lhs
        form[position : position + 1] = map(str, rule.rhs)
        assert row == [str(number), rule.lhs, " ".join(form) or "ε"]
        assert re.findall(r"Next is (\w)", caption) == [s for s in form if s.isupper()][:1]
        weights.append(rule.weight)
        if grammar.weights == "none":
            assert numbers(caption) == []
        else:
            so_far = sum(weights) if grammar.weights == "cost" else UNITS[unit](math.prod(weights))
            assert numbers(caption)[-1] == approx(so_far, rel=1e-3, abs=0)
    assert len(checked_equations(scene)) == (0 if grammar.weights == "none" else len(weights))
    assert drawn_words(last.panel("tree")) == [form]
    assert scene.actions[1].inputs == {"sentence": " ".join(form) or "ε"}

    _, listed = shortest(str(grammar))
    short = [words for n in range(3) for words in itertools.product("ab", repeat=n)]
    expected = {" ".join(words) or "ε" for words in short if brute_force(grammar, words)}
    assert set(listed[: len(expected)]) == expected


def test_one_step_as_in_the_textbook():
    shown = Shown(lesson_scene("generate"), 4)
    assert shown.caption == (
        "Rewrite VP by VP → V NP. The probability so far: 0.14 × 0.6 = 0.084. Next is V."
    )
    assert shown.marked("lit") == ["V NP 0.6"]
    assert shown.marked("current") == ["4 VP tanks V NP"]
    assert shown.tinted("new") == ["VP → V NP"]
    tree = shown.panel("tree")
    assert [node.text for node in tree.find("g.node.m-current")] == shown.tinted("current") == ["V"]
    assert [node.text for node in tree.find("g.node.faint")] == ["NP"]


def test_the_opening_and_the_words_that_are_not_reached_yet():
    scene = generated("S -> 'a' A 'b'\nA -> 'c'")
    assert Shown(scene, 0).panel("log").rows[1:] == [["0", "", "S"]]
    assert Shown(scene, 0).panel("tree").text == "S"
    assert [node.text for node in Shown(scene, 1).panel("tree").find("g.node.faint")] == ["b"]


@pytest.mark.parametrize(
    "grammar, opening, ending",
    [
        ("S -> 'a' 'b'", "equally likely.", "Only words are left: “a b”."),
        ("S -> 'a' [1]", "in proportion to its probability.", "Only a word is left: “a”."),
        ("%weights cost\nS -> ε [2]", "halves a rule's odds.", "this is the empty sentence."),
        ("S -> 'a' | T\nT -> T 'b'", "is left out of the draw.", "“a”."),
    ],
)
def test_the_first_and_last_captions_fit_the_grammar(grammar, opening, ending):
    first, *_, last = captions(generated(grammar))
    assert first.endswith(opening) and last.endswith(ending)


@pytest.mark.parametrize(
    "words, extent",
    [(12, "This is the whole language."), (13, "The first 12. The language has more.")],
)
def test_the_list_of_shortest_sentences_says_how_far_it_goes(words, extent):
    grammar = "S -> " + " | ".join(f"'w{k}'" for k in range(words))
    assert shortest(grammar) == (extent, [f"w{k}" for k in range(12)])


def test_a_search_for_sentences_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr("cky.limits.GENERATE_VIEW_FORMS", 5)
    extent, sentences = shortest("S -> 'a' S | 'a'")
    assert (extent, sentences) == (
        "The search stopped at its limit. There may be more.",
        ["a", "a a"],
    )


def test_another_one_takes_the_next_seed():
    assert generated("S -> 'a'", seed=7).actions[0].settings == {"seed": 8}


@tries("generate")
def test_noun_phrases_that_multiply_have_to_be_steered_to_an_end():
    def times_steered(scene):
        return sum("has grown long" in caption for caption in captions(scene))

    scene = lesson_scene("generate")
    assert numbers(Shown(scene).caption)[-1] == approx(0.7 * 0.2 * 0.6 * 0.6 * 0.7 * 0.2)
    assert times_steered(scene) == 0
    change = ("NP NP [0.1] | NP PP [0.2] | N [0.7]", "NP NP [0.7] | NP PP [0.2] | N [0.1]")
    for seed in range(1, 6):
        assert times_steered(lesson_scene("generate", {"seed": seed}, grammar=change)) == 1
