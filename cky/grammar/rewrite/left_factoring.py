"""Left-factor: rules that begin alike become one, and a new category chooses how it goes on.

    A → α β | α γ      becomes      A → α A′      and      A′ → β | γ

The longest common prefix goes first, so the rules of A′ have none.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from cky.grammar.model import RightSide, Rule
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.mutable_grammar import MutableGrammar
from cky.grammar.rewrite.restore import join_rest, keep_rest


def left_factor(grammar: MutableGrammar) -> Iterator[Change]:
    for A, rules in grammar.snapshot().by_lhs.items():
        longest = max(len(rule.rhs) for rule in rules)
        for length in range(longest, 0, -1):
            for prefix, alike in _by_prefix(grammar.rules_of(A), length).items():
                if len(alike) > 1:
                    yield _factor(grammar, A, prefix, alike)


def _by_prefix(rules: list[Rule], length: int) -> dict[RightSide, list[Rule]]:
    groups = defaultdict(list)
    for rule in rules:
        if len(rule.rhs) >= length:
            groups[rule.rhs[:length]].append(rule)
    return groups


def _factor(grammar: MutableGrammar, A: str, prefix: RightSide, rules: list[Rule]) -> Change:
    """A → α A′ gets the probability of the rules together, and each A′ → β its share of that."""
    A_prime = grammar.new_primed_category(A)
    restorers = {rule: grammar.remove(rule) for rule in rules}
    added = [grammar.add_sum(A, (*prefix, A_prime), rules, join_rest)]
    for rule in sorted(rules, key=lambda rule: rule.rhs == prefix):  # A′ → ε comes last
        beta = rule.rhs[len(prefix) :]
        restorer = partial(keep_rest, restorers[rule])
        added.append(grammar.add_share(A_prime, beta, rule, added[0], restorer))
    return Change(ChangeKind.FACTOR, rules, added, prefix)
