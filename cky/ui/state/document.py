"""A document: what one user has made of a lesson or of a blank page, with its undo history."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from cky import limits
from cky.scene.scene import Action
from cky.teaching.exercises.practice import Progress, is_interactive
from cky.teaching.lessons import Lesson
from cky.teaching.workspace import Workspace


class Version(NamedTuple):
    """What Undo brings back."""

    work: Workspace
    progress: Progress


class Caret(NamedTuple):
    """Where the latest typing ended."""

    field_name: str
    position: int


@dataclass(frozen=True)
class Document:
    lesson: Lesson
    lesson_name: str  # "" if the lesson is not one of the course
    work: Workspace
    progress: Progress = Progress()
    quiz_answers: Mapping[int, tuple[int, ...]] = field(default_factory=dict)  # ticked options
    done: bool = False
    touched: bool = False  # has the user changed it? A link that was only looked at is not stored.
    past: tuple[Version, ...] = ()
    future: tuple[Version, ...] = ()
    caret: Caret | None = None

    @property
    def is_edited(self) -> bool:
        return self.work != self.lesson.work

    @property
    def version(self) -> Version:
        return Version(self.work, self.progress)

    def scene_key(self) -> object:
        """All that its scene depends on."""
        return self.work.scene_key(), self.progress if is_interactive(self.work.spec) else None

    def changed(self, action: Action) -> "Document":
        return self._next(self.work.apply(action))

    def reset(self) -> "Document":
        """Back to the lesson as it came, with no practice moves."""
        if self.version == Version(self.lesson.work, Progress()):
            return self
        return self._remembered()._at(Version(self.lesson.work, Progress()))

    def typed(self, field_name: str, text: str) -> "Document":
        """Typing that goes on within a line joins the change before it, and is undone with it."""
        before = self.work.text(field_name)
        if text == before:
            return self
        document = self.changed(Action("", inputs={field_name: text}))
        start, inserted = _insertion(before, text, self.caret)
        if not inserted:
            return document
        if self.caret == Caret(field_name, start) and "\n" not in inserted:
            document = replace(document, past=self.past)
        return replace(document, caret=Caret(field_name, start + len(inserted)))

    def undone(self) -> "Document":
        if not self.past:
            return self
        moved = replace(self, past=self.past[:-1], future=(*self.future, self.version))
        return moved._at(self.past[-1])

    def redone(self) -> "Document":
        if not self.future:
            return self
        moved = replace(self, past=(*self.past, self.version), future=self.future[:-1])
        return moved._at(self.future[-1])

    def _next(self, work: Workspace) -> "Document":
        """Answers belong to one exercise. Whoever comes back to it finds them again."""
        if work == self.work:
            return self
        progress = Progress()
        for earlier in (*self.past, self.version):
            has_moves = earlier.progress.moves or earlier.work is self.work
            if has_moves and earlier.work.exercise_key() == work.exercise_key():
                progress = earlier.progress
        return self._remembered()._at(Version(work, progress))

    def _remembered(self) -> "Document":
        past = [*self.past, self.version][-limits.UNDOS :]
        sizes = [sum(map(len, version.work.inputs.values())) for version in past]
        while len(past) > 1 and sum(sizes[-len(past) :]) > limits.UNDO_CHARACTERS:
            del past[0]
        return replace(self, past=tuple(past), future=())

    def _at(self, version: Version) -> "Document":
        return replace(self, work=version.work, progress=version.progress, touched=True, caret=None)


def _insertion(before: str, after: str, caret: Caret | None) -> tuple[int, str]:
    """The position and the text that were inserted; no text if anything was also deleted."""
    length = len(after) - len(before)
    if length <= 0 or len(after) > limits.EDITOR_CHARACTERS:
        return 0, ""
    starts = [len(os.path.commonprefix([before, after]))]
    if caret:
        starts.insert(0, caret.position)
    for start in starts:
        if after[:start] + after[start + length :] == before:
            return start, after[start : start + length]
    return 0, ""
