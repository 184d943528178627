"""The grammar that the passes edit. With each rule it keeps the way to restore a tree."""

import math
from collections.abc import Sequence
from functools import partial

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar, Production, RightSide, Rule
from cky.grammar.rewrite.change import AddedRule
from cky.grammar.rewrite.restore import Restorer, build_node

MANY_HELPERS = 1_000  # past this, the search for a free number does not start again from 1


def probability_above_one() -> CkyError:
    return CkyError(
        "Some rules would get a probability above 1, because a category's probabilities sum to "
        "more than 1. Normalise the grammar first."
    )


class MutableGrammar:
    def __init__(self, grammar: Grammar) -> None:
        self.start = grammar.start
        self.weights = grammar.weights
        self.restorers: dict[Production, Restorer] = {}
        self.helpers: dict[object, str] = {}  # what a helper category stands for -> its name
        self._treebank = grammar.treebank
        self._by_lhs: dict[str, dict[RightSide, Rule]] = {}
        self._names = set(grammar.categories)
        for rule in grammar.rules:
            self.add(rule.lhs, rule.rhs, [rule.weight], partial(build_node, rule.lhs))

    def rules(self) -> list[Rule]:
        """A list that later edits leave alone."""
        return [rule for rules in self._by_lhs.values() for rule in rules.values()]

    def rules_of(self, lhs: str) -> list[Rule]:
        return list(self._by_lhs.get(lhs, {}).values())

    def find(self, lhs: str, rhs: RightSide) -> Rule | None:
        return self._by_lhs.get(lhs, {}).get(rhs)

    def snapshot(self) -> Grammar:
        """The grammar as it now stands, with the start symbol's rules first."""
        rules = sorted(self.rules(), key=lambda rule: rule.lhs != self.start)
        return Grammar(tuple(rules), self.start, self.weights, self._treebank)

    @property
    def neutral_weight(self) -> float:
        """The weight of a rule that does not change the weight of a tree."""
        return 0.0 if self.weights == "cost" else 1.0

    def new_category(self, name: str) -> str:
        """Reserve an unused name: this one if it is free, or else this one with a number."""
        if name in self._names:
            return self._first_free_name(name, 2)
        self._names.add(name)
        return name

    def new_numbered_category(self) -> str:
        """Reserve one of X1, X2, …"""
        first_number = len(self.helpers) if len(self.helpers) > MANY_HELPERS else 1
        return self._first_free_name("X", first_number)

    def _first_free_name(self, stem: str, number: int) -> str:
        while f"{stem}{number}" in self._names:
            number += 1
        name = f"{stem}{number}"
        self._names.add(name)
        return name

    def remove(self, rule: Rule) -> Restorer:
        """Returns the rule's restorer, for the rules that take its place."""
        del self._by_lhs[rule.lhs][rule.rhs]
        return self.restorers.pop(rule.production)

    def add(
        self,
        lhs: str,
        rhs: RightSide,
        factors: Sequence[float | None],
        restorer: Restorer,
        divisor: float = 1.0,
    ) -> AddedRule:
        """Add a rule whose weight is the product of the factors (as costs, their sum).

        If the rule is there already, probabilities add up and the lower cost stays. Trees are
        restored as for the better of the two.
        """
        known_factors: tuple[float, ...] = ()
        if self.weights != "none":
            known_factors = tuple(factor for factor in factors if factor is not None)
        weight = self._product(known_factors, divisor)
        rules = self._by_lhs.setdefault(lhs, {})
        old = rules.get(rhs)
        if old is None:
            self.restorers[lhs, rhs] = restorer
            limits.check(len(self.restorers), limits.RULES, "The converted grammar", "rules")
        elif weight is not None and old.weight is not None:
            if self._is_better(weight, old.weight):
                self.restorers[lhs, rhs] = restorer
            weight = min(weight, old.weight) if self.weights == "cost" else weight + old.weight
        rule = Rule(lhs, rhs, weight)
        rules[rhs] = rule
        return AddedRule(rule, known_factors, divisor, old)

    def _product(self, factors: Sequence[float], divisor: float) -> float | None:
        if not factors:
            return None
        return sum(factors) if self.weights == "cost" else math.prod(factors) / divisor

    def _is_better(self, weight: float, other: float) -> bool:
        return weight < other if self.weights == "cost" else weight > other
