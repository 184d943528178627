import pytest

from cky.views.grammars.findings import Status
from cky.views.grammars.health import status_icon
from tests.shown import Shown, drawn_words, lesson_scene, read_html, tries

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
    assert shown.caption == "Solved: your grammar gets 8 of 8 sentences right, with 2 rules."


def test_a_grammar_that_accepts_too_much_is_shown_its_tree():
    shown = attempt(RIGHT + " | 'a'")
    assert shown.caption == (
        "Counterexample: your grammar accepts “a”, which it should reject."
        " It gets 6 of 8 sentences right."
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
def test_a_longer_test_tells_the_idea_from_the_examples():
    longer = ("*b a", "*b a\na a a a b b b b")
    assert attempt(EXAMPLES_ONLY).tinted("new") == ["Solved"]
    assert "rejects “a a a a b b b b”" in attempt(EXAMPLES_ONLY, tests=longer).caption
    assert attempt(RIGHT, tests=longer).tinted("new") == ["Solved"]
