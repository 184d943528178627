"""State sets of dotted rules: the chart that Earley's parser and the left-corner parser share."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.chart.binarize import BinaryRule
from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.forest import PackedForest

_JOIN = BinaryRule("", (), None, None)  # moving a dot has no weight


class Dotted(NamedTuple):
    rule: Rule
    dot: int

    @property
    def next(self) -> Symbol | None:
        return self.rule.rhs[self.dot] if self.dot < len(self.rule.rhs) else None

    def __str__(self) -> str:
        symbols = [str(symbol) for symbol in self.rule.rhs]
        return " ".join([self.rule.lhs, "→", *symbols[: self.dot], "•", *symbols[self.dot :]])


class Step(NamedTuple):
    op: str  # predict, scan, complete, project; "fail" is a scan of the wrong word
    item: Item
    sources: tuple[Item, ...]
    new: bool


def dotted(item: Item) -> Dotted:
    assert isinstance(item.label, Dotted)
    return item.label


class StateSets:
    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        self.grammar = grammar
        self.words = tuple(words)
        self.root = Item(0, len(words), grammar.start)
        self.sets: list[list[Item]] = [[] for _ in range(len(words) + 1)]
        self.waiting: dict[tuple[int, Symbol], list[Item]] = defaultdict(list)
        self.graph: dict[Item, list[Edge]] = {}
        self.finisher: dict[Item, Item] = {}  # a constituent -> the first state that finished it

    def add(self, op: str, item: Item, parts: tuple[Item, ...], sources: tuple[Item, ...]) -> Step:
        if new := item not in self.graph:
            self.sets[item.end].append(item)
        self.graph.setdefault(item, []).append(Edge(_JOIN, parts))
        return Step(op, item, sources, new)

    def word(self, j: int) -> Item | None:
        return Item(j, j + 1, Word(self.words[j])) if j < len(self.words) else None

    def advance(self, op: str, item: Item, over: Item) -> Step:
        """Move the dot over a word or a finished constituent."""
        moved = Item(item.start, over.end, Dotted(dotted(item).rule, dotted(item).dot + 1))
        return self.add(op, moved, (item, over), (item, self.finisher.get(over, over)))

    def scan(self, item: Item) -> Step:
        word = self.word(item.end)
        if word and word.label == dotted(item).next:
            return self.advance("scan", item, word)
        return Step("fail", item, (), False)

    def wait(self, item: Item, category: str) -> Iterator[Step]:
        """Wait for the category. If it has been found empty here already, move on over it now."""
        self.waiting[item.end, category].append(item)
        if (empty := Item(item.end, item.end, category)) in self.graph:
            yield self.advance("complete", item, empty)

    def finish(self, item: Item) -> Item | None:
        """Record the constituent that a finished state gives, and return it if it is new."""
        rule = dotted(item).rule
        found = Item(item.start, item.end, rule.lhs)
        self.graph.setdefault(found, []).append(
            Edge(BinaryRule(rule.lhs, (), rule.weight, rule), (item,))
        )
        return found if self.finisher.setdefault(found, item) is item else None

    def complete(self, found: Item) -> Iterator[Step]:
        for item in self.waiting.get((found.start, str(found.label)), ()):
            yield self.advance("complete", item, found)

    def packed(self) -> PackedForest:
        return PackedForest.below(self.root, PackedForest(self.graph, self.grammar.semiring))
