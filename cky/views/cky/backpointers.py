"""The steps that follow the backpointers, while the best tree grows in the panel "tree"."""

from functools import partial

from nltk import Tree

from cky.parsers.chart.binarize import Helper
from cky.parsers.chart.forest import Constituent
from cky.scene import tree_drawing
from cky.scene.chart_table import cell_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint, words
from cky.scene.panel import Drawings
from cky.scene.step import Arrow, Step
from cky.support.wording import listed
from cky.views.cky.backpointer_questions import backpointer_questions
from cky.views.cky.entries import Entries
from cky.views.cky.pseudocode import Line
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, Operation

LISTED_CHILDREN = 20  # children of a node that a caption names


def backpointer_steps(run: CkyRun, entries: Entries, tree: Tree, drawings: Drawings) -> list[Step]:
    """A step for each node of the best tree, from the top down."""
    nodes = list(run.forest.constituents(run.chart.root))
    parts = [tree_drawing.part(()), *(part for node in nodes for part in _child_parts(node))]
    drawing = drawings.add(partial(tree_drawing.draw_tree, tree, tree_drawing.all_later), parts)
    return [_follow(run, entries, node, drawing) for node in nodes]


def winning_arrows(run: CkyRun, entries: Entries) -> list[Arrow]:
    """Every backpointer of the best tree."""
    nodes = run.forest.constituents(run.chart.root)
    return [arrow for node in nodes for arrow in _arrows(run, entries, node)]


def _arrows(run: CkyRun, entries: Entries, node: Constituent) -> list[Arrow]:
    """The node's backpointer, and those of the helpers through which a long rule was built."""
    edge = node.edge
    arrows = entries.best_arrows(node.item, edge)
    while edge.parts and isinstance(edge.parts[0].label, Helper):
        helper = edge.parts[0]
        edge = run.best_chart.best_edge(helper)
        arrows += entries.best_arrows(helper, edge)
    return arrows


def _follow(run: CkyRun, entries: Entries, node: Constituent, drawing: int) -> Step:
    i, j, label = node.item
    rule = node.edge.rule.original
    node_part = tree_drawing.part(node.path)
    child_parts = _child_parts(node)
    marks = Marks(
        current=[node_part, *cell_parts(i, j), *entries.best_parts(node.item)],
        lit=run.grammar_panel.parts(rule),
    )
    names = []
    for position, child in enumerate(node.children):
        is_last_of_several = position > 0 and position == len(node.children) - 1
        role = Role.RIGHT if is_last_of_several else Role.LEFT
        names.append(tint(role, run.layout.name(child)))
        parts = [child_parts[position], *entries.best_parts(child), *words(child.start, child.end)]
        marks |= Marks.of(role, parts)
    return Step(
        f"Follow the backpointer of {tint(Role.CURRENT, run.layout.name(node.item))}: it was built"
        f" by {rule} from {listed(names, LISTED_CHILDREN) or 'no words'}.",
        marks,
        Line.BACK,
        _arrows(run, entries, node),
        show=[node_part, *child_parts],
        draw={"tree": drawing},
        level=CELL_LEVEL,
        questions=backpointer_questions(run, entries, node) if run.asks_backpointers else (),
        key=True,
        record={"op": Operation.FOLLOW.value, "start": i, "end": j, "label": str(label)},
    )


def _child_parts(node: Constituent) -> list[str]:
    """The parts of the node's children in the drawing, where a node with none has an ε."""
    count = max(len(node.children), 1)
    return [tree_drawing.part((*node.path, position)) for position in range(count)]
