import base64
import zlib

import pytest

from cky.errors import CkyError
from cky.teaching import links
from cky.teaching.catalogue import VIEWS
from cky.teaching.lessons import load_course, read_lesson, write_lesson
from cky.teaching.quizzes import mark
from cky.teaching.workspace import FIELDS, SETTINGS, Workspace
from tests.helpers import lines

COURSE = load_course()


def test_the_course_is_whole():
    assert COURSE.problems == []
    assert {case["grammar"].removesuffix(".cfg") for case in lines("expected.jsonl")} <= set(
        COURSE.lessons
    )
    assert {lesson.work.view for lesson in COURSE.lessons.values()} == set(VIEWS)
    assert all(
        lesson.watch and lesson.attempt and lesson.credit for lesson in COURSE.lessons.values()
    )


def test_a_name_means_one_thing_in_every_view():
    for view in VIEWS.values():
        assert all(FIELDS[field.name] == field for field in view.fields)
        for setting in view.settings:
            other = SETTINGS[setting.name]
            assert (other.choices, other.bounds, other.default) == (
                setting.choices,
                setting.bounds,
                setting.default,
            )


def test_lessons_and_links_come_back_equal():
    for name, lesson in COURSE.lessons.items():
        assert read_lesson(write_lesson(lesson), name) == lesson
        assert links.decode(links.encode(lesson.work)) == lesson.work


def test_the_quizzes_of_the_lecture():
    answers = {
        name: [
            [k for k, m in enumerate(mark(quiz, lesson.work.inputs), 1) if m.right]
            for quiz in lesson.quizzes
        ]
        for name, lesson in COURSE.lessons.items()
        if lesson.quizzes
    }
    assert answers == {
        "her-duck": [[1]],
        "economic-news": [[2, 4], [2]],
        "attachment": [[2, 4]],
        "annotation": [[3]],
    }


@pytest.mark.parametrize(
    "text, field",
    [
        ("format = 2\ntitle = 'x'", "format"),
        ("format = 1", "title"),
        ("format = 1\ntitel = 'x'", "titel: there is no such field. Did you mean “title”"),
        ("format = 1\ntitle = 'x'\nview = 'earely'", "view: .*earley"),
        ("format = 1\ntitle = 'x'\n[settings]\nwidth = -1", "settings.width"),
        ("format = 1\ntitle = 'x'\n[inputs]\nsentence = 3", "inputs.sentence"),
        ("format = 1\ntitle = 'x'\n[files]\ngrammar = '../app.py'", "files.grammar"),
        (
            "format = 1\ntitle = 'x'\n[[quiz]]\nquestion = 'q'\noptions = ['a']\nanswer = [2]",
            "quiz 1, answer",
        ),
        ("format = 1\ntitle = x", "this is not valid TOML.*line 2"),
    ],
)
def test_a_faulty_lesson_names_file_and_field_and_stops_no_other(tmp_path, text, field):
    (tmp_path / "bad.toml").write_text(text)
    (tmp_path / "own.cfg").write_text("S -> a")
    (tmp_path / "good.toml").write_text("format = 1\ntitle = 'Good'\n[files]\ngrammar = 'own.cfg'")
    with pytest.raises(CkyError, match=f"bad.toml: {field}"):
        read_lesson(text, "bad.toml")
    course = load_course(tmp_path)
    assert (course.lessons["good"].work.inputs, len(course.problems)) == ({"grammar": "S -> a"}, 1)


def packed(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data, 9)).decode()


@pytest.mark.parametrize(
    "code, message",
    [
        ("", "damaged"),
        ("1.é", "damaged"),
        (packed(b"[]"), "damaged"),
        (packed(b"[" * 100_000), "damaged"),
        (packed(b" " * 5_000_000), "limit"),
        ("2.abc", "newer"),
    ],
    ids=range(6),
)
def test_bad_links(code, message):
    with pytest.raises(CkyError, match=message):
        links.decode(code)


def test_a_link_leaves_out_only_what_does_not_fit():
    code, left_out = links.fitting(
        Workspace("cky", {"grammar": "x" * 1_000_000, "sentence": "a b"})
    )
    assert (links.decode(code).inputs, left_out) == ({"sentence": "a b"}, ["grammar"])
