"""One recurrence answers many questions; a semiring says which.

`times` joins the parts of one derivation and `plus` joins rival derivations.
Probabilities are held as natural logs, so that long sentences do not underflow.
"""

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from typing import Any

from cky import limits
from cky.errors import LimitError

Value = Any  # bool, int, float or a tuple of floats, as the semiring has it
TIE = 1e-12  # weights closer than this differ only by rounding
_MOST_TREES = 10**limits.COUNT_DIGITS


@dataclass(frozen=True, eq=False)
class Semiring:
    name: str
    one: Value
    plus: Callable[[Value, Value], Value]
    times: Callable[[Value, Value], Value]
    lift: Callable[[float], Value]
    rank: Callable[[Value], float] | None = None  # set where `plus` picks a winner: the lowest

    def of(self, weight: float | None) -> Value:
        """The value of a rule with this weight."""
        return self.one if weight is None else self.lift(weight)

    def product(self, values: Iterable[Value]) -> Value:
        return reduce(self.times, values, self.one)

    def beats(self, new: Value, old: Value) -> bool:
        """Is `new` better than `old` by more than rounding?"""
        assert self.rank
        return self.rank(new) < self.rank(old) - TIE * max(1.0, abs(self.rank(new)))


def log(probability: float) -> float:
    return math.log(probability) if probability > 0 else -math.inf


def log_add(a: float, b: float) -> float:
    """log(exp(a) + exp(b))."""
    low, high = (a, b) if a < b else (b, a)
    return high if math.isinf(low) or math.isinf(high) else high + math.log1p(math.exp(low - high))


def _log_times(a: float, b: float) -> float:
    return -math.inf if a == -math.inf or b == -math.inf else a + b


def _count_plus(a: float, b: float) -> float:
    return math.inf if a == math.inf or b == math.inf else a + b


def _count_times(a: float, b: float) -> float:
    if a == math.inf or b == math.inf:
        return math.inf
    if (product := a * b) > _MOST_TREES:
        raise LimitError(
            f"The number of trees is past the limit of {limits.COUNT_DIGITS:,} digits."
        )
    return product


RECOGNISE = Semiring("recognise", True, operator.or_, operator.and_, lambda _: True, lambda _: 0)
COUNT = Semiring("count", 1, _count_plus, _count_times, lambda _: 1)
BEST = Semiring("best", 0.0, max, operator.add, log, operator.neg)
TOTAL = Semiring("total", 0.0, log_add, _log_times, log)
COST = Semiring("cost", 0.0, min, operator.add, float, float)


def every(base: Semiring) -> Semiring:
    """Keep every derivation: a value is the tuple of their weights in `base`."""
    return Semiring(
        "every",
        (base.one,),
        operator.add,
        lambda left, right: tuple(base.times(a, b) for a in left for b in right),
        lambda weight: (base.lift(weight),),
    )
