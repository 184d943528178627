"""The chart: for each span of words, the labels found over it and their values."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky.parsers.chart.binarize import Binarized, BinaryRule, Label, UnitRule, is_word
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

    rule: BinaryRule
    parts: tuple[Item, ...]


class Apply(NamedTuple):
    """A rule gave `item` the value `offer`. The item's value went from `old` to `new`."""

    item: Item
    edge: Edge
    inputs: tuple[Value, ...]
    candidate: Value
    old: Value | None
    new: Value
    kept: bool


def pair_edge(rule: BinaryRule, i: int, k: int, j: int) -> Edge:
    return Edge(rule, (Item(i, k, rule.rhs[0]), Item(k, j, rule.rhs[1])))


def unit_edge(unit: UnitRule, i: int, j: int) -> Edge:
    if len(unit.rule.rhs) == 1:
        return Edge(unit.rule, (Item(i, j, unit.rule.rhs[0]),))
    return pair_edge(unit.rule, i, i if unit.solid else j, j)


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
        return inputs, self.semiring.product([*inputs, self.semiring.of(edge.rule.weight)])

    def add(self, i: int, j: int, edge: Edge) -> Apply:
        """chart[i, j, A] ⊕= chart[i, k, B] ⊗ chart[k, j, C] ⊗ weight(A → B C)"""
        semiring, cell, item = self.semiring, self.cells[i, j], Item(i, j, edge.rule.lhs)
        inputs, candidate = self.weigh(edge)
        old = cell.get(item.label)
        kept = old is None or not semiring.rank or semiring.beats(candidate, old)
        if kept:
            cell[item.label] = candidate if old is None else semiring.plus(old, candidate)
            self.back[item] = edge
        return Apply(item, edge, inputs, candidate, old, cell[item.label], kept)

    def best_edge(self, item: Item) -> Edge:
        if item.start < item.end:
            return self.back[item]
        rule = self._empty_back[item.label]
        return Edge(rule, tuple(item._replace(label=label) for label in rule.rhs))

    def edges(self, item: Item) -> Iterator[Edge]:
        """Every way to build the item. They are found again on demand, so they cost no memory."""
        i, j, label = item
        for rule in self.grammar.by_lhs.get(label, ()):
            if len(rule.rhs) == 2:
                left, right = rule.rhs
                for k in range(i, j + 1):
                    if left in self.cell(i, k) and right in self.cell(k, j):
                        yield pair_edge(rule, i, k, j)
            elif rule.rhs:
                if self.value(part := Item(i, j, rule.rhs[0])) is not None:
                    yield Edge(rule, (part,))
            elif i == j:
                yield Edge(rule, ())


def _empty_cell(
    grammar: Binarized, semiring: Semiring
) -> tuple[dict[Label, Value], dict[Label, BinaryRule]]:
    if not grammar.empty:
        return {}, {}
    if ("empty", semiring) not in grammar.memo:
        rules = {
            label: [rule for rule in rules if grammar.empty.issuperset(rule.rhs)]
            for label, rules in grammar.by_lhs.items()
            if label in grammar.empty
        }
        ways = {a: [(semiring.of(rule.weight), rule.rhs) for rule in rules[a]] for a in rules}
        best = best_ways(ways, semiring) if semiring.rank else {}
        back = {label: rules[label][k] for label, (_, k) in best.items()}
        grammar.memo["empty", semiring] = solve(ways, semiring), back
    return grammar.memo["empty", semiring]
