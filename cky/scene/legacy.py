"""The dictionary-based scene builder, for views that do not build a typed Scene."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from nltk import Tree

from cky.scene import scene as typed
from cky.scene.markup import Html
from cky.scene.panel import Drawings, Panel
from cky.scene.panel import Place as TypedPlace
from cky.scene.scene import Action, Note, Table
from cky.scene.step import Marks, Narration, Role, Step

ROLES = ("current", "left", "right", "new", "rejected")
Parts = Iterable[str]
Place = Literal["top", "main", "side"]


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
    drawings: Drawings = field(default_factory=Drawings)

    def add(self, *panels: Panel) -> None:
        for p in panels:
            self.panel(p.name, p.title, p.html, p.place.value, p.share, p.fit)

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
        return self.drawings.add(lambda: draw(*arguments))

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

    def finish(self) -> typed.Scene:
        def narration(data: dict[str, Any]) -> Narration:
            return Narration(data["caption"], Marks(**data["marks"]))

        steps = [
            Step(
                step["caption"],
                Marks(**step["marks"]),
                recaps={level: narration(r) for level, r in step.get("recap", {}).items()},
                question=narration(step["ask"]) if "ask" in step else None,
                record=record,
                **{k: v for k, v in step.items() if k not in ("caption", "marks", "recap", "ask")},
            )
            for step, record in zip(self.steps, self.records)
        ]
        panels = [Panel(**{**p, "place": TypedPlace(p["place"])}) for p in self.panels]
        legend = {Role(role): text for role, text in self.legend.items()}
        return Unchecked(
            self.title,
            panels,
            steps,
            self.drawings,
            self.summary,
            self.levels,
            legend,
            self.stacked,
            self.notes,
            self.actions,
            self.trees,
            self.tables,
            self.files,
        )


class Unchecked(typed.Scene):
    def __post_init__(self) -> None:
        pass


def marked(**marks: Parts) -> dict[str, list[str]]:
    """Parts by role. Besides ROLES there is "lit", for the current rule and pseudocode line."""
    assert all(role in ROLES or role == "lit" for role in marks), marks
    return {role: parts for role, given in marks.items() if (parts := list(given))}
