"""A parse table: for each row and next word, what the parser does. A cell with two is a conflict.

The rows of an LL(1) table are categories, and those of an LR table are the numbers of states.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Rule
from cky.parsers.tables.first_follow import Lookahead, Sets

Row = str | int
Cell = tuple[Row, Lookahead]


class Kind(StrEnum):
    LL1 = "ll1"
    LR0 = "lr0"
    SLR1 = "slr1"
    LALR1 = "lalr1"
    LR1 = "lr1"

    @property
    def title_text(self) -> str:
        """As textbooks write it: "LALR(1)"."""
        return f"{self[:-1].upper()}({self[-1]})"


LR_KINDS = (Kind.LR0, Kind.SLR1, Kind.LALR1, Kind.LR1)  # each takes all grammars of the one before


class Verb(StrEnum):
    ACCEPT = "accept"
    SHIFT = "shift"
    REDUCE = "reduce"
    EXPAND = "expand"
    MATCH = "match"  # a word that is the first subgoal needs no table


class TableAction(NamedTuple):
    verb: Verb
    rule: Rule | None = None  # for a reduction or an expansion
    state: int | None = None  # that a shift goes to

    def __str__(self) -> str:
        return f"{self.verb} {self.rule}" if self.rule else str(self.verb)


class Conflict(NamedTuple):
    """The cells of one row that offer the same choice."""

    row: Row
    lookaheads: tuple[Lookahead, ...]
    actions: tuple[TableAction, ...]


class ParseTable:
    def __init__(self, kind: Kind, sets: Sets, rows: Sequence[Row]) -> None:
        cells = len(rows) * len(sets.lookaheads)
        mend = "Use fewer words, or CKY or Earley, which need no table."
        limits.check(cells, limits.TABLE_CELLS, f"The {kind.title_text} table", "cells", mend)
        self.kind = kind
        self.sets = sets
        self.grammar = sets.grammar
        self.rows = rows
        self.cells: dict[Cell, list[TableAction]] = {}
        self._rule_numbers = {rule: k for k, rule in enumerate(self.grammar.rules, 1)}

    def add(self, row: Row, lookaheads: Iterable[Lookahead], action: TableAction) -> None:
        for lookahead in lookaheads:
            actions = self.cells.setdefault((row, lookahead), [])
            if action not in actions:
                actions.append(action)

    def rule_number(self, rule: Rule | None) -> int:
        """Rules are numbered from 1 in the order written."""
        return self._rule_numbers[rule] if rule else 0

    def actions(self, row: Row, lookahead: Lookahead) -> tuple[TableAction, ...]:
        """A shift comes first, and then the rules in the order written, as yacc prefers them."""
        actions = self.cells.get((row, lookahead), [])
        return tuple(sorted(actions, key=lambda action: self.rule_number(action.rule)))

    def conflicts(self) -> list[Conflict]:
        found = []
        for row in self.rows:
            # Shifts of different words go to different states, and are the same choice.
            by_choice = defaultdict(list)
            for lookahead in self.sets.lookaheads:
                if len(self.cells.get((row, lookahead), ())) > 1:
                    choice = tuple(a._replace(state=None) for a in self.actions(row, lookahead))
                    by_choice[choice].append(lookahead)
            found += [Conflict(row, tuple(words), choice) for choice, words in by_choice.items()]
        return found
