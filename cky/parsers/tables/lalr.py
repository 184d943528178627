"""LALR(1) lookaheads: those of all the LR(1) states that have the same items, put together.

They are passed along the LR(0) automaton until none grows, so the LR(1) states are never built.
"""

from cky.parsers.tables.automaton import Automaton, Items, moved_dots, spread_lookaheads
from cky.parsers.tables.first_follow import END


def lalr_items(automaton: Automaton) -> list[Items]:
    """For each state of an LR(0) automaton, its items with their lookaheads."""
    states = automaton.states
    kernels = [dict(state.kernel) for state in states]
    kernels[0] = dict.fromkeys(kernels[0], frozenset([END]))
    items: list[Items] = [{} for _ in states]
    waiting = set(range(len(states)))
    while waiting:
        for source in sorted(waiting):
            waiting.remove(source)
            state = states[source]
            items[source] = spread_lookaheads(state.items, kernels[source], automaton.sets)
            for symbol, moved in moved_dots(items[source]).items():
                if _grows(kernels[state.goto[symbol]], moved):
                    waiting.add(state.goto[symbol])
    return items


def _grows(kernel: Items, moved: Items) -> bool:
    """Add the lookaheads of the moved items to the kernel's. Was any new?"""
    grown = {item: kernel[item] | new for item, new in moved.items() if not new <= kernel[item]}
    kernel.update(grown)
    return bool(grown)
