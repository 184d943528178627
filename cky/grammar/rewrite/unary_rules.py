"""Remove unary rules: in place of A → B, give A a rule A → γ for each rule B → γ.

    A, B     categories
    parents  for each B, every A with a rule A → B

The categories are taken from the bottom up, so a unary cycle shrinks to a loop B → B.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from cky.grammar.analysis import without_useless_rules
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.mutable_grammar import MutableGrammar, divergent_sum
from cky.grammar.rewrite.restore import Chain
from cky.grammar.rule import Rule
from cky.support.graphs import strongly_connected_components


def remove_unary_rules(grammar: MutableGrammar) -> Iterator[Change]:
    parents: dict[str, dict[str, None]] = defaultdict(dict)  # the inner dicts are ordered sets

    def record_if_unary(rule: Rule) -> None:
        if rule.is_unary:
            parents[str(rule.rhs[0])][rule.lhs] = None

    for rule in grammar.rules():
        record_if_unary(rule)
    top_down = strongly_connected_components(list(parents), lambda B: parents.get(B, ()))
    for B in chain.from_iterable(reversed(top_down)):
        if loop := grammar.find(B, (B,)):
            yield remove_loop(grammar, loop)
        for A in list(parents[B]):
            if unary := grammar.find(A, (B,)):
                change = replace_unary_rule(grammar, unary, B)
                for added in change.added:
                    record_if_unary(added.rule)
                yield change


def replace_unary_rule(grammar: MutableGrammar, unary: Rule, B: str) -> Change:
    """The weight of A → γ is that of A → B times that of B → γ."""
    restore_unary = grammar.remove(unary)
    added = []
    for rule in grammar.rules_of(B):
        restorer = Chain(grammar.restorers[rule.production], restore_unary)
        added.append(grammar.add(unary.lhs, rule.rhs, [unary.weight, rule.weight], restorer))
    return Change(ChangeKind.REMOVE_UNARY, [unary], added, [B])


def remove_loop(grammar: MutableGrammar, loop: Rule) -> Change:
    """If B → B has probability p, B's other rules are multiplied by 1 + p + p² + … = 1/(1 − p)."""
    B, _, p = loop
    grammar.remove(loop)
    others = grammar.rules_of(B)
    if grammar.weights != "probability" or not p:
        return Change(ChangeKind.REMOVE_LOOP, [loop])
    if p >= 1:  # the series diverges, which matters only if a sentence can use B
        has_probability = any(rule.weight for rule in others)
        if has_probability and B in without_useless_rules(grammar.snapshot()).by_lhs:
            raise divergent_sum(f"the turns of the cycle from {B} to {B}")
        return Change(ChangeKind.REMOVE_LOOP, [loop])
    rescaled = []
    for rule in others:
        restorer = grammar.remove(rule)
        rescaled.append(grammar.add(B, rule.rhs, [rule.weight], restorer, divisor=1 - p))
    return Change(ChangeKind.REMOVE_LOOP, [loop, *others], rescaled)
