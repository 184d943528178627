"""A step: what is said, which parts are marked, and what changes on the stage.

A *part* is an element of a panel that has a name (see `markup.el`).
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from cky.scene.marks import Marks, Parts, Role
from cky.scene.question import Question, parts_asked
from cky.support.json_types import Json


class Arrow(NamedTuple):
    """An arrow between two parts of one panel, in the colour and stroke of a role."""

    source: str
    target: str
    role: Role = Role.LEFT


class Narration(NamedTuple):
    """A caption with its marks, which the player can show in place of a step's own."""

    caption: str
    marks: Marks = Marks()
    line: str = ""  # the key of the lit line of pseudocode
    arrows: Sequence[Arrow] = ()
    draw: Mapping[str, int] = {}  # drawings to show in place of the step's own


class Step(NamedTuple):
    caption: str
    marks: Marks = Marks()
    line: str = ""  # the key of the lit line of pseudocode
    arrows: Sequence[Arrow] = ()  # like marks, they last for one step

    # These changes last until a later step makes another.
    show: Parts = ()
    hide: Parts = ()
    strike: Parts = ()
    text: Mapping[str, str] = {}  # part -> its new text
    titles: Mapping[str, str] = {}  # panel -> its new title
    draw: Mapping[str, int] = {}  # panel -> the number of its new drawing
    row: Sequence[object] = ()  # a new row for the log
    tree: str = ""  # the name, in the scene's `trees`, of the tree that comes on screen

    level: int = 0  # the coarsest of the scene's levels at which the player stops here
    recaps: Mapping[int, Narration] = {}  # level -> a summary of the steps since its last stop
    questions: Sequence[Question] = ()  # asked before this step is shown, under "Quiz me"
    key: bool = False  # does it lead to the parse?
    record: Mapping[str, Json] = {}  # its data for `cky trace --json`

    def all_drawings(self) -> list[tuple[str, int]]:
        """The panel and number of each drawing that the step or one of its recaps shows."""
        draws = [self.draw, *(recap.draw for recap in self.recaps.values())]
        return [drawn for draw in draws for drawn in draw.items()]


class Change(NamedTuple):
    """The fields of a `Step` that matter to the other steps too. It has no words."""

    show: Parts = ()
    hide: Parts = ()
    strike: Parts = ()
    text: Mapping[str, str] = {}
    titles: Mapping[str, str] = {}
    draw: Mapping[str, int] = {}
    tree: str = ""
    level: int = 0
    key: bool = False

    def all_drawings(self) -> Iterable[tuple[str, int]]:
        return self.draw.items()


def parts_used(steps: Iterable[Step | Change]) -> set[str]:
    """Every part that the steps refer to."""
    parts: set[str] = set()
    lines = set()
    for step in steps:
        parts.update(step.show, step.hide, step.strike, step.text)
        if step.titles:
            parts.update(map(title_part, step.titles))
        if isinstance(step, Change):
            continue
        for question in step.questions:
            parts.update(parts_asked(question))
        narrations: list[Step | Narration] = [step, *step.recaps.values()]
        for narration in narrations:
            parts.update(*narration.marks)
            lines.add(narration.line)
            for arrow in narration.arrows:
                parts.update((arrow.source, arrow.target))
    return parts | {line_part(key) for key in lines if key}


def line_part(key: str) -> str:
    """The part of a line of pseudocode."""
    return f"line-{key}"


def title_part(panel: str) -> str:
    """The part of a panel's title."""
    return f"title-{panel}"


def row_part(step: int) -> str:
    """The part of the row that this step adds to the log."""
    return f"row{step}"
