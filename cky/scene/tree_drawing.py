"""Trees as a textbook draws them: words on one line, parents centred, no edge through a label.

Every subtree gets a strip of the page to itself, and edges only join neighbouring levels. A word
that hangs higher than the bottom line is reached by a vertical drop inside its own strip.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from nltk import Tree

from cky import limits
from cky.scene.graphviz import inline_svg, label, new_graph, width
from cky.scene.markup import Html, el
from cky.support.trees import Path, brackets, nodes

LEVEL, GAP, HALF = 40, 10, 9  # points: between levels, between strips, half a label's height
Classes = Callable[[Path, Tree | str], str]


@dataclass
class Spot:
    path: Path  # the first number says which tree of the row
    node: Tree | str
    depth: int
    x: float = 0.0
    children: list["Spot"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return (self.node or "ε") if isinstance(self.node, str) else self.node.label()


def part(path: Path, prefix: str = "n") -> str:
    """The part name of the node at `path` in the first tree, and of the edge into it."""
    return prefix + "_".join(map(str, (0, *path)))


def tree_parts(tree: Tree, prefix: str = "n") -> list[str]:
    """The parts that a drawing of the tree has."""
    return [part(path, prefix) for path, _ in nodes(tree)]


def layout(trees: Sequence[Tree | str], open_ends: bool = False) -> list[Spot]:
    """A spot for each node, parents first. A childless node gets an ε unless it is an open end."""
    spots: list[Spot] = []

    def place(node: Tree | str, path: Path, left: float) -> tuple[Spot, float]:
        spot, first = Spot(path, node, len(path) - 1), len(spots)
        spots.append(spot)
        half, right = (width(spot.text) + GAP) / 2, left
        for k, child in enumerate(
            [] if isinstance(node, str) else list(node) or [""] * (not open_ends)
        ):
            below, right = place(child, (*path, k), right)
            spot.children.append(below)
        spot.x = (spot.children[0].x + spot.children[-1].x) / 2 if spot.children else left + half
        if (shift := left + half - spot.x) > 0:
            right += shift
            for moved in spots[first:]:
                moved.x += shift
        return spot, max(right, spot.x + half)

    limits.allow_deep_trees()
    left = 0.0
    for k, tree in enumerate(trees):
        left = place(tree, (k,), left)[1] + GAP
    return spots


def tree_graph(
    trees: Sequence[Tree | str],
    classes: Classes | None = None,
    prefix: str = "n",
    open_ends: bool = False,
) -> Any:
    spots = layout(trees, open_ends)
    heights = [
        max((s.depth for s in spots if s.path[0] == k), default=0) for k in range(len(trees))
    ]
    graph = new_graph()

    def level(spot: Spot) -> float:
        return LEVEL * (heights[spot.path[0]] - spot.depth)

    def y(spot: Spot) -> float:
        return 0 if isinstance(spot.node, str) else level(spot)

    def named(spot: Spot) -> tuple[str, dict[str, str]]:
        name = prefix + "_".join(map(str, spot.path))
        kind = "leaf " * isinstance(spot.node, str) + (
            classes(spot.path[1:], spot.node) if classes else ""
        )
        return name, {"id": name, "class": kind.strip()}

    for spot in spots:
        name, attributes = named(spot)
        size = {"width": f"{(width(spot.text) + 6) / 72:.3f}", "height": f"{2 * HALF / 72:.3f}"}
        graph.node(
            name,
            label(spot.text),
            pos=f"{spot.x:.1f},{y(spot)}",
            shape="box",
            penwidth="0",
            **size,
            **attributes,
        )
        for child in spot.children:
            corners = [
                (spot.x, y(spot) - HALF),
                (child.x, level(child) + HALF),
                (child.x, y(child) + HALF),
            ]
            points = [corners[0]] + [
                p for a, b in zip(corners, corners[1:]) if a != b for p in (a, b, b)
            ]
            below, attributes = named(child)
            graph.edge(
                name, below, pos=" ".join(f"{px:.1f},{py}" for px, py in points), **attributes
            )
    return graph


def draw_trees(
    trees: Sequence[Tree | str],
    classes: Classes | None = None,
    prefix: str = "n",
    open_ends: bool = False,
) -> Html:
    """A row of trees. `classes` gives a node CSS classes, such as "later" or "m-new"."""
    if not trees:
        return el("p.dim", "Nothing yet.")
    description = "Tree: " + " ".join(map(brackets, trees))
    return inline_svg(tree_graph(trees, classes, prefix, open_ends), description[:2000])


def draw_tree(tree: Tree, classes: Classes | None = None, prefix: str = "n") -> Html:
    return draw_trees([tree], classes, prefix)


def all_later(path: Path, node: Tree | str) -> str:
    return "later"
