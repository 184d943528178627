from hypothesis import given

from cky.parsers.chart.chart import Item
from cky.parsers.chart.packed_forest import PackedForest
from cky.parsers.weighted.figures_of_merit import FigureOfMerit, merit_function
from cky.parsers.weighted.inside_outside import InsideOutside
from tests.helpers import grammars, outcome
from tests.parsers.weighted.sentences import parsed


def test_raw_merit_is_the_rank_and_per_word_merit_its_mean():
    chart = outcome("S -> 'a' 'a' 'a'", "a a a").chart()
    item = Item(0, 3, "S")
    assert merit_function(FigureOfMerit.RAW, chart)(item, 6.0) == 6
    assert merit_function(FigureOfMerit.PER_WORD, chart)(item, 6.0) == 2


@given(grammars(["probability", "cost"]))
def test_the_a_star_estimate_is_admissible(grammar):
    chart = outcome(grammar, parsed(grammar)[-1]).chart()
    scores = InsideOutside(PackedForest.below(chart.root, chart), chart.root, chart.semiring).run()
    merit = merit_function(FigureOfMerit.A_STAR, chart)
    for item, outside in scores.outside.items():
        assert merit(item, 0.0) <= chart.semiring.rank(outside) + 1e-9
