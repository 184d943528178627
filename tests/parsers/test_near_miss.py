from cky.parsers.chart.chart import Item
from cky.parsers.near_miss import nearest_miss
from tests.helpers import example, outcome


def test_the_nearest_miss_lacks_the_fewest_children():
    grammar = example("kids")
    chart = outcome(grammar, "kids saw birds with fish").chart()
    assert nearest_miss(grammar, chart, Item(1, 4, "VP")) == (1, ((1, 2, "V"), (2, 4, "NP")))
    assert nearest_miss(grammar, chart, Item(0, 1, "VP")) is None
