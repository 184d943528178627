"""Unary closure: the best chain of unary rules from each category down to each other."""

from collections.abc import Iterator
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule
from cky.weights.semirings import Value


class Chain(NamedTuple):
    categories: tuple[str, ...]  # from the top down
    value: Value

    def __str__(self) -> str:
        return " → ".join(self.categories)


class Step(NamedTuple):
    """The rule was put on top of the chain `below`, giving `offer`, against the table's `old`."""

    rule: Rule
    below: Chain
    candidate: Chain
    old: Chain | None
    kept: bool


Table = dict[tuple[str, str], Chain]


def identity(grammar: Grammar) -> Table:
    """X → X at no cost, for each category of a unary rule."""
    names = (str(c) for rule in grammar.rules if rule.is_unary for c in (rule.lhs, *rule.rhs))
    return {(X, X): Chain((X,), grammar.semiring.one) for X in names}


def close(grammar: Grammar, table: Table) -> Iterator[Step]:
    """Put each unary rule on top of each new or improved chain, until nothing improves."""
    semiring = grammar.semiring
    changed = list(table)
    for Y, Z in changed:
        for rule in (grammar.rules[k] for k in grammar.uses.get(Y, ())):
            if rule.is_unary:
                below, old = table[Y, Z], table.get((rule.lhs, Z))
                value = semiring.times(semiring.of(rule.weight), below.value)
                candidate = Chain((rule.lhs, *below.categories), value)
                if kept := old is None or semiring.beats(value, old.value):
                    table[rule.lhs, Z] = candidate
                    changed.append((rule.lhs, Z))
                yield Step(rule, below, candidate, old, kept)
