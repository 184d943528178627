"""An LR parser that would reduce for ever, though it meets no conflict.

An LR(0) table reduces before any word, even a wrong one, and an empty rule fits any stack.
"""

from collections.abc import Iterable

from cky.parsers.search.stack import Stack
from cky.parsers.tables.table_step import TableStep


def steps_to_loop(run: Iterable[TableStep[Stack]]) -> int | None:
    """The number of steps after which the run only repeats itself, unless a conflict comes first.

    It repeats if, with no word read, a stack comes back, or a state comes to stand above itself.
    """
    position = -1
    lowest = 0  # each state from here up has been on top since the last shift
    stacks: set[tuple[int, ...]] = set()
    for count, step in enumerate(run, 1):
        if len(step.actions) > 1:
            break
        states = step.lr_states
        if step.state.position > position:
            position, lowest, stacks = step.state.position, len(states), set()
        lowest = min(lowest, len(states) - 1)
        if states in stacks or states[-1] in states[lowest:-1]:
            return count
        stacks.add(states)
    return None
