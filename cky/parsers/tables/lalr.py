"""LALR(1) lookaheads: those of all the LR(1) states that have the same items, put together.

They are passed along the LR(0) automaton until none grows, so the LR(1) states are never built.
"""

from cky.parsers.tables.automaton import Automaton, Items, closure, moved_dots
from cky.parsers.tables.first_follow import END


def lalr_items(automaton: Automaton) -> list[Items]:
    """For each state of an LR(0) automaton, its items with their lookaheads."""
    states = automaton.states
    kernels = [dict(state.kernel) for state in states]
    kernels[0] = dict.fromkeys(kernels[0], frozenset([END]))
    items: list[Items] = [{} for _ in states]
    waiting = set(range(len(states)))
    while waiting:
        source = min(waiting)
        waiting.remove(source)
        items[source] = closure(kernels[source], automaton.sets, with_lookaheads=True)
        for symbol, moved in moved_dots(items[source]).items():
            target = states[source].goto[symbol]
            for item, lookaheads in moved.items():
                if not lookaheads <= kernels[target][item]:
                    kernels[target][item] |= lookaheads
                    waiting.add(target)
    return items
