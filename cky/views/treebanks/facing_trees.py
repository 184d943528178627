"""Two trees over one line of words: the first above it, and the second upside down below it.

Both use the same columns, so brackets with the same span face each other.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.scene.graphviz import width
from cky.scene.markup import Html, el
from cky.scene.tree_drawing import part
from cky.support.trees import Path, brackets, nodes, spans

LEVEL_HEIGHT = 29  # points
HALF_LABEL = 8  # half the height of a label
BASELINE = 5  # from the middle of a label down to its baseline
COLUMN_GAP = 18  # room between two words, for a fence post
UP = -1
DOWN = 1


class Half(NamedTuple):
    name: str
    tree: Tree
    prefix: str  # of its parts, as in `tree_parts`


def can_face(upper: Tree, lower: Tree) -> bool:
    """Have they the same leaves, and has every node some of them?"""
    has_empty_node = any(len(node) == 0 for tree in (upper, lower) for _, node in nodes(tree))
    return upper.leaves() == lower.leaves() and not has_empty_node


def draw_facing(upper: Half, lower: Half, numbered: bool) -> Html:
    """Words that are `numbered` stand between fence posts, and word i is the part "w{i}"."""
    edges = _column_edges([upper.tree, lower.tree])
    middles = [(left + right) / 2 for left, right in zip(edges, edges[1:])]
    shapes = [*_half(upper, middles, UP), *_half(lower, middles, DOWN)]
    for i, word in enumerate(upper.tree.leaves()):
        shapes.append(_label("g.node.leaf", word, middles[i], 0, f"w{i}" if numbered else ""))
    if numbered:
        shapes += [el("text.fence", k, x=f"{x:.1f}", y=BASELINE) for k, x in enumerate(edges)]
    top = -_depth(upper.tree) * LEVEL_HEIGHT - HALF_LABEL - 2
    height = _depth(lower.tree) * LEVEL_HEIGHT + HALF_LABEL + 2 - top
    across = round(edges[-1] + COLUMN_GAP)
    description = " ".join(f"{half.name}: {brackets(half.tree)}" for half in (upper, lower))
    return el(
        "svg.drawing.facing",
        shapes,
        width=across,
        height=height,
        viewBox=f"{-COLUMN_GAP // 2} {top} {across} {height}",
        role="img",
        aria_label=description[: limits.DESCRIPTION_CHARACTERS],
    )


def _depth(tree: Tree) -> int:
    return max(len(path) for path, _ in nodes(tree))


def _column_edges(trees: Sequence[Tree]) -> list[float]:
    """A column is wide enough for its word, and for its share of each label over it."""
    widths = [width(word) for word in trees[0].leaves()]
    for tree in trees:
        for label, start, end in spans(tree).values():
            for i in range(start, end):
                widths[i] = max(widths[i], width(str(label)) / (end - start))
    return [0.0, *accumulate(each + COLUMN_GAP for each in widths)]


def _places(tree: Tree, middles: Sequence[float]) -> dict[Path, float]:
    """Each node's x. A parent is centred between its first child and its last."""
    columns = reversed(middles)
    xs: dict[Path, float] = {}
    for path, node in reversed(list(nodes(tree))):
        if isinstance(node, str):
            xs[path] = next(columns)
        else:
            xs[path] = (xs[*path, 0] + xs[*path, len(node) - 1]) / 2
    return xs


def _half(half: Half, middles: Sequence[float], direction: int) -> Iterator[Html]:
    xs = _places(half.tree, middles)
    depth = _depth(half.tree)
    outwards = direction * HALF_LABEL

    def level(path: Path) -> int:
        return direction * (depth - len(path)) * LEVEL_HEIGHT

    yield el("text.whose", half.name, x=0, y=level(()) + BASELINE)
    for path, node in nodes(half.tree):
        name = part(path, half.prefix)
        x = xs[path]
        if path:
            line = f"M{xs[path[:-1]]:.1f},{level(path[:-1]) - outwards}"
            line += f"L{x:.1f},{level(path) + outwards}"
            if isinstance(node, str):
                line += f"V{outwards}"
            yield el("g.edge", el("path", d=line), part=name)
        if isinstance(node, Tree):
            yield _label("g.node", node.label(), x, level(path), name)


def _label(tag: str, text: str, x: float, y: int, name: str) -> Html:
    left = x - width(text) / 2 - 3
    right = x + width(text) / 2 + 3
    top = y - HALF_LABEL
    bottom = y + HALF_LABEL
    corners = f"{left:.1f},{top} {right:.1f},{top} {right:.1f},{bottom} {left:.1f},{bottom}"
    label = el("text", text, x=f"{x:.1f}", y=y + BASELINE)
    return el(tag, el("polygon", points=corners), label, part=name)
