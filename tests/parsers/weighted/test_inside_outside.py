import math
from collections import Counter

from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from cky.grammar.analysis import unary_cycles
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.packed_forest import PackedForest
from cky.parsers.weighted.inside_outside import InsideOutside
from cky.weights.semirings import BEST, TOTAL
from tests.helpers import brute_force, example, grammars, outcome, weight_of
from tests.parsers.weighted.sentences import parsed


def inside_outside(grammar, words, semiring):
    chart = outcome(grammar, words).chart()
    return InsideOutside(PackedForest.below(chart.root, chart), chart.root, semiring).run()


@given(grammars(["probability"]))
def test_posteriors_equal_those_from_listing_all_trees(grammar):
    assume(not unary_cycles(grammar))
    words = parsed(grammar, 3)[-1]
    trees = [
        (weight_of(grammar, rules), rules, items) for _, rules, items in brute_force(grammar, words)
    ]
    total = sum(p for p, _, _ in trees)
    posteriors, counts = Counter(), Counter()
    for p, rules, items in trees:
        for item in items:
            posteriors[item] += p / total
        for rule in rules:
            counts[rule] += p / total
    by_sum, by_max = (inside_outside(grammar, words, s) for s in (TOTAL, BEST))
    assert math.exp(by_sum.inside[by_sum.root]) == approx(total)
    assert {
        item: by_sum.posterior(item) for item in by_sum.outside if isinstance(item.label, str)
    } == approx(dict(posteriors))
    assert by_sum.expected_counts() == approx(dict(counts))
    for item in posteriors:
        best = max(p for p, _, items in trees if item in items)
        assert math.exp(by_max.inside[item] + by_max.outside[item]) == approx(best)


@given(grammars(["probability"]))
def test_each_word_is_used_once_also_with_cycles(grammar):
    words = parsed(grammar)[-1]
    scores = inside_outside(grammar, words, TOTAL)
    used = Counter()
    for item, edges in scores.forest.graph.items():
        for rule, parts in edges:
            log = (
                scores.outside[item]
                + TOTAL.of(rule.weight)
                + sum(scores.inside.get(p, 0) for p in parts)
            )
            for part in parts:
                used[part.start] += is_word(part.label) * math.exp(log - scores.inside[scores.root])
    assert [used[i] for i in range(len(words))] == approx([1] * len(words))


@given(st.lists(st.sampled_from(["people", "fish", "tanks"]), min_size=1, max_size=5))
def test_part_of_speech_posteriors_sum_to_one(words):
    scores = inside_outside(example("fish-people"), words, TOTAL)
    for i in range(len(words)):
        tags = [Item(i, i + 1, tag) for tag in "NV"]
        assert sum(scores.posterior(tag) for tag in tags if tag in scores.outside) == approx(1)


def test_an_item_in_no_tree_has_posterior_zero():
    scores = inside_outside("S -> A [1]\nA -> 'a' [1]\nB -> 'a' [1]", ["a"], TOTAL)
    assert scores.posterior(Item(0, 1, "A")) == approx(1)
    assert scores.posterior(Item(0, 1, "B")) == 0
