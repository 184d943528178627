"""One recurrence answers many questions; a semiring says which.

`times` joins the parts of one derivation and `plus` joins rival derivations.
Probabilities are held as natural logs, so that long sentences do not underflow.

    semiring   answers                        plus     times
    RECOGNISE  is there a parse?              or       and
    COUNT      how many parses?               +        ×
    BEST       the greatest probability       max      + of logs
    TOTAL      the sum of the probabilities   log_add  + of logs
    COST       the least cost                 min      +

No semiring has a zero: what has no derivation has no entry in the chart.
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
    from_weight: Callable[[float], Value]
    # Where `plus` picks one of its arguments, this is a sort key that puts the winner first.
    rank: Callable[[Value], float] | None = None

    def of(self, weight: float | None) -> Value:
        """The value of a rule with this weight."""
        return self.one if weight is None else self.from_weight(weight)

    def product(self, values: Iterable[Value]) -> Value:
        return reduce(self.times, values, self.one)

    def beats(self, new: Value, old: Value) -> bool:
        """Is `new` better than `old` by more than rounding?"""
        assert self.rank
        new_rank = self.rank(new)
        return new_rank < self.rank(old) - TIE * max(1.0, abs(new_rank))


def log(probability: float) -> float:
    return math.log(probability) if probability > 0 else -math.inf


def log_add(a: float, b: float) -> float:
    """log(exp(a) + exp(b))."""
    low, high = (a, b) if a < b else (b, a)
    if math.isinf(low) or math.isinf(high):
        return high
    return high + math.log1p(math.exp(low - high))


def _log_times(a: float, b: float) -> float:
    """Probability 0 times a divergent sum is 0."""
    return -math.inf if a == -math.inf or b == -math.inf else a + b


def _count_plus(a: float, b: float) -> float:
    """Infinity is set apart, because a count can be too large to convert to a float."""
    return math.inf if a == math.inf or b == math.inf else a + b


def _count_times(a: float, b: float) -> float:
    if a == math.inf or b == math.inf:
        return math.inf
    product = a * b
    if product > _MOST_TREES:
        raise LimitError(
            f"The number of trees is past the limit of {limits.COUNT_DIGITS:,} digits."
        )
    return product


RECOGNISE = Semiring(
    "recognise",
    one=True,
    plus=operator.or_,
    times=operator.and_,
    from_weight=lambda weight: True,
    rank=lambda value: 0,
)
COUNT = Semiring("count", one=1, plus=_count_plus, times=_count_times, from_weight=lambda weight: 1)
BEST = Semiring("best", one=0.0, plus=max, times=operator.add, from_weight=log, rank=operator.neg)
TOTAL = Semiring("total", one=0.0, plus=log_add, times=_log_times, from_weight=log)
COST = Semiring("cost", one=0.0, plus=min, times=operator.add, from_weight=float, rank=float)


def all_derivations(base: Semiring) -> Semiring:
    """Keep every derivation: a value is the tuple of their weights in `base`."""
    return Semiring(
        "every",
        one=(base.one,),
        plus=operator.add,
        times=lambda left, right: tuple(base.times(a, b) for a in left for b in right),
        from_weight=lambda weight: (base.from_weight(weight),),
    )
