"""Remove left recursion, by Paull's algorithm within each group of left-recursive categories.

    A → A α | β      becomes      A → β A′      and      A′ → α A′ | ε

The algorithm needs the recursion to be in the open, and α never to be empty. So hidden recursion
is exposed first, and then unary cycles are broken.
"""

from collections.abc import Iterator
from functools import partial

from cky.grammar.analysis import first_symbols, left_recursions, recursive_groups, sole_symbols
from cky.grammar.model import Rule, Symbol
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.hidden_recursion import expose_hidden_recursion
from cky.grammar.rewrite.mutable_grammar import MutableGrammar
from cky.grammar.rewrite.restore import Chain, OnFirst, group_pieces, keep_turn, stack_turns
from cky.grammar.rewrite.unary_rules import remove_loop, replace_unary_rule


def remove_left_recursion(grammar: MutableGrammar) -> Iterator[Change]:
    before = grammar.snapshot()
    chain_from = {chain[0].lhs: chain for chain in left_recursions(before)}
    if not chain_from:
        return
    for group in recursive_groups(before, first_symbols):
        [chain] = [chain_from[A] for A in group if A in chain_from]
        yield Change(ChangeKind.FIND_LEFT_RECURSION, symbols=group, used=chain)
    yield from expose_hidden_recursion(grammar)
    for group in recursive_groups(grammar.snapshot(), sole_symbols):
        yield from _break_unary_cycles(grammar, group)
    for group in recursive_groups(grammar.snapshot(), first_symbols):
        yield from _paull(grammar, group)


def _paull(grammar: MutableGrammar, group: list[str]) -> Iterator[Change]:
    """Afterwards a category of the group can begin only with later ones."""
    earlier: dict[Symbol, int] = {}  # category -> its place in the order
    for A in group:
        while rules := _beginning_with_earliest(grammar.rules_of(A), earlier):
            for rule in rules:
                yield _substitute(grammar, rule)
        if any(rule.rhs[:1] == (A,) for rule in grammar.rules_of(A)):
            yield _remove_direct_recursion(grammar, A)
        if grammar.rules_of(A):
            earlier[A] = len(earlier)


def _beginning_with_earliest(rules: list[Rule], earlier: dict[Symbol, int]) -> list[Rule]:
    """The rules that begin with B, the first of the `earlier` categories with which any begins."""
    firsts = [rule.rhs[0] for rule in rules if rule.rhs and rule.rhs[0] in earlier]
    if not firsts:
        return []
    B = min(firsts, key=earlier.__getitem__)
    return [rule for rule in rules if rule.rhs[:1] == (B,)]


def _substitute(grammar: MutableGrammar, rule: Rule) -> Change:
    """In place of A → B γ, give A a rule A → δ γ for each rule B → δ."""
    B, *gamma = rule.rhs
    restore_rule = grammar.remove(rule)
    used = grammar.rules_of(str(B))
    added = []
    for inner in used:
        restorer = Chain(OnFirst(len(inner.rhs), grammar.restorers[inner.production]), restore_rule)
        rhs = (*inner.rhs, *gamma)
        added.append(grammar.add(rule.lhs, rhs, [rule.weight, inner.weight], restorer))
    return Change(ChangeKind.SUBSTITUTE, [rule], added, [B], used=used)


def _remove_direct_recursion(grammar: MutableGrammar, A: str) -> Change:
    """A′ → ε gets the probability of the A → β together, and each A → β A′ its share of that."""
    rules = grammar.rules_of(A)
    recursive = [rule for rule in rules if rule.rhs[:1] == (A,)]
    others = [rule for rule in rules if rule.rhs[:1] != (A,)]
    restorers = {rule: grammar.remove(rule) for rule in rules}
    if not others:
        return Change(ChangeKind.DROP_ENDLESS, rules, symbols=[A])

    A_prime = grammar.new_primed_category(A)
    turns = []
    for rule in recursive:
        alpha = rule.rhs[1:]
        restore_turn = partial(keep_turn, restorers[rule])
        turns.append(grammar.add(A_prime, (*alpha, A_prime), [rule.weight], restore_turn))
    stop = grammar.add_sum(A_prime, (), others, group_pieces)
    starts = []
    for rule in others:
        beta = rule.rhs
        restorer = Chain(OnFirst(len(beta), restorers[rule]), stack_turns)
        starts.append(grammar.add_share(A, (*beta, A_prime), rule, stop, restorer))
    return Change(ChangeKind.REMOVE_DIRECT, rules, [*starts, *turns, stop], [A, A_prime])


def _break_unary_cycles(grammar: MutableGrammar, group: list[str]) -> Iterator[Change]:
    """Afterwards a unary rule within the group leads only to a later category."""
    for place, B in enumerate(group):
        if loop := grammar.find(B, (B,)):
            yield remove_loop(grammar, loop)
        for A in group[place + 1 :]:
            if unary := grammar.find(A, (B,)):
                yield replace_unary_rule(grammar, unary, B)._replace(used=grammar.rules_of(B))
