from dataclasses import replace

import pytest

from cky.errors import CkyError
from cky.scene.markup import plain
from cky.teaching import links
from cky.teaching.exercises.fill_chart import chart_exercise, chart_scene
from cky.teaching.exercises.seeded import exercise_actions, exercise_notes
from cky.teaching.workspace import Workspace
from tests.helpers import outcome
from tests.shown import COURSE, Shown, tries

DUCK = COURSE["practice-weights"].work


def shown_after(work, solved_count, message=""):
    inputs = work.view_inputs()
    exercise = chart_exercise(inputs)
    current = next(iter(exercise.cells[solved_count:]), None)
    return Shown(chart_scene(inputs, exercise, exercise.cells[:solved_count], current, message))


def entries(shown):
    return [entry.text for entry in shown.panel("chart").find(".entry")]


def another_one(work):
    return work.apply(exercise_actions(work.view_inputs())[0])


def test_the_question_marks_its_cell_and_words_and_hides_what_is_to_come():
    shown = shown_after(DUCK, 2)
    assert shown.caption == "What goes into [0,2], over “I saw”?"
    assert shown.tinted("current") == ["[0,2]"]
    assert {"I", "saw", "?"} == set(shown.marked("current"))
    assert entries(shown) == ["NP 0.2", "Verb 1"]
    assert shown.scene.summary == "2 of 10 cells"
    assert entries(shown_after(replace(DUCK, settings={"weighted": False}), 2)) == ["NP", "Verb"]


def test_feedback_has_the_colour_of_its_verdict():
    exercise = chart_exercise(DUCK.view_inputs())
    right, wrong = exercise.check(0, 1, "NP 0.2"), exercise.check(0, 1, "NP")
    assert shown_after(DUCK, 1, right).tinted("new") == [right.text]
    assert shown_after(DUCK, 0, wrong).tinted("rejected") == [wrong.text]


@pytest.mark.parametrize("sentence, found", [("a", "S"), ("b", "no S")])
def test_the_end_says_whether_there_is_a_parse(sentence, found):
    work = Workspace("fill-chart", {"grammar": "S -> 'a'\nB -> 'b'", "sentence": sentence})
    scene = shown_after(work, 1).scene
    ending = f"Solved: the chart is complete, and the top cell has {found}."
    assert (plain(scene.steps[0].caption), scene.summary) == (ending, "1 of 1 cell")


def test_no_words_give_no_chart():
    with pytest.raises(CkyError, match="Type a sentence"):
        chart_exercise(Workspace("fill-chart", {"sentence": ""}).view_inputs())


@tries("practice-chart")
def test_another_one_is_a_new_sentence_that_a_link_keeps():
    typed = COURSE["practice-chart"].work
    fresh = another_one(typed)
    tokens = chart_exercise(fresh.view_inputs()).tokens
    assert len(tokens) == 5 and tokens != chart_exercise(typed.view_inputs()).tokens
    assert chart_exercise(links.decode(links.encode(fresh)).view_inputs()).tokens == tokens
    assert [tuple(tree.leaves()) for tree in fresh.scene().trees.values()][0] == tokens


@tries("practice-weights")
def test_two_digits_and_fractions_work_and_a_longer_sentence_has_several_parses():
    exercise = chart_exercise(DUCK.view_inputs())
    assert exercise.check(0, 1, "NP 1/5").right and exercise.check(0, 4, "S 0.072").right
    fresh = another_one(DUCK)
    fresh = replace(fresh, settings={**fresh.settings, "length": 6, "ambiguity": "several"})
    longer = chart_exercise(fresh.view_inputs())
    assert len(longer.tokens) == 6 and outcome(longer.grammar, longer.tokens).count > 1


@pytest.mark.parametrize("number, following", [(0, [1]), (7, [8, 0])])
def test_a_fresh_exercise_says_so_and_has_a_way_back(number, following):
    inputs = Workspace("fill-chart", {}, {"exercise": number}).view_inputs()
    assert [action.settings["exercise"] for action in exercise_actions(inputs)] == following
    assert [f"exercise {number}," in note.text for note in exercise_notes(inputs)] == [True] * bool(
        number
    )
