"""A tree of cards that grows from left to right. A card holds a small tree, or a few words.

The picture has one size whatever it holds, so its scale is the same at every step.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from nltk import Tree

from cky.scene.graphviz import width
from cky.scene.markup import Html, el
from cky.scene.tree_layout import PlacedNode, layout

WIDTH = 980  # points
HEIGHT = 372
COLUMN_GAP = 20
ROW_GAP = 6
LEVEL = 24  # from one level of a small tree to the next
LINE = 17  # a line of text
PADDING = 3
MARGIN = 2  # for the frames of the outer cards


class Face(NamedTuple):
    """What is on a card: small trees under a tab in the corner, or lines of text."""

    width: float
    height: float
    nodes: Sequence[PlacedNode] = ()
    tab: str = ""
    lines: Sequence[str] = ()


@dataclass(eq=False)
class Card:
    part: str
    face: Face
    classes: Sequence[str] = ()  # a "dead" card with trees is crossed out
    children: list["Card"] = field(default_factory=list)
    x: float = 0.0
    y: float = 0.0

    @property
    def middle(self) -> float:
        return self.y + self.face.height / 2


def tree_face(trees: Sequence[Tree | str], tab: str = "") -> Face:
    nodes = layout(trees, open_ends=True)
    deepest = max((node.depth for node in nodes), default=0)
    top_edges = [_left(node) for node in nodes if _level(node, nodes, deepest) == 0]
    least_left = min(map(_left, nodes), default=0)
    clear_of_tab = width(tab) + 2 * PADDING - min(top_edges, default=0) if tab else 0
    shift = max(PADDING - least_left, clear_of_tab) + PADDING
    for node in nodes:
        node.x += shift
    right = max((node.x + width(node.text) / 2 for node in nodes), default=shift)
    return Face(right + 2 * PADDING, deepest * LEVEL + LINE + 2 * PADDING, nodes, tab)


def text_face(*lines: str) -> Face:
    return Face(max(map(width, lines)) + 2 * PADDING, len(lines) * LINE + 2 * PADDING, lines=lines)


def fits(root: Card) -> bool:
    columns = _columns(root)
    across = sum(map(_column_width, columns)) + COLUMN_GAP * (len(columns) - 1)
    return across <= WIDTH and max(map(_column_height, columns)) <= HEIGHT


def draw_cards(root: Card, description: str) -> Html:
    columns = _columns(root)
    _place(columns)
    cards = [card for column in columns for card in column]
    edges = [_edge(card, child) for card in cards for child in card.children]
    across = max(WIDTH, *(card.x + card.face.width for card in cards)) + 2 * MARGIN
    down = HEIGHT + 2 * MARGIN
    return el(
        "svg.drawing.space",
        edges,
        [_card(card) for card in cards],
        role="img",
        aria_label=description,
        width=f"{across:.0f}",
        height=down,
        viewBox=f"{-MARGIN} {-MARGIN} {across:.0f} {down}",
    )


def _columns(root: Card) -> list[list[Card]]:
    columns = [[root]]
    while children := [child for card in columns[-1] for child in card.children]:
        columns.append(children)
    return columns


def _column_width(cards: Sequence[Card]) -> float:
    return max(card.face.width for card in cards)


def _column_height(cards: Sequence[Card]) -> float:
    return sum(card.face.height + ROW_GAP for card in cards) - ROW_GAP


def _place(columns: Sequence[Sequence[Card]]) -> None:
    """Children are centred on their parent, as far as their neighbours and the edges allow."""
    [root] = columns[0]
    root.y = (HEIGHT - root.face.height) / 2
    left = 0.0
    for column in columns:
        _spread(column)
        for card in column:
            card.x = left
            top = card.middle - _column_height(card.children) / 2
            for child in card.children:
                child.y = top
                top += child.face.height + ROW_GAP
        left += _column_width(column) + COLUMN_GAP


def _spread(column: Sequence[Card]) -> None:
    top = 0.0
    for card in column:
        card.y = max(card.y, top)
        top = card.y + card.face.height + ROW_GAP
    bottom = float(HEIGHT)
    for card in reversed(column):
        card.y = min(card.y, bottom - card.face.height)
        bottom = card.y - ROW_GAP


def _edge(parent: Card, child: Card) -> Html:
    """It runs level to the end of the parent's column, so it passes through no other card."""
    turn = child.x - COLUMN_GAP
    half_way = child.x - COLUMN_GAP / 2
    line = f"M{parent.x + parent.face.width:.1f},{parent.middle:.1f}L{turn:.1f},{parent.middle:.1f}"
    bend = f"C{half_way:.1f},{parent.middle:.1f} {half_way:.1f},{child.middle:.1f}"
    path = el("path", d=f"{line}{bend} {child.x:.1f},{child.middle:.1f}")
    return el(".".join(["g.edge", *child.classes]), path, part=f"{child.part}-edge")


def _card(card: Card) -> Html:
    face = card.face
    x, y = f"{card.x:.1f}", f"{card.y:.1f}"
    content = [el("rect", x=x, y=y, width=f"{face.width:.1f}", height=face.height, rx=6)]
    if face.tab:
        content.append(_text("text.tab", face.tab, card.x + PADDING + 1, card.y + PADDING))
    for k, line in enumerate(face.lines):
        content.append(_text("text", line, card.x + face.width / 2, card.y + PADDING + k * LINE))
    if face.nodes and "dead" in card.classes:
        content.append(_cross(card))
    return el(".".join(["g.state", *card.classes]), content, _small_trees(card), part=card.part)


def _cross(card: Card) -> Html:
    left, right = card.x + PADDING, card.x + card.face.width - PADDING
    top, bottom = card.y + PADDING, card.y + card.face.height - PADDING
    falling = f"M{left:.1f},{top:.1f}L{right:.1f},{bottom:.1f}"
    return el("path.cross", d=f"{falling}M{left:.1f},{bottom:.1f}L{right:.1f},{top:.1f}")


def _small_trees(card: Card) -> list[Html]:
    nodes = card.face.nodes
    deepest = max((node.depth for node in nodes), default=0)

    def top(node: PlacedNode) -> float:
        return card.y + PADDING + LEVEL * _level(node, nodes, deepest)

    labels = []
    branches = ""
    for node in nodes:
        tag = "text.word-leaf" if node.is_leaf else "text"
        labels.append(_text(tag, node.text, card.x + node.x, top(node)))
        for child in node.children:
            branches += f"M{card.x + node.x:.1f},{top(node) + LINE - 1:.1f}"
            branches += f"L{card.x + child.x:.1f},{top(node) + LEVEL + 1:.1f}V{top(child) + 1:.1f}"
    return [el("path", d=branches), *labels] if branches else labels


def _text(tag: str, text: str, x: float, top: float) -> Html:
    return el(tag, text, x=f"{x:.1f}", y=f"{top + LINE - 4:.1f}")


def _left(node: PlacedNode) -> float:
    return node.x - width(node.text) / 2


def _level(node: PlacedNode, nodes: Sequence[PlacedNode], deepest: int) -> int:
    """Words are on the lowest level, and every tree of a row stands on it."""
    if node.is_leaf:
        return deepest
    height = max(other.depth for other in nodes if other.path[0] == node.path[0])
    return deepest - height + node.depth
