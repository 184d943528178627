"""Conditional probabilities, and the arithmetic of their estimates, as captions write them."""

from cky.sequence.ngrams import Context
from cky.sequence.smoothing import Estimate
from cky.support.numbers import clean, show


def conditional(context: Context, word: str) -> str:
    """P(dog | the)"""
    return f"P({word} | {' '.join(context)})"


def arithmetic(estimate: Estimate) -> str:
    """(2 + 1) ÷ (5 + 1 × 7) = 0.25"""
    operands = [_operand(number) for number in estimate.operands]
    return f"{estimate.formula.format(*operands)} = {show(clean(estimate.probability), 3)}"


def _operand(number: float) -> str:
    is_whole = number % 1 == 0
    return show(clean(number), 6 if is_whole else 4)
