import pytest

from cky.errors import CkyError
from cky.teaching import links
from cky.teaching.catalogue import VIEWS
from cky.teaching.lessons import load_course, read_lesson, write_lesson
from tests.helpers import lines

COURSE = load_course()


def test_the_course_is_whole():
    assert COURSE.problems == []
    assert {case["grammar"].removesuffix(".cfg") for case in lines("expected.jsonl")} <= set(
        COURSE.lessons
    )
    assert {lesson.work.view for lesson in COURSE.lessons.values()} == set(VIEWS)
    assert all(
        lesson.watch and lesson.try_this and lesson.credit for lesson in COURSE.lessons.values()
    )


def test_lessons_and_links_come_back_equal():
    for name, lesson in COURSE.lessons.items():
        assert read_lesson(write_lesson(lesson), name) == lesson
        assert links.decode(links.encode(lesson.work)) == lesson.work


@pytest.mark.parametrize(
    "text, field",
    [
        ("format = 3\ntitle = 'x'", "format"),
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


@pytest.mark.parametrize(
    "text, cause",
    [
        ("", "is empty"),
        ("title = 'x'", "is missing"),
        ('format = "1"', "without quotes"),
        ("format = 0", "no such format"),
        ("format = 3", "newer"),
    ],
)
def test_only_a_higher_format_needs_a_newer_version(text, cause):
    with pytest.raises(CkyError, match=cause) as error:
        read_lesson(text, "x")
    assert ("newer" in str(error.value)) == (cause == "newer")
