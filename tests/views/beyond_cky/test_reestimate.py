"""Rounds of re-estimation, against counts over all the trees."""

import math
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.errors import CkyError
from cky.grammar.notation.reader import read_grammar
from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries
from tests.views.beyond_cky.oracle import WORDS, cnf_texts, weighted_trees


@settings(max_examples=12)
@given(cnf_texts(), st.lists(WORDS, min_size=1, max_size=2))
def test_a_round_agrees_with_counting_in_every_tree(text, corpus):
    sentences = "\n".join(map(" ".join, corpus))
    scene = scene_of("reestimate", {"rounds": 1}, grammar=text, sentences=sentences)
    assert len(checked_equations(scene)) == 1

    def totals(grammar):
        return [sum(weight for weight, _, _ in weighted_trees(grammar, words)) for words in corpus]

    counts = Counter()
    for words, total in zip(corpus, totals(text)):
        for weight, rules, _ in weighted_trees(text, words):
            for rule in rules:
                counts[rule] += weight / total
                counts[rule.lhs] += weight / total
    rows = Shown(scene).panel("rules").rows[1:]
    learnt = scene.actions[0].inputs["grammar"]
    for rule, new_rule, row in zip(
        read_grammar(text).rules, read_grammar(learnt).rules, rows, strict=True
    ):
        new = counts[rule] / counts[rule.lhs] if counts[rule.lhs] else rule.weight
        assert numbers(" ; ".join(row[1:])) == approx([rule.weight, counts[rule], new], rel=1e-3)
        assert new_rule.weight == approx(new, rel=1e-5)
    before, after = (sum(map(math.log, totals(grammar))) for grammar in (text, learnt))
    assert numbers(captions(scene)[0]) == approx([len(corpus), before], rel=1e-4)
    assert numbers(captions(scene)[2])[-2:] == approx([before, after], rel=1e-4)
    for step, grammar in ((1, text), (2, learnt)):
        shown = [numbers(value)[0] for _, value in Shown(scene, step).panel("sentences").rows]
        assert shown == approx(totals(grammar), rel=6e-3)


def test_the_columns_fill_step_by_step_and_the_example_is_marked():
    grammar = "S -> 'a' [0.5] | 'b' [0.5]"
    scene = scene_of("reestimate", {"rounds": 1}, grammar=grammar, sentences="a\na\n\na\nb")
    assert Shown(scene, 0).panel("rules").rows[2] == ["S → b", "0.5", "", ""]
    assert Shown(scene, 1).marked("current") == ["S → b 0.5 1"]
    assert Shown(scene, 2).marked("new") == ["S → b 0.5 1 0.25"]
    assert "S → b: 1 ÷ 4 = 0.25" in captions(scene)[2] and not scene.notes
    assert [step.level for step in scene.steps] == [0, 0, 1]
    assert [list(step.show) for step in scene.steps] == [["pt0"], [], ["pt1"]]


def test_when_nothing_changes_the_example_is_still_a_rule_in_use():
    grammar = "S -> 'b' [0] | 'a' [1]"
    assert "S → a: 1 ÷ 1 = 1" in captions(scene_of("reestimate", grammar=grammar, sentences="a"))[2]


@pytest.mark.parametrize("size, last", [(400, "S → w399"), (403, "… 3 more")])
def test_a_table_that_is_cut_says_so(size, last):
    grammar = "S -> " + " | ".join(f"'w{k}'" for k in range(size))
    scene = scene_of(
        "reestimate", {"rounds": 1}, grammar=grammar, sentences="w400" if size > 400 else "w0"
    )
    assert Shown(scene, 0).panel("rules").rows[-1][0] == last
    assert "normalised" in scene.notes[0].text


@pytest.mark.parametrize(
    "text, message", [(" ", "no sentences"), ("c", "“c”"), ("a a", "no parse")]
)
def test_refusals(text, message):
    with pytest.raises(CkyError, match=message):
        scene_of("reestimate", grammar="S -> 'a' [1]", sentences=text)


@tries("re-estimation")
def test_the_ambiguous_pp_follows_the_others_to_the_noun():
    def verb_counts(scene):
        likelihoods = [numbers(caption)[-2:] for caption in captions(scene)[2::2]]
        assert all(after >= before for before, after in likelihoods)
        tables = [Shown(scene, n).panel("rules").rows for n in range(1, len(scene.steps), 2)]
        return [numbers(row[2])[0] for rows in tables for row in rows if row[0] == "VP → VP PP"]

    scene = lesson_scene("re-estimation")
    counts = verb_counts(scene)
    assert counts[0] > 0.8 and counts[-1] < 0.05 and counts == sorted(set(counts), reverse=True)
    assert all("VP → VP PP gets" in caption for caption in captions(scene)[1::2])
    fewer = "kids saw birds with fish\nkids saw fish\nbirds saw kids"
    assert min(verb_counts(lesson_scene("re-estimation", sentences=fewer))) > 0.8


def test_a_rule_of_probability_zero_stays_at_zero():
    scene = scene_of("reestimate", grammar="S -> 'a' [1] | 'b' [0]", sentences="a")
    assert Shown(scene, 2).panel("rules").rows[2] == ["S → b", "0", "0", "0"]
