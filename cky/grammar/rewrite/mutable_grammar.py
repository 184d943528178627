"""The grammar that the passes edit. With each rule it keeps the way to restore a tree."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar, Production, RightSide, Rule
from cky.grammar.rewrite.change import AddedRule
from cky.grammar.rewrite.restore import Restorer, build_node
from cky.support.numbers import clean

MANY_HELPERS = 1_000  # past this, the search for a free number does not start again from 1
MOST_PRIMES = 2  # after A′ and A′′ come A′3, A′4, …
ONE_WITH_ROUNDING_ERROR = 1.000001


def probability_above_one() -> CkyError:
    return CkyError(
        "Some rules would get a probability above 1, because a category's probabilities sum to "
        "more than 1. Normalise the grammar first."
    )


def divergent_sum(subject: str) -> CkyError:
    return CkyError(
        f"The sum over {subject} diverges, because a category's probabilities sum to more than 1."
        " Normalise the grammar first."
    )


def no_sentence(start: str) -> CkyError:
    return CkyError(f"{start} derives no sentence, so no rule is left. Give it a rule that ends.")


def with_clean_weights(grammar: Grammar, untouched: Collection[Rule] = ()) -> Grammar:
    """The result of some passes, with the rounding errors taken off its new weights."""
    if grammar.weights == "none":
        return grammar
    highest = math.inf
    if grammar.weights == "probability":
        highest = 1.0
        if any((rule.weight or 0) > ONE_WITH_ROUNDING_ERROR for rule in grammar.rules):
            raise probability_above_one()
    return grammar.with_rules(
        rule if rule in untouched else rule._replace(weight=min(clean(rule.weight or 0), highest))
        for rule in grammar.rules
    )


class MutableGrammar:
    def __init__(self, grammar: Grammar) -> None:
        self.start = grammar.start
        self.weights = grammar.weights
        self.restorers: dict[Production, Restorer] = {}
        self.helpers: dict[object, str] = {}  # what a helper category stands for -> its name
        self.origins: dict[str, str] = {}  # A′ or A⁺ -> the original category that it comes from
        self._primes: Counter[str] = Counter()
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

    def new_primed_category(self, category: str) -> str:
        """Reserve the next of A′, A′′, A′3, … One that looks like a typed A' is passed over."""
        stem = category.rstrip("′'")
        while True:
            self._primes[stem] += 1
            count = self._primes[stem]
            name = stem + ("′" * count if count <= MOST_PRIMES else f"′{count}")
            if self._names.isdisjoint([name, name.replace("′", "'")]):
                return self.new_relative(category, name)

    def new_relative(self, category: str, name: str) -> str:
        """Reserve a name for a category that takes over part of this one's work."""
        name = self.new_category(name)
        self.origins[name] = self.origins.get(category, category)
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

    def add_sum(
        self, lhs: str, rhs: RightSide, rules: Sequence[Rule], restorer: Restorer
    ) -> AddedRule:
        """Add a rule with the probability that these have together, at most 1; or with cost 0."""
        if self.weights != "probability":
            return self.add(lhs, rhs, [self.neutral_weight], restorer)
        summands = tuple(rule.weight or 0 for rule in rules)
        added = self.add(lhs, rhs, [min(sum(summands), 1.0)], restorer)
        return added._replace(summands=summands) if clean(sum(summands)) <= 1 else added

    def add_share(
        self, lhs: str, rhs: RightSide, rule: Rule, total: AddedRule, restorer: Restorer
    ) -> AddedRule:
        """Add a rule with this rule's share of a `total` from `add_sum`; or with its cost."""
        if self.weights != "probability":
            return self.add(lhs, rhs, [rule.weight], restorer)
        if not total.rule.weight:  # any shares will do, and equal ones sum to 1
            return self.add(lhs, rhs, [1.0], restorer, len(total.summands))
        return self.add(lhs, rhs, [rule.weight], restorer, total.rule.weight)

    def _product(self, factors: Sequence[float], divisor: float) -> float | None:
        if not factors:
            return None
        return sum(factors) if self.weights == "cost" else math.prod(factors) / divisor

    def _is_better(self, weight: float, other: float) -> bool:
        return weight < other if self.weights == "cost" else weight > other
