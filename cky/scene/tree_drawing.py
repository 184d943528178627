"""Trees as a textbook draws them, with all words on one line.

A word that hangs higher than that line is reached by a vertical drop.
"""

from collections.abc import Callable, Sequence

from nltk import Tree

from cky import limits
from cky.scene.graphviz import Graph, inches, inline_svg, label, new_graph, width
from cky.scene.markup import Html, el
from cky.scene.tree_layout import PlacedNode, layout
from cky.support.trees import Path, brackets, nodes

LEVEL_HEIGHT = 30  # points
LABEL_HEIGHT = 18
Classes = Callable[[Path, Tree | str], str]  # a node's CSS classes, such as "later" or "m-new"
Point = tuple[float, float]


def part(path: Path, prefix: str = "n") -> str:
    """The part name of the node at `path` in the first tree, and of the edge into it."""
    return _name((0, *path), prefix)


def tree_parts(tree: Tree, prefix: str = "n") -> list[str]:
    """The parts that a drawing of the tree has."""
    return [part(path, prefix) for path, _ in nodes(tree)]


def all_later(path: Path, node: Tree | str) -> str:
    """The `Classes` of a tree whose nodes wait for a step to show them."""
    return "later"


def draw_tree(tree: Tree, classes: Classes | None = None, prefix: str = "n") -> Html:
    return draw_trees([tree], classes, prefix)


def draw_trees(
    trees: Sequence[Tree | str],
    classes: Classes | None = None,
    prefix: str = "n",
    open_ends: bool = False,
) -> Html:
    """A row of trees."""
    if not trees:
        return el("p.dim", "Nothing yet.")
    description = "Tree: " + " ".join(map(brackets, trees))
    graph = tree_graph(trees, classes, prefix, open_ends)
    return inline_svg(graph, description[: limits.DESCRIPTION_CHARACTERS])


def tree_graph(
    trees: Sequence[Tree | str],
    classes: Classes | None = None,
    prefix: str = "n",
    open_ends: bool = False,
) -> Graph:
    placed = layout(trees, open_ends)
    heights = [0] * len(trees)
    for node in placed:
        heights[node.path[0]] = max(heights[node.path[0]], node.depth)

    def level(node: PlacedNode) -> int:
        return LEVEL_HEIGHT * (heights[node.path[0]] - node.depth)

    def y(node: PlacedNode) -> int:
        return 0 if node.is_leaf else level(node)

    graph = new_graph()
    half = LABEL_HEIGHT // 2
    for node in placed:
        name = _name(node.path, prefix)
        graph.node(
            name,
            label(node.text),
            pos=f"{node.x:.1f},{y(node)}",
            shape="box",
            penwidth="0",
            width=inches(width(node.text) + 6),
            height=inches(LABEL_HEIGHT),
            **_attributes(node, classes, prefix),
        )
        for child in node.children:
            start = (node.x, y(node) - half)
            bend = (child.x, level(child) + half)
            end = (child.x, y(child) + half)
            graph.edge(
                name,
                _name(child.path, prefix),
                pos=_straight_spline([start, bend, end]),
                **_attributes(child, classes, prefix),
            )
    return graph


def _name(path: Path, prefix: str) -> str:
    return prefix + "_".join(map(str, path))


def _attributes(node: PlacedNode, classes: Classes | None, prefix: str) -> dict[str, str]:
    """What a node shares with the edge into it."""
    names = ["leaf"] if node.is_leaf else []
    if classes:
        names += classes(node.path[1:], node.node).split()
    return {"id": _name(node.path, prefix), "class": " ".join(names)}


def _straight_spline(corners: Sequence[Point]) -> str:
    """Straight lines through the corners, as the Bézier control points that Graphviz reads."""
    points = [corners[0]]
    for start, end in zip(corners, corners[1:]):
        if start != end:
            points += [start, end, end]
    return " ".join(f"{x:.1f},{y}" for x, y in points)
