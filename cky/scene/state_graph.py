"""Numbered states with labelled arrows between them, laid out by Graphviz's dot."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cky import limits
from cky.scene.graphviz import FONT, FONT_SIZE, inches, inline_svg, label, new_graph, width
from cky.scene.markup import Html

LABEL_CHARACTERS = 14
STATE_HEIGHT = 20  # points


class Edge(NamedTuple):
    source: int
    text: str
    target: int


def state_part(state: int) -> str:
    return f"state{state}"


def edge_part(source: int, target: int) -> str:
    return f"edge{source}_{target}"


def graph_parts(states: Sequence[int], edges: Sequence[Edge]) -> list[str]:
    return [*map(state_part, states), *(edge_part(edge.source, edge.target) for edge in edges)]


def is_drawable(states: int, edges: int) -> bool:
    return states <= limits.DRAWN_STATES and edges <= limits.DRAWN_ARROWS


def draw_states(
    states: Sequence[int], edges: Sequence[Edge], opens: Mapping[int, int], later: bool = False
) -> Html:
    """A click on a state opens its drawing in `opens`. `later` parts wait to be shown."""
    assert is_drawable(len(states), len(edges))
    graph = new_graph(directed=True)
    graph.attr("graph", layout="dot", rankdir="LR", splines="true", nodesep="0.1", ranksep="0.12")
    graph.attr("node", shape="box", height=inches(STATE_HEIGHT))
    graph.attr("edge", fontname=FONT, fontsize=str(FONT_SIZE), arrowsize="0.6")
    classes = {"class": "lr later" if later else "lr"}
    for state in states:
        size = inches(max(width(str(state)) + 8, 24))
        graph.node(str(state), id=state_part(state), width=size, **classes)
    for source, text, target in edges:
        graph.edge(
            str(source),
            str(target),
            label(text if len(text) <= LABEL_CHARACTERS else f"{text[: LABEL_CHARACTERS - 1]}…"),
            id=edge_part(source, target),
            **classes,
        )
    arrows = "; ".join(f"{source} by {text} to {target}" for source, text, target in edges)
    svg: str = inline_svg(graph, f"Automaton: {arrows}"[: limits.DESCRIPTION_CHARACTERS])
    for state in states:
        name = f'<g data-p="{state_part(state)}"'
        svg = svg.replace(name, f'{name} data-open="{opens[state]}"')
    return Html(svg)
