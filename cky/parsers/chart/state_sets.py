"""State sets of dotted rules: the chart that Earley's parser and the left-corner parser share.

A *state* is an item whose label is a dotted rule: A → α • β [i,j] says that α has been found
between fence posts i and j. A *constituent* is an item whose label is a category.
"""

from collections import defaultdict
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.chart.binarize import BinaryRule
from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.packed_forest import PackedForest

_WEIGHTLESS = BinaryRule("", (), None, None)  # a rule's weight counts once it is finished


class DottedRule(NamedTuple):
    rule: Rule
    dot: int  # the number of symbols before the dot

    @property
    def next_symbol(self) -> Symbol | None:
        """The symbol after the dot, or None if the rule is finished."""
        return self.rule.rhs[self.dot] if self.dot < len(self.rule.rhs) else None

    def __str__(self) -> str:
        symbols = [str(symbol) for symbol in self.rule.rhs]
        return " ".join([self.rule.lhs, "→", *symbols[: self.dot], "•", *symbols[self.dot :]])


def dotted_rule(state: Item) -> DottedRule:
    assert isinstance(state.label, DottedRule)
    return state.label


class EarleyOp(StrEnum):
    PREDICT = "predict"
    SCAN = "scan"
    COMPLETE = "complete"
    PROJECT = "project"  # the left-corner parser begins a rule
    FAIL = "fail"  # a scan finds the wrong word
    FILTER = "filter"  # the left-corner table forbids a projection


_REJECTIONS = (EarleyOp.FAIL, EarleyOp.FILTER)


class EarleyStep(NamedTuple):
    op: EarleyOp
    state: Item
    sources: tuple[Item, ...]  # the states, or the word, that it was made from
    is_new: bool

    @property
    def is_rejected(self) -> bool:
        return self.op in _REJECTIONS


class StateSets:
    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        self.grammar = grammar
        self.words = tuple(words)
        self.root = Item(0, len(words), grammar.start)
        # sets[j] has the states that end at j, and waiting[j, B] those with the dot before B.
        self.sets: list[list[Item]] = [[] for _ in range(len(words) + 1)]
        self.waiting: dict[tuple[int, str], list[Item]] = defaultdict(list)
        self.graph: dict[Item, list[Edge]] = {}  # the backpointers of states and constituents
        self.finished_by: dict[Item, Item] = {}  # a constituent -> the first state that gave it

    def word(self, j: int) -> Item | None:
        """The word that begins at fence post j, if the sentence has not ended."""
        return Item(j, j + 1, Word(self.words[j])) if j < len(self.words) else None

    def add(
        self, op: EarleyOp, state: Item, parts: tuple[Item, ...], sources: tuple[Item, ...]
    ) -> EarleyStep:
        """Add a state made of these parts. One that is there already only gains a backpointer."""
        edges = self.graph.setdefault(state, [])
        is_new = not edges
        if is_new:
            self.sets[state.end].append(state)
        edges.append(Edge(_WEIGHTLESS, parts))
        return EarleyStep(op, state, sources, is_new)

    def advance(self, op: EarleyOp, state: Item, found: Item) -> EarleyStep:
        """Add the state with its dot moved over a word or a constituent."""
        rule, dot = dotted_rule(state)
        advanced = Item(state.start, found.end, DottedRule(rule, dot + 1))
        return self.add(op, advanced, (state, found), (state, self.source_of(found)))

    def source_of(self, found: Item) -> Item:
        """The state that gave a constituent. A word is its own source."""
        return self.finished_by.get(found, found)

    def finish(self, state: Item) -> Item | None:
        """Record the constituent that a finished state gives, and return it if it is new."""
        rule = dotted_rule(state).rule
        constituent = Item(state.start, state.end, rule.lhs)
        edge = Edge(BinaryRule(rule.lhs, (), rule.weight, rule), (state,))
        self.graph.setdefault(constituent, []).append(edge)
        if constituent in self.finished_by:
            return None
        self.finished_by[constituent] = state
        return constituent

    def packed_forest(self) -> PackedForest:
        return PackedForest.below(self.root, PackedForest(self.graph, self.grammar.semiring))
