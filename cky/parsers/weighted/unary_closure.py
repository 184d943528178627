"""Unary closure: the best chain of unary rules from each category down to each other.

table[X, X] = 1
table[X, Z] = the best, over rules X → Y, of  weight(X → Y) ⊗ table[Y, Z]

X, Y, Z   categories
queue     the pairs (Y, Z) whose chain is new or improved, and not yet extended
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule
from cky.weights.semirings import Value


class Chain(NamedTuple):
    categories: tuple[str, ...]  # from the top down
    value: Value

    def __str__(self) -> str:
        return " → ".join(self.categories)

    @property
    def top(self) -> str:
        return self.categories[0]

    @property
    def bottom(self) -> str:
        return self.categories[-1]


class ClosureStep(NamedTuple):
    """The rule on top of the chain `below` gave `candidate`, against the table's `old`."""

    rule: Rule
    below: Chain
    candidate: Chain
    old: Chain | None
    kept: bool


ClosureTable = dict[tuple[str, str], Chain]


def identity_table(grammar: Grammar) -> ClosureTable:
    """The chain of no rules from X to X, for each category X of a unary rule."""
    table = {}
    for rule in grammar.rules:
        if rule.is_unary:
            for X in (rule.lhs, str(rule.rhs[0])):
                table[X, X] = Chain((X,), grammar.semiring.one)
    return table


def unary_closure(grammar: Grammar, table: ClosureTable) -> Iterator[ClosureStep]:
    """Fill the table: put each unary rule on top of each chain, until nothing improves."""
    semiring = grammar.semiring
    queue = deque(table)
    while queue:
        Y, Z = queue.popleft()
        for rule in _unary_rules_over(grammar, Y):
            X = rule.lhs
            below = table[Y, Z]
            value = semiring.times(semiring.of(rule.weight), below.value)
            candidate = Chain((X, *below.categories), value)
            old = table.get((X, Z))
            kept = old is None or semiring.beats(value, old.value)
            if kept:
                table[X, Z] = candidate
                queue.append((X, Z))
            yield ClosureStep(rule, below, candidate, old, kept)


def _unary_rules_over(grammar: Grammar, Y: str) -> list[Rule]:
    """The rules X → Y."""
    rules = (grammar.rules[number] for number in grammar.uses.get(Y, ()))
    return [rule for rule in rules if rule.is_unary]
