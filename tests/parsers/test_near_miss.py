from cky.parsers.chart.chart import Item
from cky.parsers.near_miss import nearest_miss
from tests.helpers import example, outcome


def test_the_nearest_miss_lacks_the_fewest_children():
    grammar = example("kids")
    chart = outcome(grammar, "kids saw birds with fish").chart()
    assert nearest_miss(grammar, chart, Item(1, 4, "VP")) == (1, ((1, 2, "V"), (2, 4, "NP")))
    assert nearest_miss(grammar, chart, Item(0, 1, "VP")) is None


def miss(grammar, sentence, item):
    result = outcome(grammar, sentence)
    return nearest_miss(result.grammar, result.chart(), item)


def test_a_word_of_a_rule_covers_exactly_one_word():
    assert miss("S -> 'a' 'b'", "a b b", Item(0, 3, "S")) is None
    assert miss("S -> 'a' 'b'", "a b", Item(0, 1, "S")) is None
    assert miss("S -> 'a' 'b'", "b a", Item(0, 2, "S")).missing == 2


def test_a_child_that_can_be_empty_may_cover_no_words():
    found = miss("S -> E A\nE -> ε\nA -> 'a'\nB -> 'b'", "b", Item(0, 1, "S"))
    assert found == (1, ((0, 0, "E"), (0, 1, "A")))


def test_word_rules_do_not_use_up_the_limit(monkeypatch):
    monkeypatch.setattr("cky.limits.NEAR_MISS_RULES", 1)
    assert miss("S -> 'a' | S B\nB -> 'b'", "a a", Item(0, 2, "S")).missing == 1
