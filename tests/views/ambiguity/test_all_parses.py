import math
from collections import Counter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from cky.support.trees import brackets
from tests.helpers import brute_force, grammars, outcome, weight_of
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

ROWS = "S -> S S [0.5] | 'a' [0.5]"
UNITS = {"probability": lambda p: p, "log": math.log, "bits": lambda p: -math.log2(p)}


def marked_labels(shown, role):
    return [node.text for node in shown.panel("tree").find(f"g.node.m-{role}")]


def has_phrase(tree, label, words):
    return any((t.label(), t.leaves()) == (label, words.split()) for t in tree.subtrees())


@settings(max_examples=15)
@given(grammars(("probability", "cost"), shortest=1), st.sampled_from(list(UNITS)))
def test_every_parse_has_its_own_weight_and_words(grammar, unit):
    counts = {text: outcome(grammar, text).count for text in ("a b", "a b b", "a a b", "a b a b")}
    sentence = max(counts, key=counts.get)
    assume(counts[sentence] <= 6)
    found = brute_force(grammar, sentence.split())
    weights = {text: weight_of(grammar, rules) for text, rules, _ in found}
    is_cost = grammar.weights == "cost"
    in_unit = float if is_cost else UNITS[unit]
    ranked = [in_unit(weight) for weight in sorted(weights.values(), reverse=not is_cost)]
    scene = scene_of("parses", {"scores": unit}, grammar=str(grammar), sentence=sentence)

    assert numbers(scene.summary) == pytest.approx([len(found), ranked[0]], rel=1e-3)
    is_added = not is_cost and len(found) > 1
    products = sum(len(rules) > 1 for _, rules, _ in found)
    assert len(checked_equations(scene)) == products + is_added
    keys = [question.answer.value for step in scene.steps for question in step.questions]
    best_first = sorted(weights.values(), reverse=True)
    assert keys == pytest.approx([*best_first[1:], sum(best_first)] if is_added else [])
    assert sorted(map(brackets, scene.trees.values())) == sorted(weights)
    listed = [numbers(row[1])[0] for row in Shown(scene).panel("list").rows[1:]]
    total = [] if is_cost else [in_unit(sum(weights.values()))]
    assert listed == pytest.approx(ranked + total, rel=1e-3)
    for number, expected in enumerate(ranked):
        shown = Shown(scene, number)
        tree = scene.trees[scene.tree_on_screen(number)]
        assert in_unit(weights[brackets(tree)]) == pytest.approx(expected)
        assert numbers(shown.tinted("new")[0]) == pytest.approx([expected], rel=1e-3)
        assert drawn_words(shown.panel("tree")) == [sentence.split()] == [tree.leaves()]


def test_a_step_marks_its_row_and_each_trees_own_brackets():
    scene = scene_of("parses", {"beside": 1})
    shown = Shown(scene, 0)
    assert shown.marked("current") == ["2 0.0006804"]
    assert (shown.tinted("left"), shown.tinted("right")) == (["NP[2,5]"], ["VP[1,3]"])
    assert (marked_labels(shown, "left"), marked_labels(shown, "right")) == (["NP"], ["VP"])
    left, right = shown.panel("tree").find("figure")
    assert left.find("g.node.m-left") and "Parse 1: 0.0009072" in left.text
    assert right.find("g.node.m-right") and "Parse 2: 0.0006804" in right.text
    assert shown.panel("list").rows[0] == ["Parse", "Probability"]
    assert (shown.title("list"), scene.notes, scene.actions) == ("2 parses", [], [])


def test_both_trees_can_be_saved_and_the_stepped_one_is_on_screen():
    scene = lesson_scene("attachment")
    assert list(scene.trees) == ["parse 1", "parse 2"]
    assert scene.tree_on_screen(0) == "parse 2"
    assert [panel.name for panel in scene.panels] == ["sentence", "tree"]  # both are in sight


def test_a_bracket_that_both_trees_have_is_called_extra_and_marked_once():
    scene = scene_of("parses", {"beside": 1}, grammar="S -> S | 'a'", sentence="a")
    shown = Shown(scene, 0)
    assert (shown.tinted("left"), shown.tinted("right")) == (["none"], ["extra S[0,1]"])
    assert marked_labels(shown, "right") == ["S"]
    assert shown.title("list") == "Infinitely many parses, 50 listed"


@pytest.mark.parametrize(
    "first, last, button",
    [(1, 50, "Next 50 parses"), (51, 100, "Next 32 parses"), (82, 131, "Next 1 parse")]
    + [(83, 132, None), (132, 132, None)],
)
def test_a_page_says_how_many_it_lists_and_how_many_come_next(first, last, button):
    scene = scene_of("parses", {"first": first}, grammar=ROWS, sentence="a " * 7)
    assert list(scene.trees) == [f"parse {number}" for number in range(first, last + 1)]
    assert scene.panels[-1].title == f"132 parses, {last - first + 1} listed"
    expected = [(button, {"first": last + 1})] if button else []
    assert [(action.label, action.settings) for action in scene.actions] == expected
    assert scene.notes == []


@pytest.mark.parametrize("setting", ["first", "beside"])
def test_a_number_past_the_last_parse_gets_a_note(setting):
    scene = scene_of("parses", {setting: 3})
    assert [note.text for note in scene.notes] == [
        "There is no parse 3: the sentence has 2 parses."
    ]
    assert len(scene.steps) == 3


def test_no_answer_is_in_sight_before_its_step():
    scene = scene_of("parses")
    for number, answer in ((1, "0.0006804"), (2, "0.0015876")):
        assert answer not in Shown(scene, number - 1).panel("list").text
        assert answer in Shown(scene, number).panel("list").text
        assert answer in scene.steps[number].questions[0].explanation


def test_the_last_parse_can_stand_beside_and_an_only_parse_stands_alone():
    assert Shown(scene_of("parses", {"beside": 2}), 0).tinted("left") == ["VP[1,3]"]
    alone = scene_of("parses", {"beside": 1}, grammar=ROWS, sentence="a")
    assert captions(alone) == ["Parse 1: 0.5, from its one rule."]
    assert scene_of("parses", grammar="S -> 'a' 'a'", sentence="a").summary == "no parse"


@pytest.mark.parametrize("length, written", [(30, {"1": 30}), (31, {"1": 29, "…": 1})])
def test_a_long_product_shows_that_it_is_cut(length, written):
    grammar = "%weights cost\nS -> 'a' S [1] | 'a' [1]"
    [caption] = captions(scene_of("parses", grammar=grammar, sentence="a " * length))
    terms, total = caption.removeprefix("Parse 1: ").split(" = ")
    assert (Counter(terms.split(" + ")), total) == (written, f"{length}.")


@tries("attachment")
def test_a_second_phrase_can_hang_in_more_places():
    scene = lesson_scene("attachment")
    first, second = scene.trees.values()
    assert first.pos() == second.pos()
    assert has_phrase(first, "NP", "a bat with a hat") and has_phrase(second, "VP", "caught a bat")
    assert len(lesson_scene("attachment", sentence=("hat", "hat with a bat")).trees) == 5


@tries("coordination")
def test_the_adjective_takes_in_all_or_the_first_part():
    whole, part = lesson_scene("coordination").trees.values()
    assert has_phrase(whole, "NP", "rats and mice") and has_phrase(part, "NP", "small rats")
    longer = lesson_scene("coordination", sentence="small rats and mice and bats squeak")
    assert longer.summary == "5 parses"


@tries("modifier-scope")
def test_a_row_of_nouns_has_a_catalan_number_of_trees():
    first, second = lesson_scene("modifier-scope").trees.values()
    assert has_phrase(first, "N", "cup holder") and has_phrase(second, "N", "plastic cup")
    for nouns, n in (("hat holder", 3), ("bat hat holder", 4)):
        scene = lesson_scene("modifier-scope", sentence=("holder", nouns))
        assert len(scene.trees) == math.comb(2 * n, n) // (n + 1)


@tries("part-of-speech")
def test_each_reading_has_another_verb():
    def verbs(scene):
        return sorted(w for tree in scene.trees.values() for w, t in tree.pos() if t == "V")

    scene = lesson_scene("part-of-speech")
    assert verbs(scene) == ["interest", "raises"] and "more" not in captions(scene)[0]
    rules = ("VP -> V NP", "VP -> V NP | V\nNP -> N N N")
    assert verbs(lesson_scene("part-of-speech", grammar=rules)) == ["interest", "raises", "rates"]
