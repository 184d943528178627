"""The lessons that `cky app` and `cky site` present."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from cky.cli.output import warn
from cky.errors import CkyError
from cky.support.resources import LESSONS

if TYPE_CHECKING:  # a course imports every view, which other commands do not need
    from cky.teaching.lessons import Course


def add_lessons_folder(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lessons", type=Path, metavar="DIR", help="a folder of your own lessons")


def open_course(folder: Path | None) -> "Course":
    """The lessons in the folder, or the bundled ones. Their problems go to standard error."""
    from cky.teaching.lessons import load_course

    course = load_course(folder or LESSONS)
    for problem in course.problems:
        warn(problem)
    if not course.lessons:
        raise CkyError(f"{folder} has no lesson that can be read. A lesson is a .toml file.")
    return course
