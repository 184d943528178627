"""An LR automaton as a picture: whole if it is small, or else the surroundings of one state."""

from collections.abc import Sequence
from functools import partial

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
        self._edges = [
            [Edge(source, str(symbol), target) for symbol, target in state.goto.items()]
            for source, state in enumerate(states)
        ]
        self.is_whole = is_drawable(len(states), sum(map(len, self._edges)))
        self._opens = {n: drawings.add(partial(self._detail, n)) for n in range(len(states))}
        self._drawn: dict[tuple[int, tuple[Edge, ...]], int] = {}

    def whole(self) -> int:
        return self._drawing(0, [edge for edges in self._edges for edge in edges])

    def leaving(self, source: int, place: int = 0) -> int:
        """The state with some of the arrows out of it, among them the one at this place."""
        start = place - place % NEIGHBOURS
        return self._drawing(source, self._edges[source][start : start + NEIGHBOURS])

    def arriving(self, path: Sequence[int]) -> int:
        """The last arrow of a path from state 0, and some of the arrows onward."""
        last = [edge for n in path[-2:-1] for edge in self._edges[n] if edge.target == path[-1]]
        edges = dict.fromkeys([*last, *self._edges[path[-1]][:NEIGHBOURS]])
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
