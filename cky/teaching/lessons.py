"""Lessons: one TOML file each. docs/teaching.md describes the format."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from types import UnionType
from typing import Any

from cky import limits
from cky.errors import CkyError
from cky.support.files import read_file, tidy
from cky.support.resources import GRAMMARS, LESSONS
from cky.support.spelling import did_you_mean
from cky.teaching.glossary import Glossary, load_glossary
from cky.teaching.quizzes import Quiz, read_quiz
from cky.teaching.units import Syllabus, Unit, read_syllabus
from cky.teaching.workspace import Workspace, validation_errors

FORMAT = 2

# Each key of a lesson file, with the type of its value and that type in words.
_TEXT = (str, "text, in quotes")
_NUMBER = (int | float, "a number")
_KEYS: dict[str, tuple[type | UnionType, str]] = {
    "title": _TEXT,
    "unit": _TEXT,
    "watch": _TEXT,
    "try": _TEXT,
    "slides": _TEXT,
    "credit": _TEXT,
    "format": _NUMBER,
    "order": _NUMBER,
    "view": _TEXT,
    "quiz_me": (bool, "true or false"),
    "also": (list, "a list of names"),
    "inputs": (dict, "an [inputs] table"),
    "files": (dict, "a [files] table"),
    "settings": (dict, "a [settings] table"),
    "quiz": (list, "a list of [[quiz]] tables"),
}


@dataclass(frozen=True)
class Lesson:
    title: str
    work: Workspace
    unit: str = ""
    order: float = 0
    watch: str = ""  # what to watch for
    try_this: str = ""
    slides: str = ""
    credit: str = ""
    quizzes: tuple[Quiz, ...] = ()
    quiz_me: bool = False  # does it open with "Quiz me" on?
    also: tuple[str, ...] = ()  # other names by which links open it

    def footer_texts(self) -> list[tuple[str, str]]:
        """The texts that follow the player, with their headings."""
        texts = {"Try this": self.try_this, "On the slides": self.slides, "Source": self.credit}
        return [(heading, text) for heading, text in texts.items() if text]


@dataclass
class Course:
    lessons: dict[str, Lesson] = field(default_factory=dict)  # by name, in order
    problems: list[str] = field(default_factory=list)
    syllabus: Syllabus = Syllabus()
    glossary: Glossary = field(default_factory=load_glossary)

    @property
    def first_name(self) -> str:
        """The name of the lesson that opens when none is asked for."""
        start = self.syllabus.start
        return start if start in self.lessons else next(iter(self.lessons))

    def current_name(self, name: str) -> str:
        """The name of the lesson that a link's name opens."""
        if name in self.lessons:
            return name
        return next((now for now, lesson in self.lessons.items() if name in lesson.also), name)

    def unit_ending_with(self, name: str) -> Unit | None:
        if name not in self.lessons:
            return None
        unit = self.lessons[name].unit
        return self.syllabus.units.get(unit) if self.units()[unit][-1] == name else None

    def units(self) -> dict[str, list[str]]:
        """The names of each unit's lessons."""
        units: dict[str, list[str]] = {}
        for name, lesson in self.lessons.items():
            units.setdefault(lesson.unit, []).append(name)
        return units

    def name_before(self, name: str) -> str | None:
        names = list(self.lessons)
        return names[names.index(name) - 1] if name in names[1:] else None

    def name_after(self, name: str) -> str | None:
        """The name of the next lesson."""
        names = list(self.lessons)
        return names[names.index(name) + 1] if name in names[:-1] else None


def load_course(folder: Path = LESSONS) -> Course:
    """The lessons of a folder. A faulty one is reported, and does not stop the others."""
    if not folder.is_dir():
        raise CkyError(f"There is no folder {folder}.")
    files = _files_by_name(GRAMMARS, folder)
    lessons = {}
    problems: list[str] = []
    for path in sorted(folder.glob("*.toml")):
        try:
            text = read_file(path, limits.CORPUS_BYTES, problems.append)
            lessons[path.stem] = read_lesson(text, path.name, files)
        except CkyError as error:
            problems.append(str(error))
    names = sorted(lessons, key=lambda name: lessons[name].order)
    syllabus = read_syllabus(folder, problems.append)
    glossary = load_glossary(folder)
    ordered = {name: lessons[name] for name in names}
    return Course(ordered, [*problems, *glossary.problems], syllabus, glossary)


def _files_by_name(*folders: Path) -> dict[str, Path]:
    """The files that a lesson may name. A name is looked up here and never used as a path."""
    paths = [path for folder in folders for path in sorted(folder.iterdir())]
    return {path.name: path for path in paths if path.is_file()}


def read_lesson(text: str, name: str, files: Mapping[str, Path] | None = None) -> Lesson:
    try:
        table = tomllib.loads(tidy(text))
    except (ValueError, RecursionError) as error:
        raise CkyError(f"{name}: this is not valid TOML: {error}.") from error
    if files is None:
        files = _files_by_name(GRAMMARS)
    try:
        return _lesson_from_table(table, files)
    except CkyError as error:
        raise CkyError(f"{name}: {error}") from error


def _lesson_from_table(table: Mapping[str, Any], files: Mapping[str, Path]) -> Lesson:
    _check_format(table)
    _check_keys(table)
    view = table.get("view", "cky")
    inputs = table.get("inputs", {}) | _read_named_files(table.get("files", {}), files)
    settings = table.get("settings", {})
    if errors := validation_errors(view, inputs, settings):
        raise CkyError(" ".join(errors))
    quizzes = [read_quiz(quiz, number) for number, quiz in enumerate(table.get("quiz", ()), 1)]
    return Lesson(
        title=table["title"].strip(),
        work=Workspace(view, inputs, settings),
        unit=table.get("unit", "").strip(),
        order=table.get("order", 0),
        watch=table.get("watch", "").strip(),
        try_this=table.get("try", "").strip(),
        slides=table.get("slides", "").strip(),
        credit=table.get("credit", "").strip(),
        quizzes=tuple(quizzes),
        quiz_me=table.get("quiz_me", False),
        also=tuple(map(str, table.get("also", ()))),
    )


def _check_format(table: Mapping[str, Any]) -> None:
    if not table:
        raise CkyError(f"this file is empty. A lesson starts with format = {FORMAT} and a title.")
    if "format" not in table:
        raise CkyError(f"format: is missing. Write format = {FORMAT} on the first line.")
    number = table["format"]
    if isinstance(number, str):
        raise CkyError(f"format: must be a number, without quotes. Write format = {FORMAT}.")
    if isinstance(number, int) and number > FORMAT:
        raise CkyError(f"format: {number} needs a newer CKY Lab. This one reads up to {FORMAT}.")
    if number not in range(1, FORMAT + 1):
        raise CkyError(f"format: there is no such format. Write format = {FORMAT}.")


def _check_keys(table: Mapping[str, Any]) -> None:
    for key, value in table.items():
        if key not in _KEYS:
            raise CkyError(f"{key}: there is no such field.{did_you_mean(key, _KEYS)}")
        expected_type, description = _KEYS[key]
        if not isinstance(value, expected_type):
            raise CkyError(f"{key}: must be {description}.")
    if not table.get("title", "").strip():
        raise CkyError('title: every lesson needs one, as in title = "Time flies".')


def _read_named_files(
    file_names: Mapping[str, object], files: Mapping[str, Path]
) -> dict[str, str]:
    """The text for each input of a [files] table."""
    texts = {}
    for input_name, file_name in file_names.items():
        if not isinstance(file_name, str) or file_name not in files:
            suggestion = did_you_mean(str(file_name), files)
            raise CkyError(f"files.{input_name}: there is no file “{file_name}”.{suggestion}")
        texts[input_name] = read_file(files[file_name])
    return texts


def write_lesson(lesson: Lesson) -> str:
    """The lesson as one file that needs no other."""
    import tomli_w

    texts = {
        "title": lesson.title,
        "unit": lesson.unit,
        "watch": lesson.watch,
        "try": lesson.try_this,
        "slides": lesson.slides,
        "credit": lesson.credit,
    }
    table: dict[str, object] = {
        "format": FORMAT if lesson.quiz_me or lesson.also else 1,  # the oldest that can hold it
        **{key: text for key, text in texts.items() if text},
        "order": lesson.order,
        "view": lesson.work.view,
        "settings": dict(lesson.work.settings),
        "inputs": dict(lesson.work.inputs),
    }
    if lesson.quiz_me:
        table["quiz_me"] = True
    if lesson.also:
        table["also"] = list(lesson.also)
    if lesson.quizzes:
        table["quiz"] = [quiz.as_table() for quiz in lesson.quizzes]
    return tomli_w.dumps(table, multiline_strings=True)
