import math

import nltk
import pytest
from hypothesis import given
from pytest import approx

from cky.errors import LimitError
from cky.grammar.notation.from_nltk import from_nltk
from cky.grammar.notation.reader import read_grammar
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import cky, spans
from cky.support.trees import brackets
from cky.weights.semirings import COST, RECOGNISE, every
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


@given(grammars(["probability"]), sentences)
def test_total_with_cycles_and_empty_rules(grammar, words):
    expected = helpers.total_by_iteration(grammar, words)
    assert (outcome(grammar, words).record()["total"] or 0) == approx(expected, rel=1e-7)


@given(grammars(), sentences)
def test_both_orders_and_recognition_fill_the_same_cells(grammar, words):
    charts = [
        Chart(binarized(grammar), words, s) for s in (grammar.semiring, grammar.semiring, RECOGNISE)
    ]
    for chart, order in zip(charts, ("column", "length", "column")):
        list(cky(chart, order))
    for span in spans(len(words)):
        assert charts[0].cell(*span) == charts[1].cell(*span)
        assert set(charts[0].cell(*span)) == set(charts[2].cell(*span))


def test_time_flies_keeps_seven_entries():
    chart = Chart(
        binarized(example("time-flies")), ["time", "flies", "like", "an", "arrow"], every(COST)
    )
    list(cky(chart))
    assert {label: sorted(costs) for label, costs in chart.cell(0, 5).items()} == {
        "NP": [24, 24],
        "S": [22, 22, 27, 27, 27],
    }


def test_first_ten_of_very_many_trees():
    found = outcome("S -> S S [0.5] | 'a' [0.5]", "a " * 40)
    assert found.count == math.comb(78, 39) // 40 > 10**20
    assert len({brackets(tree) for tree, _ in found.trees(10)}) == 10


def test_long_sentences_do_not_underflow():
    got = outcome("S -> W S [0.5] | W [0.5]\nW -> 'a' [1e-6]", "a " * 100).record()
    assert (got["best"], got["log_best"]) == (0, approx(100 * math.log(0.5e-6)))


def test_the_deepest_tree_within_the_limit():
    got = outcome("S -> 'a' A | 'a'\nA -> B\nB -> C\nC -> D\nD -> S", "a " * 250).record()
    assert got["trees"][0]["tree"].count("(S") == 250
    with pytest.raises(LimitError, match="250"):
        outcome("S -> 'a'", "a " * 251)


@pytest.mark.parametrize(
    "text, sentence, total",
    [
        ("S -> S [1] | 'x' [0.5]", "x", "infinite"),
        ("S -> S S [0.5] | [0.5]", "", approx(1, abs=1e-6)),
        ("S -> S S [0.6] | [0.4]", "", approx(2 / 3)),
        ("S -> S S [0.6] | [0.6]", "", "infinite"),
        ("S -> T [0] | 'x' [0.5]\nT -> S [1] | T [1]", "x", 0.5),
        ("S -> 'x' [0]", "x", 0),
    ],
)
def test_sums_at_the_edge(text, sentence, total):
    assert outcome(text, sentence).record()["total"] == total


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
