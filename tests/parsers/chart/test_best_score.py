import math

from pytest import approx

from cky import limits
from cky.grammar.notation.reader import read_grammar
from cky.parsers.chart.best_score import Call, best_score, call_tree, count_calls
from cky.parsers.chart.chart import Item
from tests.helpers import example

BINARY = read_grammar("S -> S S [0.5] | 'a' [0.5]")


def test_best_score_equals_cky_and_its_calls_are_counted():
    grammar, words = example("kids"), ["kids", "saw", "birds", "with", "fish"]
    counts = []
    for memo in (None, {}):
        steps = list(best_score(grammar, words, Item(0, 5, "S"), memo))
        assert math.exp(steps[-1].score) == approx(0.0009072)
        counts.append(sum(isinstance(step, Call) for step in steps))
    assert tuple(counts) == count_calls(grammar, 5)
    assert counts[0] > counts[1]


def test_the_call_tree_gives_each_caller_and_marks_repeats():
    calls = call_tree(best_score(BINARY, ["a"] * 3, Item(0, 3, "S"), None))
    assert [call.caller for call in calls] == [None, 0, 0, 2, 2, 0, 5, 5, 0]
    assert [number for number, call in enumerate(calls) if call.repeated] == [6, 7, 8]


def test_the_longest_stepped_sentence_fits_the_recursion_limit():
    n = limits.STEPPED_WORDS
    events = list(best_score(BINARY, ["a"] * n, Item(0, n, "S"), {}))
    calls = [event for event in events if isinstance(event, Call)]
    assert max(call.depth for call in calls) == n - 1
    assert count_calls(BINARY, n) == (3 ** (n - 1), len(calls))
