"""Beams: drop a finished cell's weaker entries. The best parse may go with them.

Entries are compared by rank: a cost, or minus the log of a probability. Lower is better.
"""

import math

from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import Beam, cky
from cky.weights.semirings import COST, TIE, Semiring, Value

RANK_DIGITS = 11  # ranks are rounded, so that rounding errors do not break ties
TOLERANCE = 100 * TIE  # an entry that is exactly on the threshold stays


def beam(semiring: Semiring, width: int | None = None, threshold: float = 0.0) -> Beam:
    """Keep the `width` best entries, and none below `threshold` times the cell's best."""
    rank = semiring.rank
    assert rank
    margin = _margin(semiring, threshold)

    def pruned_labels(cell: dict[Label, Value]) -> list[Label]:
        ranks = {
            label: round(rank(value), RANK_DIGITS)
            for label, value in cell.items()
            if not is_word(label)
        }
        best_first = sorted(ranks, key=ranks.__getitem__)
        pruned = []
        for place, label in enumerate(best_first):
            past_width = width is not None and place >= width
            past_threshold = ranks[label] > ranks[best_first[0]] + margin + TOLERANCE
            if past_width or past_threshold:
                pruned.append(label)
        return pruned

    return pruned_labels


def keeps_best(exact: Chart, beam: Beam) -> bool:
    """Does CKY with this beam find a parse as good as the best in the exact chart?"""
    chart = Chart(exact.grammar, exact.words, exact.semiring)
    for _ in cky(chart, beam=beam):
        pass
    found = chart.value(chart.root)
    return found is not None and not chart.semiring.beats(exact.value(exact.root), found)


def _margin(semiring: Semiring, threshold: float) -> float:
    """How far a rank may lie above the best. Costs count as bits, so 1/8 allows a cost 3 above."""
    if not threshold:
        return math.inf
    base = 2 if semiring is COST else math.e
    return -math.log(threshold, base)
