"""The grammar as CKY uses it: no right side is longer than two, and the user's rules are kept.

VP → V NP PP becomes ⟨V NP⟩ → V NP and VP → ⟨V NP⟩ PP. Rules that begin alike share a helper.
"""

import heapq
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

from cky.grammar.analysis import nullable
from cky.grammar.model import Grammar, Rule, Symbol, Word, spell
from cky.support.graphs import components


@dataclass(frozen=True, eq=False)
class Helper:
    """The first symbols of a long right side, found together."""

    symbols: tuple[Symbol, ...]

    def __str__(self) -> str:
        return f"⟨{spell(self.symbols)}⟩"


Label = Hashable  # a category, a Word or a Helper


class BinaryRule(NamedTuple):
    """A rule of at most two parts. `original` is the user's rule that it completes, if any."""

    lhs: Label
    rhs: tuple[Label, ...]
    weight: float | None
    original: Rule | None

    def __str__(self) -> str:
        return f"{self.lhs} → {spell(self.rhs)}"


class UnitRule(NamedTuple):
    """A link that covers no more words than its part number `solid`: any other part is empty."""

    rule: BinaryRule
    solid: int


class UnaryComponent(NamedTuple):
    """Labels that unit links join in a cycle, or one label that is in no cycle."""

    labels: tuple[Label, ...]
    cyclic: bool


class Binarized:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.rules: list[BinaryRule] = []
        self.empty: set[Label] = set(nullable(grammar))
        self._helpers: dict[tuple[Label, ...], Helper] = {}
        for rule in grammar.rules:
            rhs = rule.rhs if len(rule.rhs) < 3 else (self._prefix(rule.rhs[:-1]), rule.rhs[-1])
            self.rules.append(BinaryRule(rule.lhs, rhs, rule.weight, rule))
        self.by_lhs: dict[Label, list[BinaryRule]] = defaultdict(list)
        self.pairs: dict[tuple[Label, ...], list[BinaryRule]] = {}
        self.units: dict[Label, list[UnitRule]] = {}
        for binary_rule in self.rules:
            self._index(binary_rule)
        self.paired = {label for pair in self.pairs for label in pair}
        self._groups = [self._group(labels) for labels in components(self.units, self._above)][::-1]
        self._place = {label: k for k, group in enumerate(self._groups) for label in group.labels}
        self.memo: dict[Any, Any] = {}  # what parsers work out once for each grammar

    def _prefix(self, symbols: tuple[Symbol, ...]) -> Label:
        label: Label = symbols[0]
        for length, symbol in enumerate(symbols[1:], 2):
            pair = (label, symbol)
            if pair not in self._helpers:
                self._helpers[pair] = helper = Helper(symbols[:length])
                self.rules.append(BinaryRule(helper, pair, None, None))
                if self.empty.issuperset(pair):
                    self.empty.add(helper)
            label = self._helpers[pair]
        return label

    def _index(self, rule: BinaryRule) -> None:
        self.by_lhs[rule.lhs].append(rule)
        if len(rule.rhs) == 2:
            self.pairs.setdefault(rule.rhs, []).append(rule)
        for solid, label in enumerate(rule.rhs):
            if len(rule.rhs) == 1 or rule.rhs[1 - solid] in self.empty:
                self.units.setdefault(label, []).append(UnitRule(rule, solid))

    def _above(self, label: Label) -> list[Label]:
        return [unit.rule.lhs for unit in self.units.get(label, ())]

    def _group(self, labels: list[Label]) -> UnaryComponent:
        return UnaryComponent(tuple(labels), len(labels) > 1 or labels[0] in self._above(labels[0]))

    def groups_from(self, labels: Iterable[Label]) -> Iterator[UnaryComponent]:
        """The groups of these labels and of all that unit links build on them, lowest first."""
        seen = {self._place[label] for label in labels if label in self.units}
        waiting = sorted(seen)
        while waiting:
            group = self._groups[heapq.heappop(waiting)]
            yield group
            for label in group.labels:
                for parent in self._above(label):
                    if parent in self.units and self._place[parent] not in seen:
                        seen.add(self._place[parent])
                        heapq.heappush(waiting, self._place[parent])


def is_word(label: Label) -> bool:
    return isinstance(label, Word)


_of_an_equal = lru_cache(maxsize=4)(Binarized)


def binarized(grammar: Grammar) -> Binarized:
    """Built once for a grammar, and shared with the latest equal ones."""
    if Binarized not in grammar.memo:  # comparing large grammars takes as long as a parse
        grammar.memo[Binarized] = _of_an_equal(grammar)
    return grammar.memo[Binarized]
