from pytest import approx

from cky.learning.metrics import Tally, sum_tallies


def test_precision_divides_by_what_was_found_and_recall_by_the_gold():
    figures = Tally(correct=3, found=4, gold=6).figures()
    assert figures == approx({"precision": 75, "recall": 50, "f1": 2 * 75 * 50 / (75 + 50)})


def test_nothing_scores_zero():
    assert set(Tally(0, 0, 0).figures().values()) == {0}


def test_tallies_are_summed_before_dividing():
    assert sum_tallies([Tally(1, 2, 3), Tally(10, 20, 30)]) == (11, 22, 33)
