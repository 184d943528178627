"""Sentences from a grammar: one at random, or all of them from the shortest up."""

import heapq
import itertools
import random
from collections.abc import Iterator
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.grammar.analysis import categories_in, fewest_words, nullable, useful
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.grammar.rewrite.cnf import Style, remove_empty_rules
from cky.grammar.rewrite.rewriting import Rewriting
from cky.weights.equations import best_ways
from cky.weights.semirings import COST

FREE_STEPS, FREE_SYMBOLS = 200, 30  # past either, a derivation is steered to its end
Form = tuple[Symbol, ...]


class Rewrite(NamedTuple):
    rule: Rule
    place: int  # where in the form its left side stood
    form: Form  # after the rewrite
    steered: bool


class Generator:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = useful(grammar)
        if not self.grammar.rules:
            raise CkyError(
                f"{grammar.start} derives no sentence. Give it a rule that ends in words."
            )
        rules = self.grammar.by_lhs
        ways = {a: [(1.0, categories_in(rule)) for rule in rules[a]] for a in rules}
        self.quickest = {a: rules[a][k] for a, (_, k) in best_ways(ways, COST).items()}
        self.odds = {a: self._odds(rules[a]) for a in rules}

    def _odds(self, rules: list[Rule]) -> list[float]:
        """Running sums. Costs count as bits; without weights all rules are equally likely."""
        weights = [rule.weight or 0.0 for rule in rules]
        if self.grammar.weights == "cost":
            least = min(weights)
            weights = [2 ** (least - cost) for cost in weights]
        return list(itertools.accumulate(weights if any(weights) else [1.0] * len(rules)))

    def derive(self, rng: random.Random) -> Iterator[Rewrite]:
        """A leftmost derivation."""
        form: Form = (self.grammar.start,)
        steered = False
        for count in itertools.count():
            if (place := _leftmost(form)) is None:
                return
            limits.check(count, limits.TREE_NODES // 4, "The derivation", "steps")
            steered = steered or count >= FREE_STEPS or len(form) > FREE_SYMBOLS
            A = str(form[place])
            [rule] = (
                [self.quickest[A]]
                if steered
                else rng.choices(self.grammar.by_lhs[A], cum_weights=self.odds[A])
            )
            form = form[:place] + rule.rhs + form[place + 1 :]
            yield Rewrite(rule, place, form, steered)

    def sentence(self, rng: random.Random) -> tuple[str, ...]:
        *_, last = self.derive(rng)
        return tuple(map(str, last.form))


def _leftmost(form: Form) -> int | None:
    return next((k for k, symbol in enumerate(form) if not isinstance(symbol, Word)), None)


class Shortest:
    """The sentences of a language, shortest first, within a budget of partial sentences.

    `complete_below` says how far the list has got: no shorter sentence is missing from it.
    """

    def __init__(self, grammar: Grammar, budget: int = 60_000) -> None:
        self.grammar, self.budget = grammar, budget
        self.complete_below: float = 0

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        grammar = useful(_without_empty_rules(self.grammar))
        fewest = fewest_words(grammar)

        def size(form: Form) -> float:
            return sum(1 if isinstance(symbol, Word) else fewest[symbol] for symbol in form)

        start: Form = (grammar.start,)
        waiting, seen = [(size(start), 0, start)] if grammar.rules else [], {start}
        while waiting:
            self.complete_below, _, form = heapq.heappop(waiting)
            if len(seen) > self.budget or self.complete_below > limits.PARSED_WORDS:
                return
            if (place := _leftmost(form)) is None:
                yield tuple(map(str, form))
                continue
            for rule in reversed(grammar.by_lhs[str(form[place])]):
                if (longer := form[:place] + rule.rhs + form[place + 1 :]) not in seen:
                    seen.add(longer)
                    heapq.heappush(waiting, (size(longer), -len(seen), longer))
        self.complete_below = float("inf")


def _without_empty_rules(grammar: Grammar) -> Grammar:
    if not nullable(grammar):
        return grammar
    g = Rewriting(Grammar(tuple(Rule(*rule[:2]) for rule in grammar.rules), grammar.start))
    list(remove_empty_rules(g, Style()))
    return g.grammar()


def with_one_word_of_a_kind(*grammars: Grammar) -> list[Grammar]:
    """Of words that every grammar treats alike, keep only the first. Searches then go further."""
    kinds: dict[Word, list[object]] = {}
    for number, grammar in enumerate(grammars):
        for rule in grammar.rules:
            for word in (symbol for symbol in rule.rhs if isinstance(symbol, Word)):
                kinds.setdefault(word, []).append((number, rule.lhs) if rule.is_lexical else word)
    first = {frozenset(kind): word for word, kind in reversed(kinds.items())}
    dropped = set(kinds) - set(first.values())
    return [
        g.with_rules(rule for rule in g.rules if dropped.isdisjoint(rule.rhs)) for g in grammars
    ]
