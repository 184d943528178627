from hypothesis import given, settings

from cky.parsers.chart.cky import spans
from cky.parsers.near_miss import NearMisses
from tests.helpers import grammars, outcome, sentences


@settings(max_examples=30)
@given(grammars(), sentences)
def test_a_near_miss_is_not_in_the_cell_and_lacks_exactly_one_part(grammar, words):
    chart = outcome(grammar, words).chart()
    for i, j in spans(len(words)):
        for category, edge in NearMisses(chart).in_cell(i, j).items():
            assert category == edge.rule.lhs and category not in chart.cell(i, j)
            assert [chart.value(part) for part in edge.parts].count(None) == 1
