"""A document as an entry of the browser's storage. docs/teaching.md describes the format.

An entry is checked as a link is. One that is damaged, or comes from a newer CKY Lab, is left alone.
"""

import json
from collections.abc import Mapping
from dataclasses import replace

from cky import limits
from cky.errors import CkyError
from cky.support.files import tidy
from cky.teaching.exercises.practice import Progress
from cky.teaching.lessons import Lesson, read_lesson, write_lesson
from cky.teaching.workspace import Workspace, validation_errors
from cky.ui.state.document import Document
from cky.ui.state.exam import read_sitting, write_sitting
from cky.ui.state.model import BLANK, EXAM, State, is_own, lesson_place

FORMAT = 1


def is_storable(document: Document) -> bool:
    return sum(map(len, document.work.inputs.values())) <= limits.STORED_CHARACTERS


def entries(state: State) -> dict[str, str | None]:
    """By place, all that is to be stored. None stands for work that is too large."""
    found = {
        place: write_entry(document) if is_storable(document) else None
        for place, document in _kept_documents(state).items()
    }
    if state.sitting:
        found[EXAM] = write_sitting(state.sitting)
    return found


def _kept_documents(state: State) -> dict[str, Document]:
    """By place, the documents that have anything worth keeping."""
    return {
        place: document
        for place, document in state.documents.items()
        if document.touched or (document.done and not is_own(place))
    }


def write_entry(document: Document) -> str:
    """An unedited lesson is stored without its texts, so that it follows the lesson's file."""
    data: dict[str, object] = {"format": FORMAT, "lesson": document.lesson_name}
    if not document.lesson_name and document.lesson != BLANK:
        data["file"] = write_lesson(document.lesson)
    if document.touched and document.is_edited:
        work = document.work
        data["work"] = {"view": work.view, "inputs": work.inputs, "settings": work.settings}
    data["moves"] = document.progress.moves
    data["quizzes"] = sorted(document.quiz_answers.items())
    data["done"] = document.done
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def with_entry(state: State, place: str, entry: object) -> State:
    """With the document of an entry, if that can be read."""
    try:
        if place == EXAM:
            return replace(state, sitting=read_sitting(str(entry)))
        document = _read_entry(state, entry)
    except (ValueError, RecursionError):  # a CkyError is a ValueError
        return state
    if not is_own(place) and place != lesson_place(document.lesson_name):
        if document.lesson_name or not document.touched:
            return state
        place = f"own:{place}"  # its lesson is gone, and the edit stays
    return state.with_document(place, document)


def _read_entry(state: State, entry: object) -> Document:
    match json.loads(entry) if isinstance(entry, str) else None:
        case {"format": 1, "lesson": str(name), "moves": [*moves], "quizzes": [*quizzes], **data}:
            if not all(isinstance(move, str) for move in moves):
                raise CkyError("A stored move is not text.")
            lesson, name = _lesson(state, name, data)
            work = _work(data["work"]) if "work" in data else lesson.work
            return Document(
                lesson,
                name,
                work,
                Progress(tuple(moves[: limits.PRACTICE_MOVES])),
                dict(map(_quiz_answer, quizzes)),
                done=data.get("done") is True,
                touched=bool("work" in data or "file" in data or moves or quizzes),
            )
    raise CkyError("This is no entry of a format that is known.")


def _lesson(state: State, name: str, data: Mapping[object, object]) -> tuple[Lesson, str]:
    if name in state.course.lessons:
        return state.course.lessons[name], name
    if isinstance(file := data.get("file"), str):
        return read_lesson(file, "stored"), ""
    return BLANK, ""


def _work(data: object) -> Workspace:
    match data:
        case {"view": view, "inputs": inputs, "settings": settings}:
            if not validation_errors(view, inputs, settings):
                return Workspace(view, {name: tidy(t) for name, t in inputs.items()}, settings)
    raise CkyError("The stored work is damaged.")


def _quiz_answer(data: object) -> tuple[int, tuple[int, ...]]:
    match data:
        case [int(number), list(ticked)] if all(isinstance(option, int) for option in ticked):
            return number, tuple(ticked)
    raise CkyError("A stored answer is damaged.")
