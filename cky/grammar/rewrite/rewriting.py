"""A set of rules under change, which remembers how to undo each change on a tree."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from nltk import Tree

from cky import limits
from cky.grammar.model import Grammar, Rule, Symbol

# What a rule's restored parts amount to in the original rules: a tree or, for a helper, its parts.
Restore = Callable[[list[Any]], Any]


class Added(NamedTuple):
    rule: Rule
    factors: tuple[float, ...] = ()  # multiplied (or, as costs, added) to give the offer
    divisor: float = 1.0
    old: Rule | None = None  # the same rule as it stood before, now merged with the offer


class Rewriting:
    def __init__(self, grammar: Grammar) -> None:
        self.original = grammar
        self.start = grammar.start
        self.rules: dict[str, dict[tuple[Symbol, ...], Rule]] = {}
        self.restorers: dict[object, Restore] = {}
        self.names = set(grammar.categories)
        self.helpers: dict[object, str] = {}
        self.size = 0
        for rule in grammar.rules:
            self.add(rule.lhs, rule.rhs, [rule.weight], partial(Tree, rule.lhs))

    def __iter__(self) -> Iterator[Rule]:
        return iter([rule for rules in self.rules.values() for rule in rules.values()])

    def grammar(self) -> Grammar:
        rules = sorted(self, key=lambda rule: rule.lhs != self.start)
        return Grammar(tuple(rules), self.start, self.original.weights, self.original.treebank)

    @property
    def one(self) -> float:
        return 0.0 if self.original.weights == "cost" else 1.0

    def fresh(self, name: str, numbered: bool = False) -> str:
        """An unused category name: the name itself if possible, else with a number."""
        number = len(self.helpers) if numbered and len(self.helpers) > 1000 else 2 - numbered
        if numbered or name in self.names:
            while f"{name}{number}" in self.names:
                number += 1
            name = f"{name}{number}"
        self.names.add(name)
        return name

    def remove(self, rule: Rule) -> Restore:
        del self.rules[rule.lhs][rule.rhs]
        self.size -= 1
        return self.restorers.pop(rule[:2])

    def add(
        self,
        lhs: str,
        rhs: tuple[Symbol, ...],
        factors: list[float | None],
        restore: Restore,
        divisor: float = 1.0,
    ) -> Added:
        """Add a rule. If it is there already, probabilities add up and the lower cost stays."""
        costs = self.original.weights == "cost"
        known = (
            () if self.original.weights == "none" else tuple(f for f in factors if f is not None)
        )
        weight = (sum(known) if costs else math.prod(known) / divisor) if known else None
        old = self.rules.setdefault(lhs, {}).get(rhs)
        if old is None:
            self.restorers[lhs, rhs] = restore
            self.size += 1
            limits.check(self.size, limits.RULES, "The converted grammar", "rules")
        elif weight is not None and old.weight is not None:
            if weight < old.weight if costs else weight > old.weight:
                self.restorers[lhs, rhs] = restore
            weight = min(weight, old.weight) if costs else weight + old.weight
        self.rules[lhs][rhs] = rule = Rule(lhs, rhs, weight)
        return Added(rule, known, divisor, old)
