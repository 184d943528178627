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
from cky.support.caching import cached_property
from cky.support.graphs import strongly_connected_components


@dataclass(frozen=True, eq=False)
class Helper:
    """The first symbols of a long right side, found together."""

    symbols: tuple[Symbol, ...]

    def __str__(self) -> str:
        return f"⟨{spell(self.symbols)}⟩"


Label = Hashable  # a category, a Word or a Helper


def is_word(label: Label) -> bool:
    return isinstance(label, Word)


class BinaryRule(NamedTuple):
    """A rule of at most two parts. `original` is the user's rule that it completes, if any."""

    lhs: Label
    rhs: tuple[Label, ...]
    weight: float | None
    original: Rule | None

    def __str__(self) -> str:
        return f"{self.lhs} → {spell(self.rhs)}"


class UnitRule(NamedTuple):
    """A rule that applies within one cell: A → B, or a pair of B and a nullable label."""

    rule: BinaryRule
    child: int  # the position of B on the right side


class UnaryComponent(NamedTuple):
    """Labels that unit rules join in a cycle, or one label that is in no cycle."""

    labels: tuple[Label, ...]
    cyclic: bool


class Binarized:
    """The binary rules of a grammar, indexed in the ways that parsers look them up."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.rules: list[BinaryRule] = []
        self.nullable: set[Label] = set(nullable(grammar))
        self._helpers: dict[tuple[Label, Label], Helper] = {}
        for rule in grammar.rules:
            self._binarize(rule)

        self.pairs: dict[tuple[Label, ...], list[BinaryRule]] = {}  # (B, C) -> each A → B C
        self.units: dict[Label, list[UnitRule]] = {}  # B -> each A → B
        for binary_rule in self.rules:
            self._index(binary_rule)
        self.paired = {label for pair in self.pairs for label in pair}  # each B and C

        self.components = self._unary_components()
        self._component_number = {
            label: number
            for number, component in enumerate(self.components)
            for label in component.labels
        }
        self._numbers_above = [self._parent_numbers(component) for component in self.components]
        self.memo: dict[Hashable, Any] = {}  # what parsers compute once for each grammar

    @cached_property
    def by_lhs(self) -> dict[Label, list[BinaryRule]]:
        groups = defaultdict(list)
        for rule in self.rules:
            groups[rule.lhs].append(rule)
        return groups

    def components_above(self, labels: Iterable[Label]) -> Iterator[UnaryComponent]:
        """The components of these labels and of all that unit rules build on them, lowest first.

        The labels are categories and helpers. A word is in no component.
        """
        seen = {self._component_number[label] for label in labels if label in self.units}
        heap = sorted(seen)
        while heap:
            lowest = heapq.heappop(heap)
            yield self.components[lowest]
            for number in self._numbers_above[lowest] - seen:
                seen.add(number)
                heapq.heappush(heap, number)

    def _binarize(self, rule: Rule) -> None:
        rhs: tuple[Label, ...] = rule.rhs
        if len(rhs) > 2:
            rhs = (self._helper_for(rule.rhs[:-1]), rule.rhs[-1])
        self.rules.append(BinaryRule(rule.lhs, rhs, rule.weight, rule))

    def _helper_for(self, symbols: tuple[Symbol, ...]) -> Label:
        """The helper over these symbols. It and the shorter ones get their rules on first use."""
        label: Label = symbols[0]
        for length, symbol in enumerate(symbols[1:], 2):
            pair = (label, symbol)
            if pair not in self._helpers:
                helper = Helper(symbols[:length])
                self._helpers[pair] = helper
                self.rules.append(BinaryRule(helper, pair, None, None))
                if self.nullable.issuperset(pair):
                    self.nullable.add(helper)
            label = self._helpers[pair]
        return label

    def _index(self, rule: BinaryRule) -> None:
        if len(rule.rhs) == 1:
            self.units.setdefault(rule.rhs[0], []).append(UnitRule(rule, 0))
        elif len(rule.rhs) == 2:
            B, C = rule.rhs
            self.pairs.setdefault(rule.rhs, []).append(rule)
            if C in self.nullable:
                self.units.setdefault(B, []).append(UnitRule(rule, 0))
            if B in self.nullable:
                self.units.setdefault(C, []).append(UnitRule(rule, 1))

    def _unary_parents(self, label: Label) -> list[Label]:
        return [unit.rule.lhs for unit in self.units.get(label, ())]

    def _unary_components(self) -> list[UnaryComponent]:
        """The strongly connected components of the unit rules, children before parents."""
        roots: list[Label] = []
        for child in self.units:
            roots += self._unary_parents(child) if is_word(child) else [child]
        found = []
        for labels in reversed(strongly_connected_components(roots, self._unary_parents)):
            cyclic = len(labels) > 1 or labels[0] in self._unary_parents(labels[0])
            found.append(UnaryComponent(tuple(labels), cyclic))
        return found

    def _parent_numbers(self, component: UnaryComponent) -> set[int]:
        """The components that its unit rules lead to, if they have unit rules themselves."""
        parents = (parent for label in component.labels for parent in self._unary_parents(label))
        return {self._component_number[parent] for parent in parents if parent in self.units}


_binarize_cached = lru_cache(maxsize=4)(Binarized)


def binarized(grammar: Grammar) -> Binarized:
    """Built once for a grammar, and shared with the latest equal ones."""
    if Binarized not in grammar.memo:  # comparing large grammars takes as long as a parse
        grammar.memo[Binarized] = _binarize_cached(grammar)
    return grammar.memo[Binarized]
