"""An LR automaton as a picture: whole if it is small, or else the surroundings of one state."""

from collections.abc import Sequence
from functools import partial

from cky.grammar.model import Symbol
from cky.parsers.tables.automaton import Automaton
from cky.scene.markup import Html, el, join
from cky.scene.panel import Drawings
from cky.scene.state_graph import Edge, draw_states, graph_parts, is_drawable
from cky.views.tables.lr_panels import item_list

NEIGHBOURS = 6  # arrows out of a state that are drawn at a time


class AutomatonPicture:
    def __init__(self, automaton: Automaton, drawings: Drawings, later: bool = False) -> None:
        self.automaton = automaton
        self.drawings = drawings
        self.later = later
        states = automaton.states
        self.is_whole = is_drawable(len(states), sum(len(state.goto) for state in states))
        self._opens = {n: drawings.add(partial(self._detail, n)) for n in range(len(states))}
        self._drawn: dict[tuple[int, tuple[Edge, ...]], int] = {}

    def edges_from(self, source: int) -> list[Edge]:
        goto = self.automaton.states[source].goto
        return [Edge(source, str(symbol), target) for symbol, target in goto.items()]

    def whole(self) -> int:
        edges = [edge for n in range(len(self.automaton.states)) for edge in self.edges_from(n)]
        return self._drawing(0, edges)

    def leaving(self, source: int, symbol: Symbol | None = None) -> int:
        """The state with some of the arrows out of it, among them the one for this symbol."""
        place = list(self.automaton.states[source].goto).index(symbol) if symbol else 0
        start = place - place % NEIGHBOURS
        return self._drawing(source, self.edges_from(source)[start : start + NEIGHBOURS])

    def arriving(self, path: Sequence[int]) -> int:
        """The last arrow of a path from state 0, and some of the arrows onward."""
        last = [edge for n in path[-2:-1] for edge in self.edges_from(n) if edge.target == path[-1]]
        edges = dict.fromkeys([*last, *self.edges_from(path[-1])[:NEIGHBOURS]])
        return self._drawing(path[-2:][0], list(edges))

    def _drawing(self, first: int, edges: Sequence[Edge]) -> int:
        key = (first, tuple(edges))
        if key not in self._drawn:
            states = list(dict.fromkeys([first, *(edge.target for edge in edges)]))
            draw = partial(draw_states, states, edges, self._opens, self.later)
            self._drawn[key] = self.drawings.add(draw, graph_parts(states, edges))
        return self._drawn[key]

    def _detail(self, number: int) -> Html:
        state = self.automaton.states[number]
        items = item_list(self.automaton.sets, state.items, state.kernel, {})
        return join(el("h3", f"State {number}"), items)
