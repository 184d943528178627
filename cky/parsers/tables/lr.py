"""The four LR tables. They differ only in the next words on which a finished item is reduced.

LR(0)     on any word
SLR(1)    on FOLLOW of its left side
LALR(1)   on its lookaheads in this state
LR(1)     likewise, and states that differ in their lookaheads are kept apart
"""

from collections.abc import Iterator
from typing import NamedTuple

from cky.grammar.model import Word
from cky.parsers.chart.state_sets import DottedRule
from cky.parsers.tables.automaton import Items, finished_automaton
from cky.parsers.tables.first_follow import END, Lookahead, Sets
from cky.parsers.tables.lalr import lalr_items
from cky.parsers.tables.table import Kind, ParseTable, TableAction, Verb


class LrEntry(NamedTuple):
    """The cells that one item fills."""

    state: int
    item: DottedRule
    lookaheads: tuple[Lookahead, ...]
    action: TableAction


class LrTable(ParseTable):
    """Its actions are empty until `fill_lr` has run. Its gotos are the automaton's."""

    def __init__(self, kind: Kind, sets: Sets, most_states: int | None = None) -> None:
        self.automaton = finished_automaton(sets, kind is Kind.LR1, most_states)
        states = self.automaton.states
        super().__init__(kind, sets, range(len(states)))
        self.items: list[Items] = [state.items for state in states]  # by state
        if kind is Kind.LALR1:
            self.items = lalr_items(self.automaton)

    def goto(self, state: int, category: str) -> int:
        return self.automaton.states[state].goto[category]

    def reduces_on(self, state: int, item: DottedRule) -> tuple[Lookahead, ...]:
        if self.kind is Kind.LR0:
            return tuple(self.sets.lookaheads)
        if self.kind is Kind.SLR1:
            return self.sets.in_order(self.sets.follow[item.rule.lhs])
        return self.sets.in_order(self.items[state][item])


def fill_lr(table: LrTable) -> Iterator[LrEntry]:
    """A dot before a word is a shift, and a dot at the end is a reduction."""
    for number, state in enumerate(table.automaton.states):
        for item in state.items:
            symbol = item.next_symbol
            lookaheads: tuple[Lookahead, ...]
            if isinstance(symbol, Word):
                lookaheads = (symbol,)
                action = TableAction(Verb.SHIFT, state=state.goto[symbol])
            elif symbol is not None:
                continue  # a category has a goto, and no action
            elif item.rule == table.automaton.start_rule:
                lookaheads = (END,)
                action = TableAction(Verb.ACCEPT)
            else:
                lookaheads = table.reduces_on(number, item)
                action = TableAction(Verb.REDUCE, item.rule)
            table.add(number, lookaheads, action)
            yield LrEntry(number, item, lookaheads, action)
