import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.scene.question import GiveCategories, Pick
from cky.scene.view import Inputs
from cky.views.cky.chart import CKY
from tests.helpers import brute_force, grammars, sentences, weight_of
from tests.shown import Shown, lesson_scene, scene_of


def asked(scene, kind):
    """Each question of this kind, with the number of its step."""
    questions = [(n, question) for n, step in enumerate(scene.steps) for question in step.questions]
    return [(n, question) for n, question in questions if isinstance(question.answer, kind)]


def cells(scene):
    return {question.answer.part: question for _, question in asked(scene, GiveCategories)}


def scene_for(grammar, words, mode):
    inputs = Inputs(CKY, {"sentence": " ".join(words)}, {"mode": mode})
    inputs.__dict__["grammar"] = grammar
    return CKY.build(inputs)


def weights(grammar, label, words):
    trees = brute_force(grammar.starting_at(label), words) if label in grammar.by_lhs else []
    return [weight_of(grammar, rules) or 0 for _, rules, _ in trees]


@settings(max_examples=25)
@given(grammars(shortest=1), sentences, st.sampled_from(["recognise", "best"]))
def test_each_cell_has_the_key_that_brute_force_gives(grammar, words, mode):
    questions = cells(scene_for(grammar, words, mode))
    assert len(questions) == len(words) * (len(words) + 1) // 2
    best = max if grammar.weights == "probability" else min
    for part, question in questions.items():
        i, j = map(int, part[1:].split("_"))
        found = {A: best(all_) for A in "SAB" if (all_ := weights(grammar, A, words[i:j]))}
        if mode == "recognise" or grammar.weights == "none":
            assert question.answer.values == dict.fromkeys(found)
        else:
            assert question.answer.values == pytest.approx(found)
        assert not set(question.answer.why_not) & set(found)


@settings(max_examples=10)
@given(st.integers(1, 5), st.sampled_from(["count", "every", "total"]))
def test_counts_and_totals_follow_the_catalan_numbers(n, mode):
    grammar = "S -> S S [0.4] | 'a' [0.6]"
    scene = scene_of("cky", {"mode": mode}, grammar=grammar, sentence="a " * n)
    trees = math.comb(2 * n - 2, n - 1) // n
    key = trees * 0.4 ** (n - 1) * 0.6**n if mode == "total" else trees
    assert cells(scene)[f"c0_{n}"].answer.values == pytest.approx({"S": key})


@settings(max_examples=10)
@given(st.integers(3, 5), st.integers(1, 4), st.integers(1, 4))
def test_a_last_part_is_right_where_its_split_is_cheapest(n, left_cost, right_cost):
    grammar = f"%weights cost\nS -> S A [{left_cost}] | A S [{right_cost}] | 'a' [0]\nA -> 'a' [0]"
    scene = scene_of("cky", grammar=grammar, sentence="a " * n)
    _, question = asked(scene, Pick)[0]
    costs = {f"A[{n - 1},{n}]": left_cost, f"S[1,{n}]": right_cost}
    right = {option.text for option in question.answer.parts.values() if option.right}
    assert right == {name for name, cost in costs.items() if cost == min(costs.values())}


@pytest.mark.parametrize("scores, key", [("log", math.log(0.18)), ("bits", -math.log2(0.18))])
def test_the_key_is_in_the_unit_of_the_cells(scores, key):
    question = cells(lesson_scene("kids", {"scores": scores}))["c3_5"]
    assert question.answer.values == pytest.approx({"PP": key})


def test_an_endless_count_is_not_asked_for():
    scene = scene_of("cky", {"mode": "count"}, grammar="S -> S | 'a'", sentence="a")
    assert cells(scene)["c0_1"].answer.values == {"S": None}


def test_a_cell_is_blank_when_asked_and_its_answer_covers_its_steps():
    scene = lesson_scene("kids")
    following = 1
    for number, question in asked(scene, GiveCategories):
        assert number == following
        following += question.covers
        chart = Shown(scene, number - 1).panel("chart")
        assert [e.text for e in chart.walk() if question.answer.part in e.parts] == [""]
    assert scene.steps[following].record["op"] == "accept"


def test_wrong_answers_get_specific_replies_and_hints_come_in_stages():
    scene = lesson_scene("kids")
    questions = cells(scene)
    assert questions["c1_4"].answer.why_not["VP"].endswith("V[1,2], but [2,4] has no NP.")
    assert "2 ways" in questions["c1_5"].answer.why["VP"]
    assert questions["c3_5"].hints == [
        "Look at the split at 4.",
        "Use PP → P NP.",
        "The answer for [3,5] is PP 0.18.",
    ]
    options = {o.text: o for o in asked(scene, Pick)[1][1].answer.parts.values()}
    assert options["NP[2,5]"].right and "keeps the best" in options["PP[3,5]"].why
