"""The triangular chart, in the layouts and numberings that lecturers use."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Item
from cky.scene.markup import Html, cell, el, grid, join, sentence_strip
from cky.scene.panel import Panel, Place
from cky.scene.scene import Table
from cky.scene.setting import Setting
from cky.scene.view import Inputs
from cky.support.wording import quoted

LAYOUT = Setting(
    "layout", "Layout", "matrix", {"matrix": "Upper triangle", "staircase": "Staircase"}
)
INDICES = Setting(
    "indices",
    "Number by",
    "posts",
    {"posts": "Fence posts", "words": "Words, from 1"},
    advanced=True,
)


def cell_part(i: int, j: int) -> str:
    return f"c{i}_{j}"


def label_text(label: Label) -> str:
    return quoted(label) if is_word(label) else str(label)


def entry(
    label: Label, value: str, part: str, later: bool = True, room: int = 0, opens: int | None = None
) -> Html:
    """One line of a cell. Its value is the part "{part}v", with `room` for that many characters."""
    more: dict[str, Any] = (
        {} if opens is None else {"data_open": opens, "role": "button", "tabindex": 0}
    )
    style: dict[str, Any] = {"style": f"min-width:{room}ch"} if room else {}
    number = el("span.value", value, part=f"{part}v", **style) if value or room else ""
    kind = "span.entry" if isinstance(label, str) else "span.entry.dim"
    return el(kind, el("b", label_text(label)), number, part=part, later=later, **more)


@dataclass(frozen=True)
class ChartLayout:
    tokens: Sequence[str]
    layout: str = "matrix"
    posts: bool = True

    @classmethod
    def of(cls, inputs: Inputs) -> "ChartLayout":
        return cls(inputs.sentence.tokens, inputs["layout"], inputs["indices"] == "posts")

    def span(self, i: int, j: int) -> str:
        return f"[{i if self.posts else i + 1},{j}]"

    def name(self, item: Item) -> str:
        if is_word(item.label):
            return quoted(self.tokens[item.start])
        return (
            f"{item.label}{self.span(item.start, item.end)}"
            if item.start < item.end
            else f"empty {item.label}"
        )

    def places(self) -> list[list[tuple[int, int] | None]]:
        """The span at each row and column."""
        n = len(self.tokens)
        if self.layout == "matrix":
            return [[(i, j) if i < j else None for j in range(1, n + 1)] for i in range(n)]
        return [[(i, i + m) if i + m <= n else None for i in range(n)] for m in range(n, 0, -1)]

    def headings(self) -> tuple[list[int], list[int]]:
        n, first = len(self.tokens), 0 if self.posts else 1
        starts = list(range(first, n + first))
        return (
            (starts, list(range(1, n + 1)))
            if self.layout == "matrix"
            else (list(range(n, 0, -1)), starts)
        )

    def html(self, content: Callable[[int, int], Any], kind: str = "") -> Html:
        if not self.tokens:
            return el("p.dim", "A sentence of no words has no cells.")
        cells = [
            [cell(content(*span), part=cell_part(*span)) if span else "" for span in row]
            for row in self.places()
        ]
        rows, columns = self.headings()
        heads = [
            join(el("bdi", token), el("small", number))
            for token, number in zip(self.tokens, columns)
        ]
        return grid(cells, rows, heads, f"chart {self.layout} {kind}")

    def panels(
        self, content: Callable[[int, int], Any], kind: str = "", share: float = 1
    ) -> list[Panel]:
        axes = (
            "rows start, columns end"
            if self.layout == "matrix"
            else "rows give the length, columns the start"
        )
        return [
            Panel("sentence", "Sentence", sentence_strip(self.tokens, self.posts), Place.TOP),
            Panel("chart", f"Chart: {axes}", self.html(content, kind), share=share),
        ]

    def table(self, content: Callable[[int, int], str]) -> Table:
        rows, columns = self.headings()
        header = ["", *(f"{token} {number}" for token, number in zip(self.tokens, columns))]
        body = [
            [head, *(content(*span) if span else "" for span in row)]
            for head, row in zip(rows, self.places())
        ]
        return Table(header, body)
