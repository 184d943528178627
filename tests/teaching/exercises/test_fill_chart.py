from dataclasses import replace

import pytest

from cky.errors import CkyError
from cky.teaching import links
from cky.teaching.exercises.fill_chart import chart_exercise
from cky.teaching.exercises.seeded import exercise_actions, exercise_notes
from cky.teaching.workspace import Workspace
from tests.helpers import outcome
from tests.shown import COURSE, tries

DUCK = COURSE["practice-weights"].work


def questions(work):
    return [question for step in work.scene().steps for question in step.questions]


def another_one(work):
    return work.apply(exercise_actions(work.view_inputs())[0])


def test_it_opens_as_a_quiz_of_cells_alone_and_does_not_tell_the_result():
    scene = DUCK.scene()
    assert scene.quiz_me and scene.summary == "10 cells to fill"
    assert len({question.answer.part for question in questions(DUCK)}) == 10
    assert [action.label for action in scene.actions] == ["Another one"]
    unweighted = replace(DUCK, settings={"weighted": False})
    assert questions(unweighted)[0].answer.values == {"NP": None}


def test_no_words_give_no_chart():
    with pytest.raises(CkyError, match="Type a sentence"):
        chart_exercise(Workspace("fill-chart", {"sentence": ""}).view_inputs())


@tries("practice-chart")
def test_another_one_is_a_new_sentence_that_a_link_keeps():
    typed = COURSE["practice-chart"].work
    fresh = another_one(typed)
    tokens = chart_exercise(fresh.view_inputs()).layout.tokens
    assert len(tokens) == 5 and tokens != chart_exercise(typed.view_inputs()).layout.tokens
    assert chart_exercise(links.decode(links.encode(fresh)).view_inputs()).layout.tokens == tokens
    assert [tuple(tree.leaves()) for tree in fresh.scene().trees.values()][0] == tokens


@tries("practice-weights")
def test_cells_have_probabilities_and_a_longer_sentence_has_several_parses():
    assert questions(DUCK)[0].answer.values == pytest.approx({"NP": 0.2})
    fresh = another_one(DUCK)
    fresh = replace(fresh, settings={**fresh.settings, "length": 6, "ambiguity": "several"})
    longer = chart_exercise(fresh.view_inputs())
    assert (
        len(longer.layout.tokens) == 6 and outcome(longer.grammar, longer.layout.tokens).count > 1
    )


@pytest.mark.parametrize("number, following", [(0, [1]), (7, [8, 0])])
def test_a_fresh_exercise_says_so_and_has_a_way_back(number, following):
    inputs = Workspace("fill-chart", {}, {"exercise": number}).view_inputs()
    assert [action.settings["exercise"] for action in exercise_actions(inputs)] == following
    assert [f"exercise {number}," in note.text for note in exercise_notes(inputs)] == [True] * bool(
        number
    )
