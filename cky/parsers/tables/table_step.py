"""What both table-driven parsers report."""

from collections.abc import Sequence
from typing import Generic, NamedTuple

from cky.grammar.model import Rule, Word
from cky.parsers.search.space import S
from cky.parsers.tables.first_follow import END, Lookahead
from cky.parsers.tables.table import Cell, TableAction


class TableStep(NamedTuple, Generic[S]):
    """Where the parser stands, and what it may do next. It does the first, unless it stops.

    With no action the sentence is rejected, and with several the cell has a conflict.
    """

    state: S
    actions: tuple[TableAction, ...]
    cell: Cell | None = None  # that it looks up
    lr_states: tuple[int, ...] = ()  # the automaton's states on the stack, with the top last
    loop: tuple[Rule, ...] = ()  # the rules that it would apply for ever from here


def next_word(words: Sequence[str], position: int) -> Lookahead:
    return Word(words[position]) if position < len(words) else END
