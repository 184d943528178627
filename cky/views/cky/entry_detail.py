"""What a click on an entry of the chart opens: its subtree and its backpointers."""

import itertools

from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.forest import Forest
from cky.scene.chart_table import ChartLayout
from cky.scene.markup import Html, el, join, plain
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import WeightFormat
from cky.views.cky.cky_captions import arithmetic

SHOWN_BACKPOINTERS = 6  # backpointers listed for one entry of the chart
_HELPER = "A helper: CKY joins two parts at a time, so it builds a longer rule from the left."


def entry_detail(
    chart: Chart, item: Item, layout: ChartLayout, weight_format: WeightFormat, rank: int = 0
) -> Html:
    """The entry for the item's derivation of this rank, in a finished chart."""
    name = layout.name(item)
    if is_word(item.label):
        text = f"The word {name} itself. It stands in the chart because a longer rule has it."
        return el("p", text)
    if chart.value(item) is None:
        return el("p", f"{name} was pruned, so nothing was built on it.")
    forest = Forest(chart)
    derivation = forest.derivation(item, rank)
    assert derivation
    return join(
        el("h3", weight_format.labelled(name, derivation.value)),
        el("p", _HELPER) if isinstance(item.label, Helper) else "",
        draw_tree(forest.tree(item, rank), prefix="d"),
        _backpointer_list(chart, item, layout, weight_format),
    )


def _backpointer_list(
    chart: Chart, item: Item, layout: ChartLayout, weight_format: WeightFormat
) -> Html:
    best = chart.best_edge(item)
    others = (edge for edge in chart.edges(item) if edge != best)
    edges = [best, *itertools.islice(others, SHOWN_BACKPOINTERS)]
    lines = [
        plain(arithmetic(layout, weight_format, edge, *chart.weigh(edge)))
        for edge in edges[:SHOWN_BACKPOINTERS]
    ]
    if len(edges) > SHOWN_BACKPOINTERS:
        lines.append("… and more")
    heading = "Backpointers in the finished chart"
    if len(edges) > 1:
        heading += ", the kept one first"
    return join(el("p", f"{heading}:"), el("ol", [el("li", line) for line in lines]))
