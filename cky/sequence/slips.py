"""The numbers that common slips give in place of an n-gram's probability."""

import math
from enum import Enum, auto

from cky.sequence.language_model import NgramModel
from cky.sequence.ngrams import Context
from cky.sequence.smoothing import Smoothing

TOO_CLOSE = 0.06  # a slip within this share of the right number could be that number, rounded


class Slip(Enum):
    UPSIDE_DOWN = auto()
    OVER_VOCABULARY = auto()
    UNSMOOTHED = auto()
    SAME_TOTAL = auto()
    ONE_WORD_ADDED = auto()


def slips(model: NgramModel, context: Context, word: str) -> dict[Slip, float]:
    c = model.counts.count(context, word)
    N = model.counts.totals[context]
    if N == 0:
        return {}
    found = {Slip.UNSMOOTHED: c / N}
    if model.method is Smoothing.NONE and c > 0:
        found[Slip.UPSIDE_DOWN] = N / c
        found[Slip.OVER_VOCABULARY] = c / model.counts.vocabulary_size
    if model.method is Smoothing.ADD_K:
        found[Slip.SAME_TOTAL] = (c + model.k) / N
        found[Slip.ONE_WORD_ADDED] = (c + model.k) / (N + model.k)
    right = model.probability(context, word)
    return {
        slip: value
        for slip, value in found.items()
        if not math.isclose(value, right, rel_tol=TOO_CLOSE)
    }
