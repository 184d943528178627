"""Backpointers: following them while the tree grows, and listing those of one entry."""

import itertools
from collections.abc import Callable, Iterator

from nltk import Tree

from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Chart, Edge, Item
from cky.parsers.chart.forest import Forest
from cky.scene import tree_drawing
from cky.scene.chart_table import ChartLayout, cell_part
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, plain, tint, words
from cky.scene.step import Role
from cky.scene.weight_format import WeightFormat
from cky.support.trees import Path
from cky.support.wording import listed
from cky.views.cky.cky_captions import arithmetic

MOST_WAYS = 6


def constituents(
    forest: Forest, item: Item, path: Path = ()
) -> Iterator[tuple[Path, Item, Edge, list[Item]]]:
    """Each node of the best tree, top down, with its edge and its parts past any helpers."""
    edge = forest.chart.best_edge(item)
    parts = list(edge.parts)
    while parts and isinstance(parts[0].label, Helper):
        parts[:1] = forest.chart.best_edge(parts[0]).parts
    yield path, item, edge, parts
    for k, part in enumerate(parts):
        if not is_word(part.label):
            yield from constituents(forest, part, (*path, k))


def used_edges(forest: Forest, item: Item) -> set[Edge]:
    if is_word(item.label) or forest.chart.value(item) is None:
        return set()
    edge = forest.chart.best_edge(item)
    return {edge}.union(*(used_edges(forest, part) for part in edge.parts))


def follow(
    scene: Scene,
    forest: Forest,
    root: Item,
    layout: ChartLayout,
    rules: GrammarPanel,
    entries: Callable[[Item], list[str]],
) -> Tree:
    """Add the steps that grow the best tree in the panel "tree", and return that tree."""
    tree = forest.tree(root)
    drawing = scene.drawing(tree_drawing.draw_tree, tree, tree_drawing.all_later)
    for path, item, edge, parts in constituents(forest, root):
        children = [tree_drawing.part((*path, k)) for k in range(max(len(parts), 1))]
        marks: dict[str, list[str]] = {"left": [], "right": []}
        names = []
        for k, part in enumerate(parts):
            role = "right" if k and k == len(parts) - 1 else "left"
            names.append(tint(Role(role), layout.name(part)))
            marks[role] += [children[k], *entries(part), *words(part.start, part.end)]
        scene.step(
            f"Follow the backpointer of {tint(Role.CURRENT, layout.name(item))}: it was built by "
            f"{edge.rule.original} from {listed(names, 20) or 'no words'}.",
            level=len(scene.levels) - 1,
            line="back",
            key=True,
            show=[tree_drawing.part(path), *children],
            draw={"tree": drawing},
            current=[tree_drawing.part(path), cell_part(item.start, item.end), *entries(item)],
            lit=rules.parts(edge.rule.original),
            record={"op": "follow", "start": item.start, "end": item.end, "label": item.label},
            marks=marks,
        )
    return tree


def entry_detail(
    chart: Chart, item: Item, layout: ChartLayout, scale: WeightFormat, rank: int = 0
) -> Html:
    """An entry of the finished chart: its subtree, and every way to build it."""
    if is_word(item.label):
        return el(
            "p",
            f"The word {layout.name(item)} itself. It stands in the chart because a longer rule"
            " has it.",
        )
    if chart.value(item) is None:
        return el("p", f"{layout.name(item)} was pruned, so nothing was built on it.")
    forest, best = Forest(chart), chart.best_edge(item)
    derivation = forest.derivation(item, rank)
    assert derivation
    edges = list(itertools.islice((e for e in chart.edges(item) if e != best), MOST_WAYS))
    ways = [
        el("li", plain(arithmetic(layout, scale, edge, *chart.weigh(edge))))
        for edge in [best, *edges][:MOST_WAYS]
    ]
    helper = "A helper: CKY joins two parts at a time, so it builds a longer rule from the left."
    return join(
        el("h3", scale.labelled(layout.name(item), derivation.value)),
        el("p", helper) if isinstance(item.label, Helper) else "",
        tree_drawing.draw_tree(forest.tree(item, rank), prefix="d"),
        el("p", "Backpointers in the finished chart" + (", the kept one first:" if edges else ":")),
        el("ol", ways, el("li", "… and more") if len(edges) == MOST_WAYS else ""),
    )
