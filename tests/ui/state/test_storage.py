import json

import pytest

from cky.teaching.lessons import read_lesson
from cky.ui.state import events as e
from tests.helpers import ROOT
from tests.ui.visitor import Visitor

MINE = "S -> 'mine'"


def editor_of_kids():
    return Visitor("lesson=kids").do(e.Type("grammar", MINE))


def test_coming_back_brings_back_the_edit():
    visitor = editor_of_kids().do(e.Open("lesson:rods"))
    assert visitor.query == "lesson=rods"
    assert visitor.returning("lesson=kids").text() == MINE
    assert visitor.do(e.Open("lesson:kids")).text() == MINE


def test_a_link_opens_what_it_says_and_offers_the_edit():
    link = Visitor("lesson=kids").do(e.Type("grammar", "S -> 'theirs'")).query
    visitor = editor_of_kids().returning(link + "&step=3")
    assert (visitor.text(), visitor.state.first_step) == ("S -> 'theirs'", 3)
    assert list(visitor.entries) == ["lesson:kids"]
    visitor.do(e.Type("sentence", "theirs"))
    assert visitor.do(e.Open(visitor.state.offered)).text() == MINE
    assert len(visitor.entries) == 2


def test_a_link_to_a_step_shows_the_lesson_as_it_came():
    visitor = editor_of_kids().returning("lesson=kids&step=7")
    assert not visitor.document.is_edited and visitor.state.offered == "lesson:kids"
    assert not visitor.returning(visitor.query).document.is_edited


def test_a_reload_finds_a_text_that_is_too_long_for_the_address():
    long = "".join(f"S -> 'w{k * 7919 % 100_003}'\n" for k in range(4000))
    visitor = Visitor("lesson=kids").do(e.Type("grammar", long))
    reloaded = visitor.returning(visitor.query)
    assert (reloaded.text(), reloaded.state.offered) == (long, "")


def test_new_is_blank_and_keeps_earlier_grammars():
    visitor = Visitor("page=new").do(e.Type("grammar", MINE))
    assert visitor.returning(visitor.query).text() == MINE
    later = visitor.returning("page=new")
    assert (later.text(), later.text("sentence"), later.query) == ("", "", "page=new")
    assert later.do(e.Open(later.state.offered)).text() == MINE


def test_moves_answers_marks_and_an_opened_file_are_kept():
    visitor = Visitor("lesson=her-duck").do(e.AnswerQuiz(0, [1]), e.Finish())
    visitor.do(e.Open("lesson:practice-arcs"), e.Move("shift “I”"))
    lesson = read_lesson((ROOT / "tests/stored/lesson-1.toml").read_text("utf-8"), "file")
    later = visitor.do(e.OpenLessonFile(lesson)).returning(visitor.query)
    assert later.document.lesson == lesson
    duck = later.state.documents["lesson:her-duck"]
    assert (duck.quiz_answers, duck.done) == ({0: (1,)}, True)
    assert later.state.documents["lesson:practice-arcs"].progress.moves == ("shift “I”",)


def test_forgetting():
    visitor = editor_of_kids().do(e.Open("page:new"), e.Type("grammar", MINE))
    assert list(visitor.do(e.Forget(visitor.state.place)).entries) == ["lesson:kids"]
    assert visitor.do(e.ForgetAll()).entries == {}


def test_two_tabs_lose_nothing_of_each_other():
    theirs = editor_of_kids().entries["lesson:kids"]
    onlooker = Visitor("lesson=kids").do(e.StoredElsewhere("lesson:kids", theirs), e.Finish())
    assert onlooker.returning("lesson=kids").text() == MINE
    rival = Visitor("lesson=kids").do(e.Type("grammar", "S -> 'rival'"))
    later = rival.do(e.StoredElsewhere("lesson:kids", theirs)).returning("page=course")
    kept = {document.work.text("grammar") for document in later.state.documents.values()}
    assert kept == {MINE, "S -> 'rival'"}
    elsewhere = Visitor("lesson=rods").do(e.StoredElsewhere("lesson:kids", theirs))
    assert elsewhere.do(e.Open("lesson:kids")).text() == MINE


def test_the_edit_of_a_lesson_that_is_gone_becomes_one_s_own():
    entry = editor_of_kids().entries["lesson:kids"].replace('"lesson":"kids"', '"lesson":"gone"')
    [document] = Visitor("", {"lesson:gone": entry}).state.own_documents().values()
    assert document.work.text("grammar") == MINE


@pytest.mark.parametrize(
    "change",
    [
        {"format": 2},
        {"moves": [1]},
        {"quizzes": [[0]]},
        {"work": {"view": "nothing", "inputs": {}, "settings": {}}},
        {"work": {"view": "cky", "inputs": {"grammar": 3}, "settings": {}}},
    ],
)
def test_a_damaged_or_newer_entry_is_left_alone(change):
    entry = json.loads(editor_of_kids().entries["lesson:kids"]) | change
    visitor = Visitor("lesson=kids", {"lesson:kids": json.dumps(entry), "own:x": "{", "own:y": 3})
    assert not visitor.document.is_edited and visitor.entries == {}


def test_a_link_does_not_take_the_place_of_its_lesson():
    visitor = Visitor(editor_of_kids().query)
    assert visitor.text() == MINE
    assert not visitor.do(e.Open("lesson:kids")).document.is_edited


def test_a_second_tab_keeps_the_answers_and_the_mark_of_the_first():
    first = Visitor("lesson=her-duck").do(e.AnswerQuiz(0, [0]), e.Finish())
    entry = first.entries["lesson:her-duck"]
    second = Visitor("lesson=her-duck").do(e.StoredElsewhere("lesson:her-duck", entry))
    assert second.entries == first.entries
