"""The finished table of each kind, and the classes that a grammar is in."""

from collections import deque

from cky.errors import LimitError
from cky.grammar.model import Grammar
from cky.parsers.tables.first_follow import Sets, finished_sets
from cky.parsers.tables.ll1 import Ll1Table, fill_ll1
from cky.parsers.tables.lr import LrTable, fill_lr
from cky.parsers.tables.table import LR_KINDS, Kind, ParseTable


def parse_table(grammar: Grammar, kind: Kind) -> ParseTable:
    """It is built once for a grammar."""
    if kind not in grammar.memo:
        grammar.memo[kind] = _filled_table(finished_sets(grammar), kind)
    table: ParseTable = grammar.memo[kind]
    return table


def _filled_table(sets: Sets, kind: Kind, most_states: int | None = None) -> ParseTable:
    if kind is Kind.LL1:
        ll1 = Ll1Table(sets)
        deque(fill_ll1(ll1), maxlen=0)
        return ll1
    lr = LrTable(kind, sets, most_states)
    deque(fill_lr(lr), maxlen=0)
    return lr


def classes(grammar: Grammar, most_states: int | None = None) -> dict[Kind, bool | None]:
    """For each kind, whether its table is free of conflicts; None if it passes a limit."""
    sets = finished_sets(grammar)
    verdicts: dict[Kind, bool | None] = {}
    for kind in Kind:
        if kind in LR_KINDS and any(verdicts.get(other) for other in LR_KINDS):
            verdicts[kind] = True  # a weaker LR table has no conflict
            continue
        if verdicts.get(Kind.LR0, False) is None:
            verdicts[kind] = None  # its automaton is at least as large
            continue
        try:
            verdicts[kind] = not _filled_table(sets, kind, most_states).conflicts()
        except LimitError:
            verdicts[kind] = None
    return verdicts
