"""The player's checker of answers."""

import pytest

from cky.player import bundle
from cky.player.payload import question_data
from cky.scene.question import GiveCategories, GiveNumber, Question, key_text
from cky.support.numbers import read_number, typed_as

MANTISSAS = ["0", "1", "12", ".25", "0,25", "0.250", "0.13", "0.12", "2.16", "2.2", "−3", "1.", "x"]
ENDINGS = ["", "%", "/4", "/0", "e-5", "E999", " × 10⁻⁵", "*10^(-5)", "x10^1", " 5", "..", "/"]
VALUES = [0, 1, 12, 0.25, 0.125, 2.16e-5, -3, 0.0025, 123, 3]
PENN_TAGS = {",": None, ":": None, "PRP$": None, "-LRB-": None}


@pytest.fixture
def page(visitor):
    page = visitor("about:").page
    page.add_script_tag(content=bundle.source("answers.js"))
    return page


def verdicts(page, cases):
    data = [[question_data(Question("", answer, "")), given] for answer, given in cases]
    return page.evaluate("cases => cases.map((each) => checkAnswer(...each))", data)


def test_numbers_are_read_and_rounded_as_in_python(page):
    texts = [mantissa + ending for mantissa in MANTISSAS for ending in ENDINGS]
    read = page.evaluate("texts => texts.map(readNumber)", texts)
    assert read == [read_number(text) for text in texts]
    pairs = [[text, value] for text in texts for value in VALUES]
    accepted = page.evaluate("pairs => pairs.map((pair) => typedAs(...pair))", pairs)
    assert accepted == [typed_as(*pair) for pair in pairs]


def test_right_answers_are_taken_however_they_are_typed(page):
    weighted = GiveCategories({"NP": 0.5, "S": 9.1e-4})
    cases = [
        (weighted, "s: 9.1 × 10^-4; np=0,5"),
        (weighted, "{NP (1/2), S [.00091]}"),
        (GiveCategories({"NP": None, "VP": None}), "vp,np"),
        (GiveCategories({"NP": None}, why_not={",": "No."}), "NP , "),
        (GiveCategories(PENN_TAGS), "prp$ , : -lrb-"),
        (GiveCategories({"X": None}), "X"),
        (GiveCategories({}), ""),
        (GiveNumber(75, unit="%"), "75"),
        (GiveNumber(75, unit="%"), "3/4"),
    ]
    printed = [weighted, GiveCategories(PENN_TAGS), GiveCategories({"VP|<NP,PP>": 16796})]
    printed += [GiveCategories({}), GiveNumber(float("inf")), GiveNumber(200 / 3, unit="%")]
    cases += [(answer, key_text(Question("", answer, ""))) for answer in printed]
    assert [case for case, got in zip(cases, verdicts(page, cases)) if not got["right"]] == []


def test_a_wrong_answer_is_told_its_first_fault(page):
    cell = GiveCategories({"NP": 0.5, "S": 0.25}, {"VP": "No verb."}, {"S": "Try S → NP VP."})
    replies = {
        "NP .5 S .25 vp": "No verb.",
        "constructor": "constructor does not belong here.",
        "NP .5": "Try S → NP VP.",
        "S .25": "One is missing.",
        "NP S": "NP belongs here. Type its number after it.",
        "NP .4 S .25": "NP belongs here, but not with .4.",
    }
    found = verdicts(page, [(cell, given) for given in replies])
    assert [verdict["why"] for verdict in found] == list(replies.values())
    assert not any(verdict["right"] for verdict in found)


def test_a_label_with_features_is_one_category(page):
    cell = GiveCategories({"VP[NUM=sg,TENSE=past]": None, "V": None})
    right, wrong = verdicts(page, [(cell, "V, VP[NUM=sg,TENSE=past]"), (cell, "V VP[NUM=pl]")])
    assert right["right"]
    assert wrong["why"] == "VP[NUM=pl] does not belong here."
