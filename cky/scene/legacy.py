"""A scene: panels drawn once, and steps that say what changes in them.

Panels name their parts (see markup.el). A step shows, hides, strikes out or rewrites parts for
good, and marks parts in a role for that step alone. Drawings that change shape are made on demand.
"""

import uuid
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from nltk import Tree

from cky.scene.markup import Html, plain

ROLES = ("current", "left", "right", "new", "rejected")
Parts = Iterable[str]
Place = Literal["top", "main", "side"]


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[object]]


class Note(NamedTuple):
    text: str
    level: Literal["info", "warning"] = "info"


class Action(NamedTuple):
    """A button that changes the work: its view, some inputs, some settings."""

    label: str
    view: str = ""
    inputs: Mapping[str, str] = {}
    settings: Mapping[str, Any] = {}


@dataclass
class Scene:
    title: str
    summary: str = ""  # the result in a few words
    levels: Sequence[str] = ("step",)  # what one can step by, finest first; none fixes the step
    legend: Mapping[str, str] = field(default_factory=dict)  # role -> what it marks here
    stacked: bool = False  # main panels go one above the other, and not side by side
    panels: list[dict[str, Any]] = field(default_factory=list)
    steps: list[dict[str, Any]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)
    trees: dict[str, Tree] = field(default_factory=dict)  # for export
    tables: dict[str, Callable[[], Table]] = field(default_factory=dict)  # for export
    files: dict[str, Callable[[], str]] = field(default_factory=dict)  # for export, by file name
    records: list[dict[str, Any]] = field(default_factory=list)  # each step's data for `cky trace`
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    drawings: list[Callable[[], Html]] = field(default_factory=list)
    _drawn: dict[int, Html] = field(default_factory=dict)

    def panel(
        self,
        name: str,
        title: str,
        html: Html | str = "",
        place: Place = "main",
        share: float = 1,
        fit: bool = True,
    ) -> None:
        """`share` is its part of the room; 0 takes just what it needs. `fit` scales it to fit."""
        assert isinstance(html, Html) or not html
        self.panels.append(
            {"name": name, "title": title, "html": html, "place": place, "share": share, "fit": fit}
        )

    def log(self, title: str, columns: Sequence[str], share: float = 1) -> None:
        """A table that gets a row from each step. Row n is the part "row{n}"."""
        self.panel("log", title, share=share, fit=False)
        self.panels[-1]["columns"] = list(columns)

    def drawing(self, draw: Callable[..., Html], *arguments: Any) -> int:
        """Promise a drawing. Steps, and elements with a `data_open`, refer to it by this number."""
        self.drawings.append(lambda: draw(*arguments))
        return len(self.drawings) - 1

    def drawn(self, number: int) -> Html:
        if number in self._drawn:
            return self._drawn[number]
        html = self.drawings[number]()
        if len(self._drawn) < 500:
            self._drawn[number] = html
        return html

    def step(
        self,
        caption: str,
        *,
        level: int = 0,
        line: str = "",
        show: Parts = (),
        hide: Parts = (),
        strike: Parts = (),
        text: Mapping[str, str] | None = None,
        draw: Mapping[str, int] | None = None,
        titles: Mapping[str, str] | None = None,
        row: Sequence[object] = (),
        key: bool = False,
        record: Mapping[str, Any] | None = None,
        marks: Mapping[str, Parts] | None = None,
        **roles: Parts,
    ) -> None:
        """Add a step. It ends a stretch of this `level`; a `key` step leads to the parse.

        Parts are marked by role, as `new=[...]` or in `marks`.
        """
        step: dict[str, Any] = {"caption": caption, "marks": marked(**(marks or {}), **roles)}
        if line:
            step["marks"]["lit"] = [*step["marks"].get("lit", ()), f"line-{line}"]
        if titles:  # a panel's title is a part of it
            text = {**(text or {}), **{f"title-{panel}": title for panel, title in titles.items()}}
        more = {"level": level, "show": list(show), "hide": list(hide), "strike": list(strike)}
        more |= {"text": text, "draw": draw, "row": [str(cell) for cell in row], "key": key}
        step.update({name: value for name, value in more.items() if value})
        self.steps.append(step)
        self.records.append(dict(record) if record else {})

    def recap(self, level: int, caption: str, **marks: Parts) -> None:
        """End a stretch at the latest step, and say how to sum it up for those who step by it."""
        self.steps[-1]["level"] = max(level, self.steps[-1].get("level", 0))
        self.steps[-1].setdefault("recap", {})[level] = {
            "caption": caption,
            "marks": marked(**marks),
        }

    def trace(self) -> list[dict[str, Any]]:
        """The steps as plain data."""
        return [
            {"step": number, **record, "caption": plain(step["caption"])}
            for number, (step, record) in enumerate(zip(self.steps, self.records))
        ]

    def trace_table(self) -> Table:
        columns = next((panel["columns"] for panel in self.panels if "columns" in panel), None)
        if columns:
            return Table(columns, [step["row"] for step in self.steps if "row" in step])
        return Table(
            ("Step", "What happens"), [(step["step"], step["caption"]) for step in self.trace()]
        )


def marked(**marks: Parts) -> dict[str, list[str]]:
    """Parts by role. Besides ROLES there is "lit", for the current rule and pseudocode line."""
    assert all(role in ROLES or role == "lit" for role in marks), marks
    return {role: parts for role, given in marks.items() if (parts := list(given))}
