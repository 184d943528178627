"""The chart: for each span of words, the labels found over it, their values and backpointers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from cky.parsers.chart.binarize import Binarized, BinaryRule, Label, UnitRule, is_word
from cky.weights.equations import best_terms, solve
from cky.weights.semirings import Semiring, Value

Cell = dict[Label, Value]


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
    """A rule was applied. The value of the item that it builds went from `old` to `new`."""

    item: Item
    edge: Edge
    inputs: tuple[Value, ...]  # the values of the edge's parts
    candidate: Value  # their product with the rule's weight
    old: Value | None
    new: Value
    kept: bool  # False if the item had a value at least as good already


class Hypergraph(Protocol):
    """Items with their values and the edges that build them: a chart, or a packed forest."""

    semiring: Semiring

    def value(self, item: Item) -> Value | None: ...
    def best_edge(self, item: Item) -> Edge: ...
    def edges(self, item: Item) -> Iterable[Edge]: ...


def pair_edge(rule: BinaryRule, i: int, k: int, j: int) -> Edge:
    """The edge of A → B C with B over [i,k] and C over [k,j]."""
    B, C = rule.rhs
    return Edge(rule, (Item(i, k, B), Item(k, j, C)))


def unit_edge(unit: UnitRule, i: int, j: int) -> Edge:
    """The edge of a unit rule whose child covers all of [i,j]."""
    rule = unit.rule
    if len(rule.rhs) == 1:
        return Edge(rule, (Item(i, j, rule.rhs[0]),))
    k = j if unit.child == 0 else i
    return pair_edge(rule, i, k, j)


class Chart:
    def __init__(self, grammar: Binarized, words: Sequence[str], semiring: Semiring) -> None:
        self.grammar = grammar
        self.words = tuple(words)
        self.semiring = semiring
        self.root = Item(0, len(words), grammar.grammar.start)
        self.cells: dict[tuple[int, int], Cell] = defaultdict(dict)
        self.back: dict[Item, Edge] = {}
        self.dropped: dict[Item, Value] = {}  # what a beam took out of the cells
        self.empty, self._best_empty_rules = _empty_cell(grammar, semiring)

    def cell(self, i: int, j: int) -> Cell:
        """The labels over [i,j]. All spans of no words share the cell `empty`."""
        return self.cells[i, j] if i < j else self.empty

    def value(self, item: Item) -> Value | None:
        """None if the item is not in the chart."""
        if is_word(item.label):
            return self.semiring.one if self.words[item.start : item.end] == item.label else None
        return self.cell(item.start, item.end).get(item.label)

    def built_value(self, item: Item) -> Value | None:
        """The item's value, even if a beam has dropped it since."""
        return self.dropped[item] if item in self.dropped else self.value(item)

    def ranked_categories(self, i: int, j: int) -> list[tuple[str, Value]]:
        """The cell's categories with their values, best first. Words and helpers are left out."""
        entries = [(A, value) for A, value in self.cell(i, j).items() if isinstance(A, str)]
        rank = self.semiring.rank
        if rank:
            entries.sort(key=lambda entry: rank(entry[1]))
        return entries

    def entry_count(self) -> int:
        """How many entries the cells hold, words and helpers included."""
        n = len(self.words)
        return sum(len(self.cell(i, j)) for j in range(n + 1) for i in range(j))

    def weigh(self, edge: Edge) -> tuple[tuple[Value, ...], Value]:
        """The values of the edge's parts, and their product with the rule's weight."""
        inputs = tuple([self.built_value(part) for part in edge.parts])
        return inputs, self.semiring.product([*inputs, self.semiring.of(edge.rule.weight)])

    def add(self, edge: Edge) -> Apply:
        """Apply a lexical or unary rule: add its product to the item that the edge builds."""
        inputs, product = self.weigh(edge)
        old = self.value(_head(edge))
        total = product if old is None else self.semiring.plus(old, product)
        return self.update(edge, inputs, product, total)

    def update(self, edge: Edge, inputs: tuple[Value, ...], product: Value, total: Value) -> Apply:
        """Store `total` as the value of the item that the edge builds, with its backpointer.

        Where only the best is kept, the first derivation stays unless the product beats it by more
        than rounding.
        """
        item = _head(edge)
        cell = self.cells[item.start, item.end]
        old = cell.get(item.label)
        kept = old is None or not self.semiring.rank or self.semiring.beats(product, old)
        if kept:
            cell[item.label] = total
            self.back[item] = edge
        return Apply(item, edge, inputs, product, old, cell[item.label], kept)

    def best_edge(self, item: Item) -> Edge:
        """The item's backpointer."""
        if item.start < item.end:
            return self.back[item]
        rule = self._best_empty_rules[item.label]
        return Edge(rule, tuple(Item(item.start, item.end, label) for label in rule.rhs))

    def edges(self, item: Item) -> Iterator[Edge]:
        """Every way to build the item. They are found again on demand, so they cost no memory."""
        i, j, A = item
        for rule in self.grammar.by_lhs.get(A, ()):
            if len(rule.rhs) == 2:
                B, C = rule.rhs
                for k in range(i, j + 1):
                    if B in self.cell(i, k) and C in self.cell(k, j):
                        yield pair_edge(rule, i, k, j)
            elif len(rule.rhs) == 1:
                child = Item(i, j, rule.rhs[0])
                if self.value(child) is not None:
                    yield Edge(rule, (child,))
            elif i == j:
                yield Edge(rule, ())


def _head(edge: Edge) -> Item:
    """The item that an edge with at least one part builds."""
    return Item(edge.parts[0].start, edge.parts[-1].end, edge.rule.lhs)


def _empty_cell(grammar: Binarized, semiring: Semiring) -> tuple[Cell, dict[Label, BinaryRule]]:
    """The value of each nullable label over no words, and the rule of its best derivation."""
    if not grammar.nullable:
        return {}, {}
    if ("empty", semiring) not in grammar.memo:
        rules = {
            A: [rule for rule in rules_of_A if grammar.nullable.issuperset(rule.rhs)]
            for A, rules_of_A in grammar.by_lhs.items()
            if A in grammar.nullable
        }
        ways = {A: [(semiring.of(rule.weight), rule.rhs) for rule in rules[A]] for A in rules}
        best = best_terms(ways, semiring) if semiring.rank else {}
        best_rules = {A: rules[A][number] for A, (_, number) in best.items()}
        grammar.memo["empty", semiring] = solve(ways, semiring), best_rules
    return grammar.memo["empty", semiring]
