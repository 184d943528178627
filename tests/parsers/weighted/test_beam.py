from hypothesis import given
from pytest import approx

from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import cky
from cky.parsers.weighted.beam import beam
from cky.weights.semirings import COST
from tests.helpers import grammars, outcome, sentences


@given(grammars(), sentences)
def test_an_unlimited_beam_gives_the_best(grammar, words):
    chart = Chart(binarized(grammar), words, grammar.semiring)
    list(cky(chart, beam=beam(grammar.semiring, width=1000)))
    assert chart.value(chart.root) == approx(outcome(grammar, words).best_value)


def test_a_beam_prunes_by_width_and_by_threshold():
    cell = {"C": 5.0, "A": 1.0, "B": 4.0}
    assert beam(COST, width=1)(cell) == ["B", "C"]
    assert beam(COST, threshold=1 / 8)(cell) == ["C"]
    assert beam(COST, width=1)({}) == []
