"""Remove empty rules: write each rule with and without its nullable symbols.

A category that stays is then never empty. So its probabilities are divided by 1 − P(empty), and
each use of it is multiplied by the same. A PCFG remains a PCFG.
"""

import itertools
import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from cky.grammar.analysis import nullable
from cky.grammar.model import RightSide, Rule, Symbol, Weights
from cky.grammar.rewrite.binarize import binarize_rule
from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.grammar.rewrite.helper_style import HelperStyle
from cky.grammar.rewrite.mutable_grammar import MutableGrammar, divergent_sum
from cky.grammar.rewrite.restore import (
    Chain,
    Piece,
    Restorer,
    apply_restorer,
    insert_empty_trees,
    skip_node,
)
from cky.weights.equations import best_terms, solve
from cky.weights.semirings import COST, TOTAL

MANY_NULLABLE = 3  # a rule with more is binarized first, as k of them would give 2^k rules
ALMOST_ONE = 1 - 1e-7

Equations = dict[Symbol, list[tuple[float, RightSide]]]  # the weight and right side of each rule


class EmptyDerivations(NamedTuple):
    """What is known about A ⇒* ε, for each nullable category A."""

    weight: dict[Symbol, float | None]  # the total probability or the lowest cost
    best_tree: dict[Symbol, Piece]
    non_empty_probability: dict[Symbol, float]  # 1 − P(empty), where rules are rescaled by it


def remove_empty_rules(grammar: MutableGrammar, style: HelperStyle) -> Iterator[Change]:
    nullables = nullable(grammar.snapshot())
    if not nullables:
        return
    for rule in grammar.rules():
        if sum(symbol in nullables for symbol in rule.rhs) > MANY_NULLABLE:
            yield Change(ChangeKind.BINARIZE_EARLY, [rule], binarize_rule(grammar, rule, style))
    if grammar.start in nullables and any(grammar.start in rule.rhs for rule in grammar.rules()):
        yield _add_new_start(grammar)
    grammar.helpers.clear()  # their rules are about to change, so later rules cannot share them

    empty = empty_derivations(grammar)
    rescaled = list(empty.non_empty_probability)
    yield Change(ChangeKind.FIND_NULLABLE, symbols=rescaled, empty_weights=empty.weight)

    # All the affected rules go first, so that no variant merges with a rule that is yet to change.
    affected = [
        rule
        for rule in grammar.rules()
        if rule.lhs in empty.weight or any(symbol in empty.weight for symbol in rule.rhs)
    ]
    restorers = [grammar.remove(rule) for rule in affected]
    for rule, restorer in zip(affected, restorers):
        variants = _add_variants(grammar, rule, restorer, empty)
        omitted = [symbol for symbol in dict.fromkeys(rule.rhs) if symbol in empty.weight]
        yield Change(ChangeKind.OMIT_NULLABLE, [rule], variants, omitted)


def _add_new_start(grammar: MutableGrammar) -> Change:
    """Add S0 → S. Only the start symbol may keep an empty rule, and no rule may use it."""
    old_start = grammar.start
    grammar.start = grammar.new_category(f"{old_start}0")
    added = grammar.add(grammar.start, (old_start,), [grammar.neutral_weight], skip_node)
    return Change(ChangeKind.NEW_START, added=[added], symbols=[old_start])


def _add_variants(
    grammar: MutableGrammar, rule: Rule, restorer: Restorer, empty: EmptyDerivations
) -> list[AddedRule]:
    """Add the rule once for each choice of the nullable symbols to keep."""
    choices = [(True, False) if symbol in empty.weight else (True,) for symbol in rule.rhs]
    divisor = empty.non_empty_probability.get(rule.lhs, 1)
    variants = []
    for keep in itertools.product(*choices):
        rhs = tuple(itertools.compress(rule.rhs, keep))
        if not rhs and rule.lhs != grammar.start:
            continue
        factors = [rule.weight]
        omitted: list[Piece | None] = []
        for symbol, is_kept in zip(rule.rhs, keep):
            if is_kept:
                factors.append(empty.non_empty_probability.get(symbol))
                omitted.append(None)
            else:
                factors.append(empty.weight[symbol])
                omitted.append(empty.best_tree[symbol])
        restore_variant = Chain(partial(insert_empty_trees, omitted), restorer)
        variants.append(grammar.add(rule.lhs, rhs, factors, restore_variant, divisor))
    return variants


def empty_derivations(grammar: MutableGrammar) -> EmptyDerivations:
    snapshot = grammar.snapshot()
    # A word has no equation, so only the derivations without words get a value.
    equations: Equations = {
        A: [(snapshot.semiring.of(rule.weight), rule.rhs) for rule in rules]
        for A, rules in snapshot.by_lhs.items()
    }
    trees: dict[Symbol, Piece] = {}
    for A, (_, index) in best_terms(equations, snapshot.semiring).items():  # children come first
        rule = snapshot.by_lhs[str(A)][index]
        children = [trees[symbol] for symbol in rule.rhs]
        trees[A] = apply_restorer(grammar.restorers[rule.production], children)

    weights = _empty_weights(equations, grammar.weights)
    non_empty: dict[Symbol, float] = {}
    if grammar.weights == "probability":
        for A, probability in weights.items():
            if probability and probability < ALMOST_ONE and grammar.start != A:
                non_empty[A] = 1 - probability
    return EmptyDerivations(weights, trees, non_empty)


def _empty_weights(equations: Equations, kind: Weights) -> dict[Symbol, float | None]:
    values = solve(equations, TOTAL if kind == "probability" else COST)
    for A, value in values.items():
        if value == math.inf:
            raise divergent_sum(f"the ways in which {A} can be empty")
    nullables = [A for A in equations if A in values]
    if kind == "probability":
        return {A: math.exp(values[A]) for A in nullables}  # TOTAL holds logs
    if kind == "cost":
        return {A: float(values[A]) for A in nullables}
    return dict.fromkeys(nullables)
