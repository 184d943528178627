"""Pruning for the array kernel: beams, and coarse-to-fine."""

import math

import numpy as np

from cky.grammar.annotation import PART, base
from cky.parsers.chart.arrays import Array, Arrays, integers
from cky.parsers.chart.binarize import Label
from cky.parsers.chart.kernel import ArrayChart, Keep


def beam(width: int) -> Keep:
    """Keep the best entries of each cell. Single words and the top cell keep everything."""

    def keep(chart: ArrayChart, length: int, slots: Array, values: Array) -> Array:
        starts = slots // chart.arrays.size
        place = np.empty(len(slots), np.intp)
        place[np.lexsort((-values, starts))] = np.arange(len(slots)) - starts.searchsorted(starts)
        return (place < width) | (length in (1, len(chart.words)))

    return keep


def max_marginals(chart: ArrayChart) -> dict[int, Array]:
    """For each length and slot: the log probability of the best parse with that entry in it."""
    a, n = chart.arrays, len(chart.words)
    outside = {m: np.full((n - m + 1, a.size), -math.inf) for m in range(1, n + 1)}
    outside[n][0, a.number[chart.root.label]] = 0.0
    waiting = {m: chart.wait(m, *entries) for m, entries in chart.entries.items()}
    marginals = {}
    for length in range(n, 0, -1):
        table = outside[length]
        np.maximum.at(table.T, a.chain_child, table.T[a.chain_parent] + a.chain_weight[:, None])
        slots, inside = chart.entries[length]
        marginals[length] = np.full(table.size, -math.inf)
        marginals[length][slots] = inside + table.ravel()[slots]
        for left, items, right in chart.splits(length, waiting):
            above = table.take(items.target)
            live = np.flatnonzero(above + right > -math.inf)
            starts, rules, above = (
                items.target[live] // a.size * a.size,
                items.rules[live],
                above[live],
            )
            np.maximum.at(
                outside[left].ravel(), starts + a.left[rules], above + right[live] + a.weight[rules]
            )
            np.maximum.at(
                outside[length - left].ravel(),
                starts + left * a.size + a.right[rules],
                above + items.values[live],
            )
    return marginals


def _projection(fine: Arrays, coarse: Arrays) -> Array:
    """Each fine label's coarse twin, without parent or Markov history; -1 if there is none."""

    def project(label: Label) -> Label:
        return (
            label
            if not isinstance(label, str)
            else base(label.split("_")[0] if label.startswith(PART) else label)
        )

    if ("projection", coarse) not in fine.grammar.memo:
        fine.grammar.memo["projection", coarse] = integers(
            coarse.number.get(project(x), -1) for x in fine.labels
        )
    return fine.grammar.memo["projection", coarse]


def coarse_to_fine(coarse: ArrayChart, threshold: float) -> Keep | None:
    """Keep an entry if its twin's best coarse parse has `threshold` times the best probability."""
    if (best := coarse.value(coarse.root)) is None:
        return None
    marginals, least = max_marginals(coarse), best + math.log(threshold)

    def keep(chart: ArrayChart, length: int, slots: Array, values: Array) -> Array:
        starts, labels = np.divmod(slots, chart.arrays.size)
        twins = _projection(chart.arrays, coarse.arrays)[labels]
        return (twins < 0) | (marginals[length][starts * coarse.arrays.size + twins] >= least)

    return keep
