"""Each lesson's claims are tested beside its view. Here: that none is left out."""

import re

from cky.teaching.lessons import load_course
from tests.helpers import ROOT
from tests.shown import COURSE


def test_every_lesson_has_a_test_that_does_its_try_this():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    decorators = " ".join(re.findall(r"^@tries\((.*?)\)", source, re.MULTILINE | re.DOTALL))
    assert set(COURSE) - set(re.findall('"(.*?)"', decorators)) == set()


def test_each_unit_ends_with_three_lines_of_summary_and_its_practice():
    course = load_course()
    assert course.problems == []
    for names in course.units().values():
        assert len(course.unit_ending_with(names[-1]).summary) == 3
        last = COURSE[names[-1]]
        assert last.quiz_me or last.work.spec.topic == "Practice", names[-1]


def test_no_lesson_needs_the_slides():
    for name, lesson in COURSE.items():
        texts = f"{lesson.title} {lesson.watch} {lesson.try_this}"
        assert not re.search(r"\b(slides?|lectures?)\b", texts, re.IGNORECASE), name


def test_every_released_lesson_name_opens_a_lesson():
    course = load_course()
    released = (ROOT / "tests" / "stored" / "lesson-names-1.txt").read_text("utf-8").split()
    assert [name for name in released if course.current_name(name) not in COURSE] == []
