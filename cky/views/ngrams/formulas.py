"""Conditional probabilities, and the arithmetic of their estimates, as captions write them."""

from cky.sequence.ngrams import Context, NgramCounts
from cky.sequence.smoothing import Estimate
from cky.support.numbers import clean, show

NGRAM_NAMES = {2: "bigram", 3: "trigram"}


def ngram_name(counts: NgramCounts) -> str:
    return NGRAM_NAMES[counts.order]


def conditional(context: Context, word: str) -> str:
    """P(dog | the)"""
    return f"P({word} | {' '.join(context)})"


def arithmetic(estimate: Estimate) -> str:
    """(2 + 1) ÷ (5 + 1 × 7) = 0.25, and then the reason, if the estimate has one."""
    text = show(clean(estimate.probability), 3)
    if estimate.formula:
        operands = [show(clean(number), 5) for number in estimate.operands]
        text = f"{estimate.formula.format(*operands)} = {text}"
    return f"{text}, {estimate.reason}" if estimate.reason else text
