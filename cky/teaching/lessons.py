"""Lessons: one TOML file each. docs/teaching.md describes the format."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cky import limits
from cky.errors import CkyError
from cky.support.files import read_file, tidy
from cky.support.resources import GRAMMARS, LESSONS
from cky.support.spelling import did_you_mean
from cky.teaching.quizzes import Quiz, read_quiz
from cky.teaching.workspace import Workspace, faults

FORMAT = 1
_TEXTS = {
    "title": "title",
    "unit": "unit",
    "watch": "watch",
    "try": "attempt",
    "slides": "slides",
    "credit": "credit",
}
_KEYS = (*_TEXTS, "format", "order", "view", "inputs", "files", "settings", "quiz")


@dataclass(frozen=True)
class Lesson:
    title: str
    work: Workspace
    unit: str = ""
    order: float = 0
    watch: str = ""
    attempt: str = ""
    slides: str = ""
    credit: str = ""
    quizzes: tuple[Quiz, ...] = ()

    def afterword(self) -> list[tuple[str, str]]:
        """The texts that follow the player, with their headings."""
        parts = (
            ("Try this", self.attempt),
            ("On the slides", self.slides),
            ("Source", self.credit),
        )
        return [(heading, text) for heading, text in parts if text]


@dataclass
class Course:
    lessons: dict[str, Lesson] = field(default_factory=dict)  # by name, in order
    problems: list[str] = field(default_factory=list)

    def following(self, name: str) -> str | None:
        names = list(self.lessons)
        return names[names.index(name) + 1] if name in names[:-1] else None


def files_in(*folders: Path) -> dict[str, Path]:
    """The files that a lesson may name. A name is looked up here and never used as a path."""
    return {
        path.name: path for folder in folders for path in sorted(folder.iterdir()) if path.is_file()
    }


def read_lesson(text: str, name: str, files: Mapping[str, Path] | None = None) -> Lesson:
    try:
        data = tomllib.loads(tidy(text))
    except (ValueError, RecursionError) as error:
        raise CkyError(f"{name}: this is not valid TOML: {error}.") from error
    try:
        return _lesson(data, files_in(GRAMMARS) if files is None else files)
    except CkyError as error:
        raise CkyError(f"{name}: {error}") from error


def _lesson(data: dict[str, Any], files: Mapping[str, Path]) -> Lesson:
    if data.get("format") != FORMAT:
        raise CkyError(f"format: must be {FORMAT}. A higher number needs a newer CKY Lab.")
    for key, value in data.items():
        if key not in _KEYS:
            raise CkyError(f"{key}: there is no such field.{did_you_mean(key, _KEYS)}")
        kind, wanted = _kind_of(key)
        if not isinstance(value, kind):
            raise CkyError(f"{key}: must be {wanted}.")
    if not data.get("title", "").strip():
        raise CkyError('title: every lesson needs one, as in title = "Time flies".')
    view, inputs, settings = (
        data.get("view", "cky"),
        data.get("inputs", {}),
        data.get("settings", {}),
    )
    for name, file in data.get("files", {}).items():
        if not isinstance(file, str) or file not in files:
            raise CkyError(
                f"files.{name}: there is no file “{file}”.{did_you_mean(str(file), files)}"
            )
        inputs[name] = read_file(files[file])
    if found := faults(view, inputs, settings):
        raise CkyError(" ".join(found))
    quizzes = tuple(read_quiz(quiz, number) for number, quiz in enumerate(data.get("quiz", ()), 1))
    texts = {attribute: data[key].strip() for key, attribute in _TEXTS.items() if key in data}
    return Lesson(
        work=Workspace(view, inputs, settings), order=data.get("order", 0), quizzes=quizzes, **texts
    )


def _kind_of(key: str) -> tuple[Any, str]:
    if key in ("format", "order"):
        return (int, float), "a number"
    if key == "quiz":
        return list, "a list of [[quiz]] tables"
    return (
        (dict, f"a [{key}] table")
        if key in ("inputs", "files", "settings")
        else (str, "text, in quotes")
    )


def write_lesson(lesson: Lesson) -> str:
    """The lesson as one file that needs no other."""
    import tomli_w

    data: dict[str, Any] = {"format": FORMAT}
    data |= {key: text for key, attribute in _TEXTS.items() if (text := getattr(lesson, attribute))}
    data |= {"order": lesson.order, "view": lesson.work.view}
    data |= {"settings": dict(lesson.work.settings), "inputs": dict(lesson.work.inputs)}
    if lesson.quizzes:
        data["quiz"] = [quiz.as_table() for quiz in lesson.quizzes]
    return tomli_w.dumps(data, multiline_strings=True)


def load_course(folder: Path = LESSONS) -> Course:
    """The lessons of a folder. A faulty one is reported, and does not stop the others."""
    if not folder.is_dir():
        raise CkyError(f"There is no folder {folder}.")
    course, files = Course(), files_in(GRAMMARS, folder)
    for path in sorted(folder.glob("*.toml")):
        try:
            text = read_file(path, limits.CORPUS_BYTES, course.problems.append)
            course.lessons[path.stem] = read_lesson(text, path.name, files)
        except CkyError as error:
            course.problems.append(str(error))
    course.lessons = dict(sorted(course.lessons.items(), key=lambda pair: pair[1].order))
    return course
