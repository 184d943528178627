import math

import pytest
from hypothesis import given, settings

from cky.errors import CkyError
from cky.parsers.chart.cky import spans
from cky.parsers.chart.layers import binary_layer, unary_layer
from tests.helpers import grammars, outcome, sentences
from tests.shown import Shown, checked_equations, lesson_scene, scene_of, tries


def totals(scene):
    return [step.row for step in scene.steps if step.row]


@tries("cky-cost")
def test_the_counts_follow_the_formulas_whatever_the_words():
    scene = lesson_scene("cky-cost", sentence="Ahmad called Ali" + " from Hail" * 3)
    rules = totals(scene)[1][3]
    for n, cells, splits, trials, _ in totals(scene):
        assert (cells, splits) == (math.comb(n + 1, 2), math.comb(n + 1, 3))
        assert trials == rules * splits
    keys = [question.answer.value for step in scene.steps for question in step.questions]
    assert keys == [math.comb(n + 1, 3) for n in range(3, 10)]
    assert checked_equations(scene)
    *work, entries = totals(lesson_scene("cky-cost"))[-1]
    *same, fewer = totals(lesson_scene("cky-cost", sentence="from called Hail Ali Ahmad"))[-1]
    assert work == same and fewer < entries


def test_a_long_rule_counts_as_its_pairs():
    scene = scene_of("cky-cost", grammar="S -> A A A\nA -> 'a'", sentence="a a a")
    assert totals(scene)[-1] == (3, 6, 4, 8, 6)
    assert "3 × 6 = 18" in Shown(scene).caption


@tries("unary-layers")
def test_a_chain_is_one_step_and_a_circle_changes_no_best_tree():
    scene = lesson_scene("unary-layers")
    chain = Shown(scene, "chain S → VP → V 0.01 × V[1,2] 0.6 = 0.006")
    assert (chain.marked("left", "binary"), chain.marked("new", "unary")) == (
        ["V 0.6"],
        ["S 0.006"],
    )
    assert checked_equations(scene)
    circle = lesson_scene("unary-layers", grammar=("PP -> P", "VP -> S [0.1]\nPP -> P"))
    assert "S[0,2] 0.0189" in Shown(circle).caption and "S[0,2] 0.0189" in Shown(scene).caption


@settings(max_examples=25)
@given(grammars(shortest=1), sentences)
def test_each_unary_entry_is_a_chain_on_a_binary_one(grammar, words):
    chart = outcome(grammar, words).chart()
    for i, j in spans(len(words)):
        below = {built.item.label: built.value for built in binary_layer(chart, i, j)}
        for chained in unary_layer(chart, i, j):
            product = chart.semiring.times(chained.chain_value, below[chained.chain[-1]])
            assert product == pytest.approx(chained.value)
    assert scene_of("cky-layers", grammar=str(grammar), sentence=" ".join(words)).steps


def test_inputs_that_cannot_be_shown_say_why():
    with pytest.raises(CkyError, match="no empty rules"):
        scene_of("cky-layers", grammar="S -> 'a' S | ε", sentence="a")
    with pytest.raises(CkyError, match="Type a sentence"):
        scene_of("cky-cost", sentence="")
