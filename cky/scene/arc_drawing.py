"""Dependencies drawn as arcs above the words, or as a tree. Lengths are in points."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from nltk import Tree

from cky import limits
from cky.dependency.conll import EMPTY
from cky.dependency.tree import ROOT, Arc, DependencyTree
from cky.scene.graphviz import FONT_SIZE, inches, inline_svg, label, new_graph, width
from cky.scene.markup import Html
from cky.scene.tree_drawing import draw_trees
from cky.support.trees import fold

if TYPE_CHECKING:
    from graphviz import Digraph


NARROWEST_WORD = 34
WORD_GAPS = (18, 26, 36, 48, 64, 84)  # the first that leaves room for every label is taken
LABEL_SIZE = 13
LABEL_MARGIN = 6
ARC_BASE = 12  # the height at which arcs start and end
LEVEL_HEIGHT = 21
CORNER_WIDTH = 12
ARROW_LENGTH = 7

Point = tuple[float, float]


def word_part(word: int) -> str:
    return f"d{word}"


def word_parts(words: Iterable[int]) -> list[str]:
    return [word_part(word) for word in words]


def arc_part(arc: Arc) -> str:
    return f"a{arc.head}_{arc.dependent}"


def arc_parts(arcs: Iterable[Arc]) -> list[str]:
    return [arc_part(arc) for arc in arcs]


def draw_arcs(
    words: Sequence[str], arcs: Sequence[Arc], tags: Sequence[str] = (), later: bool = False
) -> Html:
    """With `later`, each arc is hidden until a step shows it."""
    graph = new_graph(directed=True)
    levels = arc_levels(arcs)
    tags = ["" if tag == EMPTY else tag for tag in tags] or [""] * len(words)
    for gap in WORD_GAPS:
        centres, right_edge = _word_centres(words, tags, gap)
        places = {arc: _label_place(arc, arcs, levels, centres) for arc in levels}
        if None not in places.values():
            break
    _add_words(graph, words, tags, centres)
    top = ARC_BASE + LEVEL_HEIGHT * (max(levels.values(), default=0) + 1)
    for x in (0, right_edge):  # Graphviz would crop the picture to its nodes
        graph.node(f"corner{x}", "", pos=f"{x},{top + 8}", width="0.01", height="0.01")
    for arc in arcs:
        end = centres[arc.dependent]
        if arc.head == ROOT:
            curve, label_at = _root_curve(end, top)
        else:
            curve, label_at = _arc_curve(centres[arc.head], end, levels[arc])
            label_at = (places[arc] or label_at[0], label_at[1])
        _add_arc(graph, arc, curve, label_at, later)
    return inline_svg(graph, _description(words, arcs))


def arc_levels(arcs: Sequence[Arc]) -> dict[Arc, int]:
    """The level of each arc between words, from 1. It is above every shorter arc it overlaps."""
    between_words = [arc for arc in arcs if arc.head != ROOT]
    placed: list[tuple[int, int, int]] = []  # left end, right end, level
    levels = {}
    for arc in sorted(between_words, key=lambda arc: arc.right - arc.left):
        start = arc.left
        end = arc.right
        below = [level for left, right, level in placed if left < end and start < right]
        levels[arc] = max(below, default=0) + 1
        placed.append((start, end, levels[arc]))
    return levels


def _word_centres(
    words: Sequence[str], tags: Sequence[str], gap: float
) -> tuple[dict[int, float], float]:
    """The centre of each word in a row, and the row's width."""
    centres = {}
    x = 0.0
    for number, (word, tag) in enumerate(zip(words, tags), 1):
        room = max(width(word), width(tag), NARROWEST_WORD) + gap
        centres[number] = x + room / 2
        x += room
    return centres, x


def _label_place(
    arc: Arc, arcs: Sequence[Arc], levels: Mapping[Arc, int], centres: Mapping[int, float]
) -> float | None:
    """The x nearest the arc's middle at which no higher arc comes down through its label."""
    left, right = sorted(_legs(arc, levels, centres))
    middle = (left + right) / 2
    if not arc.label:
        return middle
    higher = [other for other in arcs if other.head == ROOT or levels[other] > levels[arc]]
    legs = [x for other in higher for x in _legs(other, levels, centres) if left < x < right]
    reach = width(arc.label) * LABEL_SIZE / FONT_SIZE / 2 + LABEL_MARGIN
    places = [
        min(max(middle, start + reach), end - reach)
        for start, end in pairwise([left, *sorted(legs), right])
        if end - start >= 2 * reach
    ]
    return min(places, key=lambda x: abs(x - middle), default=None)


def _legs(arc: Arc, levels: Mapping[Arc, int], centres: Mapping[int, float]) -> list[float]:
    """Where the arc runs up or down."""
    end_x = centres[arc.dependent]
    if arc.head == ROOT:
        return [end_x]
    return [_start_x(centres[arc.head], end_x, levels[arc]), end_x]


def _start_x(head_x: float, end_x: float, level: int) -> float:
    """A higher arc starts nearer the middle of its head, so arcs from one head do not cross."""
    offset = max(6, 17 - 4 * level)
    return head_x + offset if head_x < end_x else head_x - offset


def _add_words(
    graph: "Digraph", words: Sequence[str], tags: Sequence[str], centres: Mapping[int, float]
) -> None:
    """Set the words in a row, over their tags."""
    for number, (word, tag) in enumerate(zip(words, tags), 1):
        graph.node(
            word_part(number),
            label(word),
            id=word_part(number),
            pos=f"{centres[number]},0",
            shape="box",
            penwidth="0",
            width=inches(width(word) + 10),
            height="0.28",
        )
        graph.node(
            f"t{number}",
            label(tag),
            pos=f"{centres[number]},-19",
            width=inches(width(tag) + 10),
            height="0.2",
            **{"class": "tag"},
        )


def _root_curve(x: float, top: float) -> tuple[list[Point], Point]:
    """The Bézier points of a straight drop onto the root word, and the place of its label."""
    start = (x, top - 4)
    end = (x, ARC_BASE + ARROW_LENGTH)
    return [start, start, end, end], (x, top + 3)


def _arc_curve(head_x: float, end_x: float, level: int) -> tuple[list[Point], Point]:
    """The Bézier points of an arc that goes up, across and down, and the place of its label."""
    direction = 1 if head_x < end_x else -1
    y = ARC_BASE + LEVEL_HEIGHT * level
    start_x = _start_x(head_x, end_x, level)
    flat_start = (start_x + direction * CORNER_WIDTH, y)
    flat_end = (end_x - direction * CORNER_WIDTH, y)
    up = [(start_x, ARC_BASE), (start_x, y), (start_x, y), flat_start]
    across = [flat_start, flat_end, flat_end]
    down = [(end_x, y), (end_x, y), (end_x, ARC_BASE + ARROW_LENGTH)]
    return [*up, *across, *down], ((start_x + end_x) / 2, y)


def _add_arc(graph: "Digraph", arc: Arc, curve: list[Point], label_at: Point, later: bool) -> None:
    if arc.head == ROOT:  # ROOT has no node, so its arc is a loop on the dependent
        tail = arc.dependent
        text = arc.label or "root"
    else:
        tail = arc.head
        text = arc.label
    end_x, _ = curve[-1]
    arrow_tip = (end_x, ARC_BASE)
    graph.edge(
        word_part(tail),
        word_part(arc.dependent),
        label(text),
        id=arc_part(arc),
        pos="e," + " ".join(map(_position, [arrow_tip, *curve])),
        lp=_position(label_at),
        arrowsize="0.7",
        fontsize=str(LABEL_SIZE),
        **{"class": "arc later" if later else "arc"},
    )


def _position(point: Point) -> str:
    x, y = point
    return f"{x},{y}"


def _description(words: Sequence[str], arcs: Sequence[Arc]) -> str:
    names = ["ROOT", *words]
    pairs = ", ".join(f"{names[arc.head]} to {names[arc.dependent]}" for arc in arcs)
    return f"Dependency arcs: {pairs}"[: limits.DESCRIPTION_CHARACTERS]


def draw_as_tree(tree: DependencyTree) -> Html:
    """Each word above its dependents, with the label of the arc into it."""

    def arcs_below(arc: Arc) -> list[Arc]:
        return tree.arcs_from(arc.dependent)

    def subtree(arc: Arc, children: list[Tree]) -> Tree:
        word = tree.word(arc.dependent)
        if arc.head != ROOT and arc.label:
            return Tree(f"{arc.label}: {word}", children)
        return Tree(word, children)

    trees = [fold(arc, arcs_below, subtree) for arc in tree.arcs_from(ROOT)]
    return draw_trees(trees, open_ends=True)
