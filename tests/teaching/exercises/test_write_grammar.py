import pytest

from cky.scene.scene import Action
from cky.teaching.exercises.targets import TARGETS
from cky.views.grammars.findings import Status
from cky.views.grammars.health import status_icon
from tests.shown import COURSE, Shown, drawn_words, lesson_scene, read_html, tries

OK = read_html(status_icon(Status.OK)).children
WARNING = read_html(status_icon(Status.WARNING)).children
RIGHT = "S -> 'a' S 'b' | 'a' 'b'"
EXAMPLES_ONLY = "S -> a b | a a b b | a a a b b b"


def attempt(text, settings=None, **inputs):
    return Shown(lesson_scene("practice-grammar", settings, attempt=text, **inputs))


def test_the_task_is_listed_without_marks_until_there_is_an_attempt():
    rows = attempt("").panel("sentences").rows
    assert (rows[0], rows[3]) == (["", "accept", "a b"], ["", "reject", "a"])
    assert attempt("").caption.startswith("Write rules")


def test_a_right_answer_is_solved():
    shown = attempt(RIGHT)
    assert (
        shown.caption
        == "Solved: with 2 rules, your grammar gets every row of up to 10 words right."
    )


def test_a_grammar_that_accepts_too_much_is_shown_its_tree():
    shown = attempt(RIGHT + " | 'a'")
    assert shown.caption == (
        "Counterexample: your grammar accepts “a”, which it should reject."
        " It gets 6 of 8 listed sentences right."
    )
    assert drawn_words(shown.panel("evidence")) == [["a"]]
    icons = [row.children[0].children for row in shown.panel("sentences").find("tr")]
    assert icons == [OK, OK, OK, WARNING, OK, WARNING, OK, OK]


def test_a_grammar_that_accepts_too_little_is_told_why_but_given_no_rule():
    shown = attempt("S -> 'a' 'b'")
    assert "rejects “a a b b”, which it should accept. It gets 6 of 8" in shown.caption
    assert shown.panel("evidence").text.endswith("at word 2, “a”. Expected there: “b”.")


@pytest.mark.parametrize("settings, tests", [({"exercise": 1}, "b"), ({}, ""), ({}, "# none")])
def test_fresh_tests_come_from_the_lessons_grammar(settings, tests):
    assert attempt(RIGHT, settings, tests=tests).tinted("new") == ["Solved"]
    assert attempt("S -> 'b'", settings, tests=tests).tinted("rejected") == ["Counterexample"]


@tries("practice-grammar")
def test_listing_the_examples_is_not_enough():
    assert "rejects “a a a a b b b b”" in attempt(EXAMPLES_ONLY).caption
    assert attempt(EXAMPLES_ONLY, {"up_to": 7}).caption.endswith("up to 7 words right.")


def test_the_counterexample_is_the_shortest_even_if_it_is_not_listed():
    assert "accepts “b”" in attempt(RIGHT + " | 'b' | 'b' 'a'").caption
    assert "accepts “ε”" in attempt("S -> 'a' S 'b' | ε").caption


def test_sentences_of_another_language_are_checked_alone():
    shown = attempt("S -> 'c'", tests="c\n*a b")
    assert shown.caption.endswith("gets the 2 listed sentences right.")


def test_another_one_goes_through_every_target_with_an_empty_box():
    work = COURSE["practice-grammar"].work
    tasks = [Shown(work.scene()).panel("task").text]
    for _ in TARGETS:
        work = work.apply(work.scene().actions[0])
        assert work.inputs["attempt"] == ""
        rules = TARGETS[work.settings["target"]].rules
        work = work.apply(Action("", inputs={"attempt": rules}, settings={"up_to": 5}))
        shown = Shown(work.scene())
        assert shown.tinted("new") == ["Solved"]
        assert {row[1] for row in shown.panel("sentences").rows} == {"accept", "reject"}
        tasks.append(shown.panel("task").text)
    assert len(set(tasks[:-1])) == len(TARGETS) >= 12 and tasks[-1] == tasks[0]
