"""Dependencies drawn as arcs above the words, or as a tree. Word k is the part "d{k}"."""

from collections.abc import Sequence

from nltk import Tree

from cky.dependency.tree import ROOT, Arc, DependencyTree
from cky.scene.graphviz import inline_svg, label, new_graph, width
from cky.scene.markup import Html
from cky.scene.tree_drawing import draw_trees

RISE, BASE, GAP = 21, 12, 22


def arc_part(arc: Arc) -> str:
    return f"a{arc.head}_{arc.dependent}"


def _heights(arcs: Sequence[Arc]) -> dict[Arc, int]:
    """An arc lies above every shorter one that it overlaps."""
    heights: dict[Arc, int] = {}
    for arc in sorted((a for a in arcs if a.head != ROOT), key=lambda a: abs(a.head - a.dependent)):
        low, high = sorted(arc[:2])
        heights[arc] = 1 + max(
            (h for a, h in heights.items() if min(a[:2]) < high and low < max(a[:2])), default=0
        )
    return heights


def draw_arcs(
    words: Sequence[str], arcs: Sequence[Arc], tags: Sequence[str] = (), later: bool = False
) -> Html:
    graph, heights, places, x = new_graph(directed=True), _heights(arcs), [0.0], 0.0
    for k, word in enumerate(words, 1):
        tag = tags[k - 1] if tags and tags[k - 1] != "_" else ""
        room = max(width(word), width(tag), 34) + GAP
        places.append(x + room / 2)
        x += room
        size = {"width": f"{(width(word) + 10) / 72:.3f}", "height": "0.28"}
        graph.node(
            f"d{k}",
            label(word),
            id=f"d{k}",
            pos=f"{places[k]},0",
            shape="box",
            penwidth="0",
            **size,
        )
        graph.node(
            f"t{k}",
            label(tag),
            pos=f"{places[k]},-19",
            width=f"{room / 72:.3f}",
            height="0.2",
            **{"class": "tag"},
        )
    top = BASE + RISE * (max(heights.values(), default=0) + 1)
    for corner in (0, x):  # Graphviz would crop the picture to its nodes
        graph.node(f"corner{corner}", "", pos=f"{corner},{top + 8}", width="0.01", height="0.01")
    for arc in arcs:
        end = places[arc.dependent]
        if arc.head == ROOT:
            points, middle = [(end, top - 4)] * 2 + [(end, BASE + 7)] * 2, (end, top + 3)
        else:
            side, y = 1 if arc.head < arc.dependent else -1, BASE + RISE * heights[arc]
            start = places[arc.head] + side * max(6, 17 - 4 * heights[arc])
            a, b = start + side * 12, end - side * 12
            points = [
                (start, BASE),
                (start, y),
                (start, y),
                (a, y),
                (a, y),
                (b, y),
                (b, y),
                (end, y),
                (end, y),
                (end, BASE + 7),
            ]
            middle = (start + end) / 2, y
        graph.edge(
            f"d{arc.head or arc.dependent}",
            f"d{arc.dependent}",
            label(arc.label or "root" * (arc.head == ROOT)),
            id=arc_part(arc),
            pos=f"e,{end},{BASE} " + " ".join(f"{px},{py}" for px, py in points),
            lp=f"{middle[0]},{middle[1]}",
            arrowsize="0.7",
            fontsize="12",
            **{"class": "arc later" if later else "arc"},
        )
    spoken = ", ".join(
        f"{'ROOT' if a.head == ROOT else words[a.head - 1]} to {words[a.dependent - 1]}"
        for a in arcs
    )
    return inline_svg(graph, f"Dependency arcs: {spoken}"[:2000])


def draw_as_tree(tree: DependencyTree) -> Html:
    def under(head: int) -> list[Tree]:
        return [
            Tree(
                f"{arc.label}: " * bool(head and arc.label) + tree.word(arc.dependent),
                under(arc.dependent),
            )
            for arc in tree.arcs
            if arc.head == head
        ]

    return draw_trees(under(ROOT), open_ends=True)
