"""Where the nodes of a tree go: parents centred over their children, no edge through a label.

Every subtree gets a vertical strip of the page to itself, and edges only join neighbouring levels.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from nltk import Tree

from cky.scene.graphviz import width
from cky.support.trees import Path, fold

GAP = 7  # points between neighbouring strips


@dataclass
class PlacedNode:
    path: Path  # the first number says which tree of the row
    node: Tree | str
    x: float = 0.0
    children: list["PlacedNode"] = field(default_factory=list)

    @property
    def depth(self) -> int:
        return len(self.path) - 1

    @property
    def is_leaf(self) -> bool:
        return isinstance(self.node, str)

    @property
    def text(self) -> str:
        if isinstance(self.node, str):
            return self.node or "ε"
        return self.node.label()


def layout(trees: Sequence[Tree | str], open_ends: bool = False) -> list[PlacedNode]:
    """A row of trees, parents first. A childless node gets an ε, unless it is an open end."""
    placed: list[PlacedNode] = []
    open_strips: list[tuple[float, int]] = []  # the left edge, and the first node in `placed`
    right = 0.0  # the right edge of all that is placed

    def open_strip(parent: PlacedNode) -> list[PlacedNode]:
        open_strips.append((right, len(placed)))
        placed.append(parent)
        for k, child in enumerate(_drawn_children(parent.node, open_ends)):
            parent.children.append(PlacedNode((*parent.path, k), child))
        return parent.children

    def close_strip(parent: PlacedNode, _: list[None]) -> None:
        nonlocal right
        left, first = open_strips.pop()
        half_width = (width(parent.text) + GAP) / 2
        if parent.children:
            parent.x = (parent.children[0].x + parent.children[-1].x) / 2
        else:
            parent.x = left + half_width
        overhang = left + half_width - parent.x
        if overhang > 0:  # the label sticks out to the left, so the subtree moves right
            right += overhang
            for node in placed[first:]:
                node.x += overhang
        right = max(right, parent.x + half_width)

    for k, tree in enumerate(trees):
        fold(PlacedNode((k,), tree), open_strip, close_strip)
        right += GAP
    return placed


def _drawn_children(node: Tree | str, open_ends: bool) -> Sequence[Tree | str]:
    if isinstance(node, str):
        return []
    if len(node) == 0 and not open_ends:
        return [""]
    return node
