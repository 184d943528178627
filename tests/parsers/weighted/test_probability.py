import itertools
import math
from collections import Counter

from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from cky.grammar.analysis import unary_cycles
from cky.grammar.notation.reader import read_grammar
from cky.parsers.chart.best_score import Call, best_score, count_calls
from cky.parsers.chart.binarize import binarized, is_word
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.cky import cky
from cky.parsers.chart.forest import PackedForest
from cky.parsers.weighted import unary_closure
from cky.parsers.weighted.beam import beam
from cky.parsers.weighted.inside_outside import InsideOutside
from cky.parsers.weighted.reestimation import reestimate
from cky.weights.semirings import BEST, TOTAL
from tests.helpers import brute_force, example, grammars, outcome, sentences, weight_of

WORDS = [list(w) for n in range(1, 5) for w in itertools.product("ab", repeat=n)]


def parsed(grammar, longest=3):
    return [words for words in WORDS if len(words) <= longest and outcome(grammar, words).accepted]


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
            counts[rule[:2]] += p / total
    by_sum, by_max = (inside_outside(grammar, words, s) for s in (TOTAL, BEST))
    assert math.exp(by_sum.inside[by_sum.root]) == approx(total)
    assert {
        item: by_sum.posterior(item) for item in by_sum.outside if isinstance(item.label, str)
    } == approx(dict(posteriors))
    assert by_sum.rule_counts() == approx(dict(counts))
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


@given(grammars(), sentences)
def test_a_star_best_first_and_an_unlimited_beam_give_the_best(grammar, words):
    expected = outcome(grammar, words)
    for algorithm in ("a-star", "best-first"):
        assert outcome(grammar, words, algorithm).best_value == approx(expected.best_value)
    assert outcome(grammar, words, "best-first", merit="per-word").accepted == expected.accepted
    chart = Chart(binarized(grammar), words, grammar.semiring)
    list(cky(chart, beam=beam(grammar.semiring, width=1000)))
    assert chart.value(chart.root) == approx(expected.best_value)


@given(grammars(["probability"]))
def test_reestimation_never_lowers_the_likelihood(grammar):
    rounds = itertools.islice(reestimate(grammar, [tuple(w) for w in parsed(grammar)[:3]]), 4)
    logs = [sum(found.logs) for found in rounds]
    assert all(after >= before - 1e-7 for before, after in zip(logs, logs[1:]))


def test_best_score_equals_cky_and_its_calls_are_counted():
    grammar, words = example("kids"), ["kids", "saw", "birds", "with", "fish"]
    counts = []
    for memo in (None, {}):
        steps = list(best_score(grammar, words, Item(0, 5, "S"), memo))
        assert math.exp(steps[-1].score) == approx(0.0009072)
        counts.append(sum(isinstance(step, Call) for step in steps))
    assert tuple(counts) == count_calls(grammar, 5)
    assert counts[0] > counts[1]


def test_closure_finds_best_chains_through_a_cycle():
    grammar = read_grammar("S -> A [0.1] | B [0.9]\nB -> A [0.5] | S [0.5]\nA -> 'a' [1]")
    table = unary_closure.identity(grammar)
    list(unary_closure.close(grammar, table))
    assert (str(table["S", "A"]), math.exp(table["S", "A"].value)) == ("S → B → A", approx(0.45))
    assert table["S", "S"].categories == ("S",)
