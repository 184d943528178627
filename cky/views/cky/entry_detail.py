"""What a click on an entry of the chart opens: its value, its subtree and its backpointers."""

import itertools

from nltk import Tree

from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Chart, Edge, Item
from cky.parsers.chart.forest import Forest
from cky.scene.chart_table import ChartLayout
from cky.scene.markup import Html, el, join, plain
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import WeightFormat
from cky.support.trees import with_leaves
from cky.views.cky.cky_captions import arithmetic
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import Mode

SHOWN_BACKPOINTERS = 6  # backpointers listed for one entry of the chart
_HELPER = "A helper: CKY joins two parts at a time, so it builds a longer rule from the left."
_DROPPED = "The beam dropped this entry, so no cell over more words could use it."


def run_entry_detail(run: CkyRun, item: Item, number: int) -> Html:
    """The item's entry of this number, in whatever mode the run has."""
    if is_word(item.label):
        name = run.layout.name(item)
        text = f"The word {name} itself. It stands in the chart because a longer rule has it."
        return el("p", text)
    if run.mode is Mode.EVERY:
        return _derivation_detail(run, item, number)
    if run.chart is run.best_chart:
        return entry_detail(run.chart, item, run.layout, run.weight_format)
    return _sum_detail(run, item)


def entry_detail(
    chart: Chart, item: Item, layout: ChartLayout, weight_format: WeightFormat
) -> Html:
    """An entry of a finished chart of best values."""
    heading = weight_format.labelled(layout.name(item), chart.built_value(item))
    remark = _DROPPED if chart.value(item) is None else ""
    return join(
        _subtree(heading, item, layout, remark, Forest(chart).tree(item)),
        _backpointer_list(chart, item, chart.best_edge(item), layout, weight_format),
    )


def _derivation_detail(run: CkyRun, item: Item, number: int) -> Html:
    """An entry that stands for one derivation."""
    derivation = run.kept_forest.derivation(item, number)
    assert derivation
    heading = run.weight_format.labelled(run.layout.name(item), derivation.value)
    edge = derivation.edge
    values = [
        run.kept_forest.derivation_value(part, rank)
        for part, rank in zip(edge.parts, derivation.ranks)
    ]
    product = arithmetic(run.layout, run.weight_format, edge, values, derivation.value)
    return join(
        _subtree(heading, item, run.layout, "", run.kept_forest.tree(item, number)),
        el("p", f"Its backpointer: {plain(product)}"),
    )


def _sum_detail(run: CkyRun, item: Item) -> Html:
    """An entry that stands for all the trees of its item, of which one is drawn."""
    heading = run.weight_format.labelled(run.layout.name(item), run.chart.value(item))
    remark = f"Its best tree, with {run.best_weight(item)}:" if run.weighted else "Its first tree:"
    drawn = run.best_chart.best_edge(item)
    return join(
        _subtree(heading, item, run.layout, remark, run.forest.tree(item)),
        _backpointer_list(run.chart, item, drawn, run.layout, run.weight_format),
    )


def _subtree(heading: str, item: Item, layout: ChartLayout, remark: str, tree: Tree) -> Html:
    return join(
        el("h3", heading),
        el("p", _HELPER) if isinstance(item.label, Helper) else "",
        el("p", remark) if remark else "",
        draw_tree(with_leaves(tree, layout.tokens[item.start : item.end]), prefix="d"),
    )


def _backpointer_list(
    chart: Chart, item: Item, drawn: Edge, layout: ChartLayout, weight_format: WeightFormat
) -> Html:
    others = (edge for edge in chart.edges(item) if edge != drawn)
    edges = [drawn, *itertools.islice(others, SHOWN_BACKPOINTERS)]
    lines = [
        plain(arithmetic(layout, weight_format, edge, *chart.weigh(edge)))
        for edge in edges[:SHOWN_BACKPOINTERS]
    ]
    if len(edges) > SHOWN_BACKPOINTERS:
        lines.append("… and more")
    heading = "Backpointers in the finished chart"
    if len(edges) > 1:
        heading += ", the drawn one first"
    return join(el("p", f"{heading}:"), el("ol", [el("li", line) for line in lines]))
