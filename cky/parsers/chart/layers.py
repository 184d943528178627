"""A filled chart of best values, seen as two layers in each cell. It needs no empty rules.

The binary layer has what words and splits build. The unary layer has what one chain of unary rules,
perhaps of none, makes of that. Splits read only the unary layer, so the two alternate in a tree.
"""

from typing import NamedTuple

from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Chart, Edge, Item
from cky.weights.semirings import Value


class Built(NamedTuple):
    """An entry of the binary layer."""

    item: Item
    edge: Edge
    inputs: tuple[Value, ...]
    value: Value


class Chained(NamedTuple):
    """An entry of the unary layer."""

    item: Item
    chain: list[Label]  # from its own label down to one of the binary layer
    chain_value: Value  # the product of the chain's rules
    base_value: Value  # of the entry in the binary layer
    value: Value


def binary_layer(chart: Chart, i: int, j: int) -> list[Built]:
    layer = []
    for item in _items(chart, i, j):
        edges = [edge for edge in chart.edges(item) if not _is_unary(edge)]
        ways = [Built(item, edge, *chart.weigh(edge)) for edge in edges]
        if ways:
            rank = chart.semiring.rank
            layer.append(min(ways, key=lambda way: rank(way.value)) if rank else ways[0])
    return layer


def unary_layer(chart: Chart, i: int, j: int) -> list[Chained]:
    return [_chained(chart, item) for item in _items(chart, i, j)]


def _chained(chart: Chart, item: Item) -> Chained:
    chain = [item.label]
    weights = []
    base = item
    while _is_unary(edge := chart.best_edge(base)):
        [base] = edge.parts
        chain.append(base.label)
        weights.append(chart.semiring.of(edge.rule.weight))
    chain_value = chart.semiring.product([chart.semiring.one, *weights])
    return Chained(item, chain, chain_value, chart.value(base), chart.value(item))


def _items(chart: Chart, i: int, j: int) -> list[Item]:
    return [Item(i, j, label) for label in chart.cell(i, j) if not is_word(label)]


def _is_unary(edge: Edge) -> bool:
    return len(edge.parts) == 1 and not is_word(edge.parts[0].label)
