import pytest

from cky.errors import CkyError
from cky.teaching.grading import grade
from cky.teaching.lessons import load_course
from cky.teaching.quizzes import read_quiz

COURSE = load_course()


def test_the_quizzes_of_the_lecture():
    answers = {
        name: [
            [k for k, m in enumerate(grade(quiz, lesson.work.inputs), 1) if m.right]
            for quiz in lesson.quizzes
        ]
        for name, lesson in COURSE.lessons.items()
        if lesson.quizzes
    }
    assert answers == {
        "practice-first-steps": [[1, 3]],
        "her-duck": [[1]],
        "economic-news": [[2, 4], [2]],
        "attachment": [[2, 4]],
        "annotation": [[3]],
    }


TREE = "(S (NP (D a)) (VP (V b) (NP (D c))))"
HALF = "S -> A A [0.5] | 'a' [0.25]\nA -> 'a' [1]"


@pytest.mark.parametrize(
    "fields, options, right, explanation",
    [
        ({"answer": [1, 3], "why": "So."}, ["x", "y", "z"], [1, 3], "So."),
        ({"ask": "accepted"}, ["a", "a a a"], [1], "It has 1 parse."),
        ({"ask": "ambiguous"}, ["a a a", "a"], [], "It has no parse."),
        ({"ask": "count"}, ["0", "1"], [2], "The sentence has 1 parse."),
        ({"ask": "count", "sentence": "b"}, ["0", "1"], [1], "The sentence has no parse."),
        (
            *({"ask": "missing", "about": "S"}, ["0.75", "1/4"], [2]),
            "The probabilities given for S sum to 0.75; all must sum to 1.",
        ),
        (
            *({"ask": "parents", "about": "NP", "tree": TREE}, ["1", "2"], [2]),
            "New symbols for NP: NP^S and NP^VP.",
        ),
        (
            *({"ask": "parents", "about": "N", "tree": TREE}, ["0", "2"], [1]),
            "New symbols for N: none.",
        ),
        (
            *({"ask": "parts", "about": "S[0,2]"}, ["A[0,1] and A[1,2]", "A[0,1]"], [1]),
            "S[0,2] is built by S → A A from A[0,1] and A[1,2].",
        ),
    ],
)
def test_each_kind_of_quiz(fields, options, right, explanation):
    quiz = read_quiz({"question": "?", "options": options, **fields}, 1)
    grades = grade(quiz, {"grammar": HALF, "sentence": "a a"})
    assert [number for number, found in enumerate(grades, 1) if found.right] == right
    assert grades[0].explanation == explanation


@pytest.mark.parametrize("about", ["S", "A[0,2]", "S[1,1]", "S[0,3]"])
def test_a_quiz_about_an_entry_that_the_chart_lacks(about):
    quiz = read_quiz({"question": "?", "options": ["x"], "ask": "parts", "about": about}, 1)
    with pytest.raises(CkyError, match="the chart has no entry"):
        grade(quiz, {"grammar": HALF, "sentence": "a a"})


@pytest.mark.parametrize(
    "fields, message",
    [
        ({}, "answer: must list"),
        ({"answer": [0]}, "answer: must list"),
        ({"answer": ["1"]}, "answer: must be a list of numbers"),
        ({"options": []}, "options: must be a list of texts"),
        ({"ask": "count"}, "options: must be numbers"),
        ({"ask": "other"}, "ask: must be one of"),
        ({"why": 1}, "why: must be text"),
        ({"hint": ""}, "hint: there is no such field"),
    ],
)
def test_a_faulty_quiz_names_its_field(fields, message):
    with pytest.raises(CkyError, match=f"quiz 2, {message}"):
        read_quiz({"question": "?", "options": ["x"], **fields}, 2)
