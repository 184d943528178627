import math

from pytest import approx

from cky.treebank.experiment import (
    train_test_split,
)
from cky.treebank.work import compare_pruning, fit_power_law
from tests.treebank.samples import SMALL


def test_the_fitted_exponent():
    assert fit_power_law([(n, 2 * math.pow(n, 3)) for n in (4, 8, 9)]) == approx((2, 3))


def test_a_fit_needs_two_lengths_above_one_with_some_work():
    assert fit_power_law([(1, 5), (2, 8), (3, 0)]) is None
    assert fit_power_law([(2, 1), (4, 4)]).at(8) == approx(16)


def test_pruning_keeps_fewer_entries_than_the_exhaustive_run():
    shares = []
    split = train_test_split(SMALL, 2, 25)
    exhaustive, *pruned = compare_pruning(split, 1, lambda share, label: shares.append(share))
    assert exhaustive.changed_parses(exhaustive) == 0
    assert all(0 < run.entries < exhaustive.entries for run in pruned)
    assert shares == approx([k / 12 for k in range(12)])
