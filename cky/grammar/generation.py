"""Sentences from a grammar: one at random, or all of them from the shortest up.

A *form* is a sentential form: the row of words and categories that a derivation has reached.
"""

import heapq
import itertools
import math
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.analysis import (
    categories_in,
    fewest_words,
    nullable,
    without_useless_rules,
    words_in,
)
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.grammar.rewrite.empty_rules import remove_empty_rules
from cky.grammar.rewrite.helper_style import DEFAULT_STYLE
from cky.grammar.rewrite.mutable_grammar import MutableGrammar
from cky.weights.equations import best_terms
from cky.weights.semirings import COST

Form = tuple[Symbol, ...]


class DerivationStep(NamedTuple):
    rule: Rule
    form: Form  # after the rule is applied
    steered: bool  # was the rule chosen to end the derivation, and not at random?


class SentenceGenerator:
    """Random sentences, with each rule drawn according to its weight."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = without_useless_rules(grammar)
        if not self.grammar.rules:
            raise CkyError(
                f"{grammar.start} derives no sentence. Give it a rule that ends in words."
            )
        self._quickest_rule = _quickest_rules(self.grammar)
        self._cumulative_odds = {
            category: list(itertools.accumulate(self._odds(rules)))
            for category, rules in self.grammar.by_lhs.items()
        }

    def _odds(self, rules: list[Rule]) -> list[float]:
        """Costs count as bits. Without weights all rules are equally likely."""
        weights = [rule.weight or 0.0 for rule in rules]
        if self.grammar.weights == "cost":
            lowest = min(weights)
            return [2 ** (lowest - cost) for cost in weights]
        return weights if any(weights) else [1.0] * len(rules)

    def derive(self, rng: random.Random) -> Iterator[DerivationStep]:
        """A leftmost derivation."""
        form: Form = (self.grammar.start,)
        steered = False
        for step_count in itertools.count():
            position = leftmost_category(form)
            if position is None:
                return
            limits.check(step_count, limits.DERIVATION_STEPS, "The derivation", "steps")
            if (
                step_count >= limits.RANDOM_DERIVATION_STEPS
                or len(form) > limits.RANDOM_DERIVATION_SYMBOLS
            ):
                steered = True
            A = str(form[position])
            if steered:
                rule = self._quickest_rule[A]
            else:
                [rule] = rng.choices(self.grammar.by_lhs[A], cum_weights=self._cumulative_odds[A])
            form = form[:position] + rule.rhs + form[position + 1 :]
            yield DerivationStep(rule, form, steered)

    def sentence(self, rng: random.Random) -> tuple[str, ...]:
        *_, last = self.derive(rng)
        return tuple(map(str, last.form))


def _quickest_rules(grammar: Grammar) -> dict[str, Rule]:
    """For each category, the first rule of its derivation with the fewest steps."""
    equations = {
        A: [(1.0, categories_in(rule)) for rule in rules] for A, rules in grammar.by_lhs.items()
    }
    return {A: grammar.by_lhs[A][index] for A, (_, index) in best_terms(equations, COST).items()}


def leftmost_category(form: Form) -> int | None:
    """Its position, or None if only words are left."""
    for position, symbol in enumerate(form):
        if not isinstance(symbol, Word):
            return position
    return None


def derivation_tree(start: str, rules: Sequence[Rule]) -> Tree:
    """The tree of a leftmost derivation, which may be unfinished.

    A category not yet rewritten has no children. One rewritten as nothing has the child "".
    """
    root = Tree(start, [])
    open_nodes = [root]  # the leftmost is on top
    for rule in rules:
        node = open_nodes.pop()
        for symbol in rule.rhs:
            node.append(symbol.text if isinstance(symbol, Word) else Tree(symbol, []))
        if not rule.rhs:
            node.append("")
        open_nodes += [child for child in reversed(node) if isinstance(child, Tree)]
    return root


def derivation_values(grammar: Grammar, rules: Sequence[Rule]) -> list[float]:
    """The value in the grammar's semiring before the first rule, and after each one."""
    semiring = grammar.semiring
    rule_values = [semiring.of(rule.weight) for rule in rules]
    return list(itertools.accumulate(rule_values, semiring.times, initial=semiring.one))


class ShortestSentences:
    """The sentences of a language, shortest first, from a search of at most `budget` forms.

    `complete_below` says how far the list has got: no shorter sentence is missing from it.
    """

    def __init__(self, grammar: Grammar, budget: int = limits.SHORTEST_SEARCH_FORMS) -> None:
        self.grammar = grammar
        self.budget = budget
        self.complete_below: float = 0

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        grammar = without_useless_rules(_without_empty_rules(self.grammar))
        fewest = fewest_words(grammar)

        def shortest_yield(form: Form) -> float:
            return sum(1 if isinstance(symbol, Word) else fewest[symbol] for symbol in form)

        start: Form = (grammar.start,)
        seen = {start}
        # Of two forms with equally short yields, the newer one comes first.
        agenda = [(shortest_yield(start), 0, start)] if grammar.rules else []
        while agenda:
            length, _, form = heapq.heappop(agenda)
            self.complete_below = length
            if len(seen) > self.budget or length > limits.PARSED_WORDS:
                return
            position = leftmost_category(form)
            if position is None:
                yield tuple(map(str, form))
                continue
            for rule in reversed(grammar.by_lhs[str(form[position])]):
                rewritten = form[:position] + rule.rhs + form[position + 1 :]
                if rewritten not in seen:
                    seen.add(rewritten)
                    heapq.heappush(agenda, (shortest_yield(rewritten), -len(seen), rewritten))
        self.complete_below = math.inf


def _without_empty_rules(grammar: Grammar) -> Grammar:
    """A grammar of the same language. It may have lost its weights."""
    if not nullable(grammar):
        return grammar
    unweighted = tuple(Rule(rule.lhs, rule.rhs) for rule in grammar.rules)
    rewritten = MutableGrammar(Grammar(unweighted, grammar.start))
    for _ in remove_empty_rules(rewritten, DEFAULT_STYLE):
        pass
    return rewritten.snapshot()


def without_equivalent_words(*grammars: Grammar) -> list[Grammar]:
    """Of words that every grammar treats alike, keep only the first. Searches then go further."""
    contexts: dict[Word, set[object]] = defaultdict(set)
    for number, grammar in enumerate(grammars):
        for rule in grammar.rules:
            for word in words_in(rule):
                # A word inside a longer rule is like no other.
                contexts[word].add((number, rule.lhs) if rule.is_lexical else word)
    representatives: dict[frozenset[object], Word] = {}
    for word, context in contexts.items():
        representatives.setdefault(frozenset(context), word)
    dropped = set(contexts) - set(representatives.values())
    return [
        grammar.with_rules(rule for rule in grammar.rules if dropped.isdisjoint(rule.rhs))
        for grammar in grammars
    ]
