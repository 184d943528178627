import math

import nltk
import pytest
from hypothesis import given
from pytest import approx

from cky.errors import LimitError
from cky.grammar.notation.from_nltk import from_nltk
from cky.grammar.notation.reader import read_grammar
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Apply, Chart
from cky.parsers.chart.cky import Order, cky, spans
from cky.parsers.chart.cky_steps import each_derivation, pruned_count, split_of
from cky.weights.semirings import COST, RECOGNISE, all_derivations
from tests import helpers
from tests.helpers import brute_force, example, grammars, outcome, sentences, weight_of


def near(value):
    return value if value is None else approx(value, rel=1e-9, abs=0)


@pytest.mark.parametrize("case", helpers.lines("expected.jsonl"), ids=lambda case: case["sentence"])
def test_checked_examples(case):
    got = outcome(example(case["grammar"].removesuffix(".cfg")), case["sentence"]).record(100)
    for key in ("tokens", "accepted", "count"):
        assert got[key] == case[key]
    assert (got["best"], got["total"]) == (near(case["best"]), near(case["total"]))
    assert {t["tree"]: t["weight"] for t in got["trees"]} == {
        t["tree"]: near(t["weight"]) for t in case["trees"]
    }
    assert [t["weight"] for t in got["trees"]] == [near(t["weight"]) for t in case["trees"]]
    assert {(e["start"], e["end"], e["label"]): (e["best"], e["count"]) for e in got["chart"]} == {
        (e["start"], e["end"], e["label"]): (near(e["best"]), e["count"]) for e in case["chart"]
    }


@given(grammars(), sentences)
def test_equals_brute_force(grammar, words):
    simple, deeper = brute_force(grammar, words), brute_force(grammar, words, turns=2)
    got = outcome(grammar, words).record(len(simple) + 3)
    assert got["accepted"] == bool(simple)
    assert got["count"] == ("infinite" if len(deeper) > len(simple) else len(simple))
    weights = {text: weight_of(grammar, rules) for text, rules, _ in deeper}
    listed = {tree["tree"]: tree["weight"] for tree in got["trees"]}
    assert len(listed) == len(got["trees"]) == len(simple) + 3 * (got["count"] == "infinite")
    assert all(weight == near(weights[text]) for text, weight in listed.items() if text in weights)
    if got["count"] != "infinite":
        assert set(listed) == set(weights)
    if simple and grammar.weights != "none":
        sign = 1 if grammar.weights == "cost" else -1
        ranks = [sign * weight for weight in listed.values()]
        assert got["best"] == near(sign * min(sign * weight for weight in weights.values()))
        assert all(a <= b + 1e-12 for a, b in zip(ranks, ranks[1:]))
        assert all(text in listed for text, w in weights.items() if sign * w < ranks[-1] - 1e-12)


@given(grammars(), sentences)
def test_both_orders_and_recognition_fill_the_same_cells(grammar, words):
    charts = [
        Chart(binarized(grammar), words, s) for s in (grammar.semiring, grammar.semiring, RECOGNISE)
    ]
    for chart, order in zip(charts, (Order.COLUMN, Order.LENGTH, Order.COLUMN)):
        list(cky(chart, order))
    for span in spans(len(words)):
        assert charts[0].cell(*span) == charts[1].cell(*span)
        assert set(charts[0].cell(*span)) == set(charts[2].cell(*span))


def test_time_flies_keeps_seven_entries():
    chart = Chart(
        binarized(example("time-flies")),
        ["time", "flies", "like", "an", "arrow"],
        all_derivations(COST),
    )
    list(cky(chart))
    assert {label: sorted(costs) for label, costs in chart.cell(0, 5).items()} == {
        "NP": [24, 24],
        "S": [22, 22, 27, 27, 27],
    }


def test_long_sentences_do_not_underflow():
    got = outcome("S -> W S [0.5] | W [0.5]\nW -> 'a' [1e-6]", "a " * 100).record()
    assert (got["best"], got["log_best"]) == (0, approx(100 * math.log(0.5e-6)))


def test_agrees_with_nltk_viterbi():
    theirs = nltk.PCFG.fromstring((helpers.ROOT / "grammars" / "rods.cfg").read_text())
    words = ["people", "fish", "tanks", "with", "rods", "with", "people"]
    [best] = nltk.ViterbiParser(theirs).parse(words)
    assert outcome(from_nltk(theirs), words).record()["best"] == approx(best.prob())
    assert outcome(from_nltk(theirs), words).count == len(
        list(nltk.ChartParser(theirs).parse(words))
    )


def test_exploding_empty_rules_are_refused():
    text = (
        "\n".join(f"A{k} -> A{k + 1} A{k + 1} | A{k + 1} A{k + 1} A{k + 1}" for k in range(30))
        + "\nA30 -> ε"
    )
    with pytest.raises(LimitError):
        outcome(read_grammar(text), "").record()


def test_a_step_that_keeps_every_derivation_comes_apart():
    grammar = read_grammar("%weights cost\nS -> S S [2] | 'a' [1]")
    chart = Chart(binarized(grammar), ["a"] * 4, all_derivations(COST))
    last = [step for step in cky(chart) if isinstance(step, Apply)][-1]
    assert split_of(last) == 3
    derivations = [(step.inputs, step.new, choice) for step, choice in each_derivation(last)]
    assert derivations == [((7, 1), 10, (0, 0)), ((7, 1), 10, (1, 0))]


def test_a_beam_takes_entries_out_of_the_chart():
    grammar = read_grammar("%weights cost\nS -> 'a' [3]\nA -> 'a' [1]\nB -> 'a' [2]")
    chart = Chart(binarized(grammar), ["a"], COST)
    steps = list(cky(chart, beam=lambda cell: ["B"]))
    assert (pruned_count(steps), chart.entry_count()) == (1, 2)
    assert chart.ranked_categories(0, 1) == [("A", 1), ("S", 3)]
