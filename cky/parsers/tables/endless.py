"""An LR parser that would reduce for ever.

An LR(0) table reduces before any word, even a wrong one, and an empty rule fits any stack.
"""

from collections.abc import Iterable, Iterator

from cky.grammar.model import Rule
from cky.parsers.search.stack import Stack
from cky.parsers.tables.table_step import TableStep


def until_loop(run: Iterable[TableStep[Stack]]) -> Iterator[TableStep[Stack]]:
    """The run, up to the step from which it would only repeat itself. That step has its `loop`.

    It repeats if, with no word read, a stack comes back, or a state comes to stand above itself.
    """
    position = -1
    lowest = 0  # each state from here up has been on top since the last shift
    reductions: dict[tuple[int, ...], Rule | None] = {}  # since then, by the stack's states
    for step in run:
        states = step.lr_states
        if step.state.position > position:
            position = step.state.position
            lowest = len(states)
            reductions = {}
        lowest = min(lowest, len(states) - 1)
        if states in reductions or states[-1] in states[lowest:-1]:
            yield step._replace(loop=_latest_turn(reductions, states[-1]))
            return
        reductions[states] = step.actions[0].rule if step.actions else None
        yield step


def _latest_turn(reductions: dict[tuple[int, ...], Rule | None], top: int) -> tuple[Rule, ...]:
    """The rules that have been used since this state was first on top."""
    first = [states[-1] for states in reductions].index(top)
    rules = list(reductions.values())[first:]
    return tuple(dict.fromkeys(rule for rule in rules if rule))
