"""The LR parser: shift-reduce in which the table chooses each move.

Beside each subtree on the stack stands the state that the automaton has reached there.
"""

from collections.abc import Iterator

from cky.parsers.search.shift_reduce import ShiftReduce
from cky.parsers.search.stack import Stack
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import TableAction, Verb
from cky.parsers.tables.table_step import TableStep, next_word


def lr_parser(table: LrTable, shift_reduce: ShiftReduce) -> Iterator[TableStep[Stack]]:
    stack = shift_reduce.start
    states = [0]
    while True:
        cell = (states[-1], next_word(shift_reduce.words, stack.position))
        actions = table.actions(*cell)
        yield TableStep(stack, actions, cell, tuple(states))
        match actions:
            case [TableAction(Verb.SHIFT, state=int(target)), *_]:
                stack = shift_reduce.shift(stack)
                states.append(target)
            case [TableAction(Verb.REDUCE, rule), *_] if rule:
                stack = shift_reduce.reduce(stack, rule)
                del states[len(states) - len(rule.rhs) :]
                states.append(table.goto(states[-1], rule.lhs))
            case _:  # it accepts, or the cell is empty
                return
