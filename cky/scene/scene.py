"""A scene: panels drawn once, and steps that say what changes in them.

A scene is made whole, in one call, and checks itself then. It never changes afterwards.
Only the words of a long scene may come later (see lazy_steps.py), and are checked as they come.
"""

import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from nltk import Tree

from cky import limits
from cky.scene.lazy_steps import LazySteps
from cky.scene.marks import Role
from cky.scene.markup import plain
from cky.scene.panel import Drawings, Panel, SceneError, parts_in
from cky.scene.question import Question
from cky.scene.setting import SettingValue
from cky.scene.step import Change, Step, parts_used, row_part, title_part
from cky.support.caching import cached_property
from cky.support.json_types import JsonObject

S = TypeVar("S", bound=Step | Change)


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


class Note(NamedTuple):
    text: str
    level: Literal["info", "warning"] = "info"


class Action(NamedTuple):
    """A button that changes the workspace: its view, some inputs, some settings."""

    label: str
    view: str = ""
    inputs: Mapping[str, str] = {}
    settings: Mapping[str, SettingValue] = {}


@dataclass(frozen=True, eq=False)
class Scene:
    title: str
    panels: Sequence[Panel]
    steps: Sequence[Step]
    drawings: Drawings = field(default_factory=Drawings)
    summary: str = ""  # the result in a few words
    levels: Sequence[str] = ("step",)  # what one can step by, finest first; none fixes the step
    default_level: int = 0  # the level by which the player steps at first
    has_later_questions: bool = False  # do steps that are worded later carry questions?
    quiz_me: bool = False  # does the player open with "Quiz me" on?
    legend: Mapping[Role, str] = field(default_factory=dict)  # what each role marks here
    stacked: bool = False  # main panels go one above the other, and not side by side
    notes: Sequence[Note] = ()
    actions: Sequence[Action] = ()

    # What the scene offers for export, by name.
    trees: Mapping[str, Tree] = field(default_factory=dict)
    tables: Mapping[str, Callable[[], Table]] = field(default_factory=dict)
    files: Mapping[str, Callable[[], str]] = field(default_factory=dict)

    id: str = field(default_factory=lambda: uuid.uuid4().hex, init=False)

    def __post_init__(self) -> None:
        steps = self.steps
        if isinstance(steps, LazySteps) and len(steps) <= limits.WHOLE_SCENE_STEPS:
            object.__setattr__(self, "steps", list(steps))
        elif isinstance(steps, LazySteps):
            checked = LazySteps(steps.changes, lambda n: self._checked([steps[n]], n)[0])
            object.__setattr__(self, "steps", checked)
        self._checked(self.changes)

    def _checked(self, steps: Sequence[S], first: int = 0) -> Sequence[S]:
        """Refuse a step that refers to a part, a panel or a drawing that is not there."""
        if missing := parts_used(steps) - self._parts:
            number = next(n for n, step in enumerate(steps, first) if parts_used([step]) & missing)
            raise SceneError(f"{self.title}, step {number}: no panel has {sorted(missing)}")
        panels = {panel.name for panel in self.panels}
        drawings = range(len(self.drawings))
        for number, step in enumerate(steps, first):
            if step.tree and step.tree not in self.trees:
                raise SceneError(f"{self.title}, step {number}: there is no tree {step.tree}")
            for panel, drawing in step.all_drawings():
                if panel not in panels:
                    raise SceneError(f"{self.title}, step {number}: there is no panel {panel}")
                if drawing not in drawings:
                    raise SceneError(f"{self.title}, step {number}: there is no drawing {drawing}")
        return steps

    @property
    def changes(self) -> Sequence[Step | Change]:
        """What each step changes, without wording any."""
        return self.steps.changes if isinstance(self.steps, LazySteps) else self.steps

    @property
    def has_questions(self) -> bool:
        worded = (step for step in self.changes if isinstance(step, Step))
        return self.has_later_questions or any(step.questions for step in worded)

    @property
    def log(self) -> Panel | None:
        return next((panel for panel in self.panels if panel.columns), None)

    @cached_property
    def _parts(self) -> set[str]:
        """The parts of all panels, drawings and rows of the log."""
        parts = set(self.drawings.parts())
        for panel in self.panels:
            parts.add(title_part(panel.name))
            parts.update(parts_in(panel.html))
        if self.log:
            for number, step in enumerate(self.changes):
                if isinstance(step, Change) or step.row:  # a row may come with the words
                    parts.add(row_part(number))
        return parts

    def tree_on_screen(self, step: int) -> str | None:
        """The name of the tree that is shown at this step; or of the first, before any is."""
        shown = [earlier.tree for earlier in self.changes[: step + 1] if earlier.tree]
        return shown[-1] if shown else next(iter(self.trees), None)

    def trace(self) -> list[JsonObject]:
        """The steps as plain data."""
        return [
            {"step": number, **step.record, "caption": plain(step.caption)}
            for number, step in enumerate(self.steps)
        ]

    def trace_table(self) -> Table:
        """The log; or the captions, where there is none."""
        if self.log:
            rows = [[str(cell) for cell in step.row] for step in self.steps if step.row]
            return Table(self.log.columns, rows)
        captions = [(number, plain(step.caption)) for number, step in enumerate(self.steps)]
        return Table(("Step", "What happens"), captions)


def questions_of(scene: Scene) -> list[tuple[int, Question]]:
    """Each question in the order of asking, with the number of the step that answers it."""
    return [(n, question) for n, step in enumerate(scene.steps) for question in step.questions]
