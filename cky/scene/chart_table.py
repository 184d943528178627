"""The triangular chart, in the layouts and numberings that lecturers use.

Its cells are one DataFrame, from which both the page's HTML and the exported table are made.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.frame import by_length, chart_frame
from cky.scene.markup import Html, cell, el, join, sentence_strip
from cky.scene.panel import Panel, Place
from cky.scene.scene import Table
from cky.scene.setting import Setting
from cky.scene.tables import grid
from cky.scene.view import Inputs
from cky.support.wording import quoted

if TYPE_CHECKING:
    from pandas import DataFrame

ROOMY_WORDS = 6  # a chart of more words is drawn compactly

CellContent = Callable[[int, int], object]  # the fence posts of a cell -> what it holds


class Layout(StrEnum):
    MATRIX = "matrix"
    STAIRCASE = "staircase"


class Indices(StrEnum):
    POSTS = "posts"
    WORDS = "words"


LAYOUT = Setting(
    "layout",
    "Chart layout",
    Layout.MATRIX,
    {Layout.MATRIX: "Upper triangle", Layout.STAIRCASE: "Staircase"},
)
INDICES = Setting(
    "indices",
    "Number the cells by",
    Indices.POSTS,
    {Indices.POSTS: "Fence posts", Indices.WORDS: "Words, from 1"},
)
_TITLES = {
    Layout.MATRIX: "Chart: rows start, columns end",
    Layout.STAIRCASE: "Chart: rows give the length, columns the start",
}


def cell_part(i: int, j: int) -> str:
    return f"c{i}_{j}"


def cell_parts(i: int, j: int) -> list[str]:
    """The part of the span's cell. A span of no words has none."""
    return [cell_part(i, j)] if i < j else []


def value_part(entry_part: str) -> str:
    """The part of the number in an entry."""
    return f"{entry_part}v"


def label_text(label: Label) -> str:
    return quoted(label) if is_word(label) else str(label)


def entry(
    label: Label, value: str, part: str, later: bool = True, room: int = 0, opens: int | None = None
) -> Html:
    """One line of a cell, with `room` for a value of that many characters.

    A click on it `opens` the drawing of that number.
    """
    content = [el("b", label_text(label))]
    if room:
        content.append(el("span.value", value, part=value_part(part), style=f"min-width:{room}ch"))
    elif value:
        content.append(el("span.value", value, part=value_part(part)))
    tag = "span.entry" if isinstance(label, str) else "span.entry.dim"
    if opens is None:
        return el(tag, content, part=part, later=later)
    return el(tag, content, part=part, later=later, data_open=opens, role="button", tabindex=0)


@dataclass(frozen=True)
class ChartLayout:
    tokens: Sequence[str]
    layout: Layout = Layout.MATRIX
    posts: bool = True  # are spans numbered by fence posts, or by words from 1?

    @classmethod
    def of(cls, inputs: Inputs) -> "ChartLayout":
        return cls(inputs.sentence.tokens, inputs[LAYOUT], inputs[INDICES] == Indices.POSTS)

    @property
    def is_long(self) -> bool:
        """Does the chart need tight cells and short numbers?"""
        return len(self.tokens) > ROOMY_WORDS

    def span(self, i: int, j: int) -> str:
        return f"[{i if self.posts else i + 1},{j}]"

    def name(self, item: Item) -> str:
        """An item as captions write it."""
        if is_word(item.label):
            return quoted(self.tokens[item.start])
        if item.start == item.end:
            return f"empty {item.label}"
        return f"{item.label}{self.span(item.start, item.end)}"

    def frame(self, content: CellContent) -> "DataFrame":
        """The cells, arranged and numbered as the reader sees them."""
        frame = chart_frame(len(self.tokens), content)
        if not self.posts:
            frame.index += 1
        return by_length(frame) if self.layout == Layout.STAIRCASE else frame

    def html(self, content: CellContent, kind: str = "") -> Html:
        """The chart for the page. `kind` is a further CSS class."""
        if not self.tokens:
            return el("p.dim", "A sentence of no words has no cells.")
        from pandas import Index

        frame = self.frame(lambda i, j: cell(content(i, j), part=cell_part(i, j)))
        headings = [
            join(el("bdi", token), el("small", number))
            for token, number in zip(self.tokens, frame.columns)
        ]
        frame.columns = Index(headings, dtype=object)
        size = " long" if self.is_long else ""
        return grid(frame, f"chart {self.layout}{size} {kind}")

    def panels(self, content: CellContent, kind: str = "", share: float = 1) -> list[Panel]:
        """The sentence and the chart."""
        return [
            Panel("sentence", "Sentence", sentence_strip(self.tokens, self.posts), Place.TOP),
            Panel("chart", _TITLES[self.layout], self.html(content, kind), share=share),
        ]

    def table(self, content: Callable[[int, int], str]) -> Table:
        """The chart for export."""
        frame = self.frame(content)
        headings = [f"{token} {number}" for token, number in zip(self.tokens, frame.columns)]
        return Table(["", *headings], [list(row) for row in frame.itertuples(name=None)])
