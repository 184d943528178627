"""A beam for the array kernel.

length   the number of words that a cell covers
slot     an entry's place among the cells of one length: start * label_count + label
"""

from collections.abc import Mapping

import numpy as np

from cky.parsers.chart.arrays import Array
from cky.parsers.chart.kernel import ArrayChart, Pruner


def beam(width: int, counts: Mapping[str, float]) -> Pruner:
    """Keep the best entries of each cell. Single words and the top cell keep everything.

    Entries are ranked by inside probability × the count of their category in training.
    """

    def keep(chart: ArrayChart, length: int, slots: Array, values: Array) -> Array:
        if length in (1, len(chart.words)):
            return np.ones(len(slots), bool)
        starts, labels = np.divmod(slots, chart.arrays.label_count)  # the starts ascend
        priors = [counts.get(str(chart.arrays.labels[label]), 0) for label in labels]
        with np.errstate(divide="ignore"):
            merits = values + np.log(priors)
        best_first_by_cell = np.lexsort((-merits, starts))
        first_of_cell = starts.searchsorted(starts)
        rank_in_cell = np.empty(len(slots), np.intp)
        rank_in_cell[best_first_by_cell] = np.arange(len(slots)) - first_of_cell
        return rank_in_cell < width

    return keep
