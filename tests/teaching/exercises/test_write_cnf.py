import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.grammar.rewrite.cnf import to_cnf
from cky.scene.scene import Action
from cky.teaching.exercises.sampling import random_grammar
from cky.views.grammars.findings import Status
from cky.views.grammars.health import status_icon
from tests.helpers import outcome
from tests.shown import COURSE, Shown, drawn_words, lesson_scene, read_html, tries

OK = read_html(status_icon(Status.OK)).children
WARNING = read_html(status_icon(Status.WARNING)).children
RIGHT = "S -> A X | C T | 'c'\nX -> S B\nT -> C T | 'c'\nA -> 'a'\nB -> 'b'\nC -> 'c'"


def attempt(text, **settings):
    return Shown(lesson_scene("practice-cnf", settings, cnf_attempt=text))


def test_a_right_answer_is_solved():
    shown = attempt(RIGHT)
    assert shown.tinted("new") == ["Solved"] and shown.caption.endswith("up to 6 words.")
    assert [panel.name for panel in shown.scene.panels] == ["given", "checks"]
    assert attempt(" ").caption.startswith("Under “Your grammar in CNF”")


@pytest.mark.parametrize(
    "old, new, fault",
    [
        ("A X", "A S B", "S → A S B"),
        ("A X | C T | 'c'", "A X | T", "S → T"),
        ("A X", "'a' X", "S → a X"),
        ("C -> 'c'", "C -> 'c' | ε", "C → ε"),
    ],
)
def test_the_right_language_in_the_wrong_form_is_refused(old, new, fault):
    shown = attempt(RIGHT.replace(old, new))
    assert shown.caption.startswith(f"Not yet. Not in CNF: {fault}. Your grammar has the same")
    form, language = shown.panel("checks").find("tr")
    assert (form.children[0].children, language.children[0].children) == (WARNING, OK)


@pytest.mark.parametrize(
    "old, new, sentence, language",
    [
        ("T -> C T | 'c'", "T -> 'c'", "c c c", "the original language"),
        ("X -> S B", "X -> S B | 'b'", "a b", "your language"),
        ("X -> S B", "X -> B S", "a b c", "your language"),
        ("S -> A X", "R -> A X | C T | 'c' | ε\nS -> A X", "ε", "your language"),
    ],
)
def test_the_right_form_with_the_wrong_language_is_refused(old, new, sentence, language):
    shown = attempt(RIGHT.replace(old, new))
    assert shown.tinted("rejected") == ["Not yet"]
    assert shown.caption.endswith(
        f"right form. Counterexample: “{sentence}” is in {language} only."
    )
    if language == "your language":
        assert drawn_words(shown.panel("evidence")) == [sentence.strip("ε").split()]
    else:
        assert "No parse can continue at word 3" in shown.panel("evidence").text
        assert "->" not in shown.panel("evidence").text


def test_a_lost_empty_sentence_is_explained():
    scene = lesson_scene("practice-cnf", grammar="S -> 'a' | ε", cnf_attempt="S -> 'a'")
    assert Shown(scene).panel("evidence").text.endswith("S cannot be empty.")


@settings(max_examples=10)
@given(st.integers(1, 50), st.integers(1, 30))
def test_an_answer_that_lacks_a_rule_is_solved_only_if_the_parser_agrees(number, position):
    grammar = random_grammar(number, 5)
    cnf = to_cnf(grammar)
    dropped = cnf.rules[position % len(cnf.rules)]
    if len(cnf.by_lhs[dropped.lhs]) > 1:
        cnf = cnf.with_rules(rule for rule in cnf.rules if rule != dropped)
    rows = [words for n in range(4) for words in itertools.product("ab", repeat=n)]
    same = all(outcome(grammar, words).accepted == outcome(cnf, words).accepted for words in rows)
    assert attempt(str(cnf), exercise=number, up_to=3).caption.startswith("Solved") == same


@tries("practice-cnf")
def test_another_one_has_an_empty_rule_and_a_unary_rule():
    action = lesson_scene("practice-cnf").actions[0]
    grammar = random_grammar(action.settings["exercise"], 5)
    assert {0, 1, 4} <= {len(rule.rhs) for rule in grammar.rules if not rule.is_lexical}
    assert attempt(str(to_cnf(grammar)), **action.settings).tinted("new") == ["Solved"]
    assert attempt(RIGHT, **action.settings).tinted("rejected") == ["Not yet"]


def pressed(*labels):
    work = COURSE["practice-cnf"].work
    work = work.apply(Action("", inputs={"cnf_attempt": RIGHT}))
    for label in labels:
        [action] = [action for action in work.scene().actions if action.label == label]
        work = work.apply(action)
    return work.scene()


def test_hints_come_in_stages():
    assert Shown(pressed("Hint")).panel("hints").text.startswith("Not in CNF: S → a S b")
    hints = Shown(pressed("Hint", "Next hint", "Next hint")).panel("hints").find("p")
    assert hints[2].text == "To begin, replace S → T by S → c T and S → c."


def test_the_worked_answer_is_a_solution_and_keeps_the_students_own():
    answer = pressed("Worked answer").files["cnf.cfg"]()
    assert attempt(answer).tinted("new") == ["Solved"]
    assert Shown(pressed("Worked answer", "Back to my answer")).tinted("new") == ["Solved"]


def test_another_one_starts_afresh():
    shown = Shown(pressed("Hint", "Worked answer", "Another one"))
    assert shown.caption.startswith("Under “Your grammar in CNF”")
    assert [panel.name for panel in shown.scene.panels] == ["given"]
