import math

from pytest import approx

from cky.treebank.experiment import (
    train_test_split,
)
from cky.treebank.timing import compare_pruning, fit_power_law
from tests.treebank.samples import SMALL


def test_the_fitted_exponent():
    assert fit_power_law([(n, 2 * math.pow(n, 3)) for n in (4, 8, 9)]) == approx((2, 3))


def test_pruning_keeps_fewer_entries_than_the_exhaustive_run():
    exhaustive, *pruned = compare_pruning(train_test_split(SMALL, 3, 25))
    assert exhaustive.changed_parses(exhaustive) == 0
    assert all(0 < run.share_of_entries(exhaustive) <= 1 for run in pruned)
    lengths = [length for length, _ in exhaustive.medians_by_length(lambda parse: parse.look_ups)]
    assert lengths == sorted(set(lengths))
