"""The LL(1) table: which rule expands a category, given the next word."""

from collections.abc import Iterator
from typing import NamedTuple

from cky.grammar.model import Rule
from cky.parsers.tables.first_follow import Lookahead, Sets
from cky.parsers.tables.table import Kind, ParseTable, TableAction, Verb


class Prediction(NamedTuple):
    """The cells that one rule goes into."""

    rule: Rule
    by_first: tuple[Lookahead, ...]  # the words that can begin its right side
    by_follow: tuple[
        Lookahead, ...
    ]  # those that can follow its left side, if the right is nullable


class Ll1Table(ParseTable):
    """It is empty until `fill_ll1` has run."""

    def __init__(self, sets: Sets) -> None:
        super().__init__(Kind.LL1, sets, list(sets.grammar.by_lhs))


def fill_ll1(table: Ll1Table) -> Iterator[Prediction]:
    """A → α goes into row A under FIRST(α), and also under FOLLOW(A) if α is nullable."""
    sets = table.sets
    for rule in table.grammar.rules:
        A = rule.lhs
        by_first = sets.first_of(rule.rhs)
        by_follow = sets.follow[A] if sets.is_nullable(rule.rhs) else set()
        table.add(A, by_first | by_follow, TableAction(Verb.EXPAND, rule))
        yield Prediction(rule, sets.in_order(by_first), sets.in_order(by_follow))
