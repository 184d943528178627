"""The chart: for each span of words, the labels found over it and their values."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky.parsers.chart.binarize import Binarized, Label, Link, Unit, is_word
from cky.weights.equations import best_ways, solve
from cky.weights.semirings import Semiring, Value


class Item(NamedTuple):
    """A label over the words between two fence posts."""

    start: int
    end: int
    label: Label

    def __str__(self) -> str:
        return f"{self.label}[{self.start},{self.end}]"


class Edge(NamedTuple):
    """One way to build an item: a backpointer."""

    link: Link
    parts: tuple[Item, ...]


class Apply(NamedTuple):
    """A rule gave `item` the value `offer`. The item's value went from `old` to `new`."""

    item: Item
    edge: Edge
    inputs: tuple[Value, ...]
    offer: Value
    old: Value | None
    new: Value
    kept: bool


def pair_edge(link: Link, i: int, k: int, j: int) -> Edge:
    return Edge(link, (Item(i, k, link.rhs[0]), Item(k, j, link.rhs[1])))


def unit_edge(unit: Unit, i: int, j: int) -> Edge:
    if len(unit.link.rhs) == 1:
        return Edge(unit.link, (Item(i, j, unit.link.rhs[0]),))
    return pair_edge(unit.link, i, i if unit.solid else j, j)


class Chart:
    def __init__(self, grammar: Binarized, words: Sequence[str], semiring: Semiring) -> None:
        self.grammar = grammar
        self.words = tuple(words)
        self.semiring = semiring
        self.root = Item(0, len(words), grammar.grammar.start)
        self.cells: dict[tuple[int, int], dict[Label, Value]] = defaultdict(dict)
        self.back: dict[Item, Edge] = {}
        self.empty, self._empty_back = _empty_cell(grammar, semiring)

    def cell(self, i: int, j: int) -> dict[Label, Value]:
        """All spans of no words share one cell."""
        return self.cells[i, j] if i < j else self.empty

    def value(self, item: Item) -> Value | None:
        if is_word(item.label):
            return self.semiring.one if self.words[item.start : item.end] == item.label else None
        return self.cell(item.start, item.end).get(item.label)

    def weigh(self, edge: Edge) -> tuple[tuple[Value, ...], Value]:
        """The values of the edge's parts, and their product with the rule's weight."""
        inputs = tuple([self.value(part) for part in edge.parts])
        return inputs, self.semiring.product([*inputs, self.semiring.of(edge.link.weight)])

    def add(self, i: int, j: int, edge: Edge) -> Apply:
        """chart[i, j, A] ⊕= chart[i, k, B] ⊗ chart[k, j, C] ⊗ weight(A → B C)"""
        semiring, cell, item = self.semiring, self.cells[i, j], Item(i, j, edge.link.lhs)
        inputs, offer = self.weigh(edge)
        old = cell.get(item.label)
        kept = old is None or not semiring.rank or semiring.beats(offer, old)
        if kept:
            cell[item.label] = offer if old is None else semiring.plus(old, offer)
            self.back[item] = edge
        return Apply(item, edge, inputs, offer, old, cell[item.label], kept)

    def best_edge(self, item: Item) -> Edge:
        if item.start < item.end:
            return self.back[item]
        link = self._empty_back[item.label]
        return Edge(link, tuple(item._replace(label=label) for label in link.rhs))

    def edges(self, item: Item) -> Iterator[Edge]:
        """Every way to build the item. They are found again on demand, so they cost no memory."""
        i, j, label = item
        for link in self.grammar.by_lhs.get(label, ()):
            if len(link.rhs) == 2:
                left, right = link.rhs
                for k in range(i, j + 1):
                    if left in self.cell(i, k) and right in self.cell(k, j):
                        yield pair_edge(link, i, k, j)
            elif link.rhs:
                if self.value(part := Item(i, j, link.rhs[0])) is not None:
                    yield Edge(link, (part,))
            elif i == j:
                yield Edge(link, ())


def _empty_cell(
    grammar: Binarized, semiring: Semiring
) -> tuple[dict[Label, Value], dict[Label, Link]]:
    if not grammar.empty:
        return {}, {}
    if ("empty", semiring) not in grammar.memo:
        links = {
            label: [link for link in links if grammar.empty.issuperset(link.rhs)]
            for label, links in grammar.by_lhs.items()
            if label in grammar.empty
        }
        ways = {a: [(semiring.of(link.weight), link.rhs) for link in links[a]] for a in links}
        best = best_ways(ways, semiring) if semiring.rank else {}
        back = {label: links[label][k] for label, (_, k) in best.items()}
        grammar.memo["empty", semiring] = solve(ways, semiring), back
    return grammar.memo["empty", semiring]
