"""The lessons being served. A lecturer's own are read again when their files change."""

import os
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from cky.support.resources import LESSONS
from cky.teaching.lessons import Course, load_course
from cky.ui import LESSONS_VARIABLE


def served_course() -> Course:
    folder = Path(os.environ.get(LESSONS_VARIABLE) or LESSONS)
    if folder == LESSONS or not folder.is_dir():
        return _course(LESSONS, None)
    return _course(folder, tuple((e.name, e.stat().st_mtime_ns) for e in os.scandir(folder)))


@lru_cache(maxsize=2)
def _course(folder: Path, modified: object) -> Course:
    course = load_course(folder)
    if course.lessons or folder == LESSONS:
        return course
    problem = f"{folder.name} has no lesson that can be read, so these are the bundled ones."
    return replace(load_course(), problems=[*course.problems, problem])
