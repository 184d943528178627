"""Beams: drop a finished cell's weaker entries. The best parse may go with them."""

import math

from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.cky import Beam
from cky.weights.semirings import COST, TIE, Semiring, Value


def beam(semiring: Semiring, width: int | None = None, threshold: float = 0.0) -> Beam:
    """Keep the `width` best entries, and none below `threshold` times the cell's best.

    Costs count as bits, so a threshold of 1/8 allows a cost 3 above the best.
    """
    rank = semiring.rank
    assert rank
    margin = -math.log(threshold, 2 if semiring is COST else math.e) if threshold else math.inf

    def dropped(cell: dict[Label, Value]) -> list[Label]:
        ranks = {
            label: round(rank(value), 11) for label, value in cell.items() if not is_word(label)
        }
        order = sorted(ranks, key=ranks.__getitem__)
        return [
            label
            for place, label in enumerate(order)
            if (width is not None and place >= width)
            or ranks[label] > ranks[order[0]] + margin + 100 * TIE
        ]

    return dropped
