"""The semirings at their edges: infinity, zero and rounding."""

import math

import pytest

from cky import limits
from cky.errors import LimitError
from cky.weights.semirings import BEST, COST, COUNT, TOTAL, log

HUGE = 10**400  # too large for a float


@pytest.mark.parametrize("operation", [COUNT.plus, COUNT.times])
def test_an_infinite_count_absorbs_a_huge_one(operation):
    assert operation(HUGE, math.inf) == operation(math.inf, HUGE) == math.inf


def test_counts_are_exact_up_to_their_limit():
    most = 10**limits.COUNT_DIGITS
    assert COUNT.times(most, 1) == most
    with pytest.raises(LimitError):
        COUNT.times(most + 1, 1)


@pytest.mark.parametrize("a, b", [(0.1, 0.3), (0.2, 0.2), (0, 0.5), (0, 0), (math.inf, math.inf)])
def test_totals_add_as_probabilities(a, b):
    assert math.exp(TOTAL.plus(log(a), log(b))) == pytest.approx(a + b)
    assert math.exp(TOTAL.plus(log(b), log(a))) == pytest.approx(a + b)


def test_zero_times_a_divergent_sum_is_zero():
    assert TOTAL.times(log(0), math.inf) == TOTAL.times(math.inf, log(0)) == log(0)


def test_rounding_beats_nothing():
    assert not COST.beats(0.3, 0.1 + 0.2)
    assert not COST.beats(1e9, 1e9 + 1e-6)
    assert COST.beats(0.3, 0.3 + 1e-9)
    assert BEST.beats(log(0.5), log(0)) and not BEST.beats(log(0), log(0))
