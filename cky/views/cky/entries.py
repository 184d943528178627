"""The entries that the steps write into the chart's cells."""

from collections.abc import Sequence
from dataclasses import dataclass

from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.forest import TIE_DIGITS
from cky.scene.chart_table import label_text, value_part
from cky.scene.marks import Role
from cky.scene.step import Arrow
from cky.scene.weight_format import Unit, WeightFormat
from cky.support.numbers import DIGITS
from cky.weights.semirings import Value

FULL_DIGITS_WORDS = 8  # the cells of a longer sentence round their probabilities
ROUNDED_DIGITS = 3


@dataclass
class Entry:
    """A line in a cell. An item has one, or one for each derivation where all are kept."""

    item: Item
    part: str
    value: Value
    exact: str  # its value as captions write it
    texts: list[str]  # each text that its value has had in the cell

    def __str__(self) -> str:
        return f"{label_text(self.item.label)} {self.exact}".strip()

    def text_change(self) -> dict[str, str]:
        """What a step must change to show the latest value. The panel has the first."""
        return {value_part(self.part): self.texts[-1]} if len(self.texts) > 1 else {}


class Entries:
    def __init__(self, weight_format: WeightFormat, word_count: int) -> None:
        self.weight_format = weight_format
        probabilities = weight_format.logs and weight_format.unit == Unit.PROBABILITY
        self.rounded = probabilities and word_count > FULL_DIGITS_WORDS
        self.written: list[Entry] = []
        self.by_item: dict[Item, list[Entry]] = {}
        self.loser_parts: dict[tuple[int, int], str] = {}  # by cell

    def cell_text(self, value: Value) -> str:
        return self.weight_format(value, ROUNDED_DIGITS if self.rounded else DIGITS)

    def add(self, item: Item, value: Value) -> Entry:
        """Write a new entry."""
        exact = "" if is_word(item.label) else self.weight_format(value)
        text = self.cell_text(value) if exact else ""
        entry = Entry(item, f"e{len(self.written)}", value, exact, [text])
        self.written.append(entry)
        self.by_item.setdefault(item, []).append(entry)
        return entry

    def set(self, item: Item, value: Value) -> Entry:
        """Change the value of the item's entry, or write its first."""
        if item not in self.by_item:
            return self.add(item, value)
        entry = self.by_item[item][-1]
        entry.value = value
        entry.exact = self.weight_format(value)
        entry.texts.append(self.cell_text(value))
        return entry

    def add_loser(self, i: int, j: int) -> str:
        """Give the cell a place where a rejected candidate shows for one step. Returns its part."""
        return self.loser_parts.setdefault((i, j), f"x{i}_{j}")

    def parts(self, item: Item) -> list[str]:
        return [entry.part for entry in self.by_item.get(item, ())]

    def ranked_parts(self, item: Item) -> list[str]:
        """The parts of the item's entries, best first."""
        entries = self.by_item.get(item, [])
        rank = self.weight_format.semiring.rank
        if rank and len(entries) > 1:
            entries = sorted(entries, key=lambda entry: round(rank(entry.value), TIE_DIGITS))
        return [entry.part for entry in entries]

    def best_parts(self, item: Item) -> list[str]:
        """The part of the item's best entry, if it has any."""
        return self.ranked_parts(item)[:1]

    def best_arrows(self, item: Item, edge: Edge) -> list[Arrow]:
        """The item's backpointer, between the best entries."""
        sources = [self.best_parts(part) for part in edge.parts]
        return [arrow for part in self.best_parts(item) for arrow in arrows(part, edge, sources)]


def arrows(part: str, edge: Edge, sources: Sequence[Sequence[str]]) -> list[Arrow]:
    """From an entry to those that it is built from. A word that is looked up gets no arrow."""
    if len(edge.parts) == 1 and is_word(edge.parts[0].label):
        return []
    return [
        Arrow(part, source, role)
        for role, side in zip((Role.LEFT, Role.RIGHT), sources)
        for source in side
        if source != part
    ]
