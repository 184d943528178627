import json
import math

import pytest
from hypothesis import given, settings
from pytest import approx

from cky.parsers.search.search import path_to
from tests.helpers import EXAMPLES, example, grammars, outcome, sentences

STRATEGIES = ("depth-first", "breadth-first", "best-first")
SEARCHES = [("recursive-descent", {}), ("shift-reduce", {})] + [
    (algorithm, {"strategy": strategy})
    for algorithm in ("top-down", "bottom-up")
    for strategy in STRATEGIES
]


def trees(record):
    return sorted(tree["tree"] for tree in record["trees"])


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
def test_the_lecture_traces(algorithm):
    found = outcome(example("dog-bit"), "the dog bit", algorithm, first_only=True)
    got = [
        {
            "op": f"B{step.source}" if step.is_backtrack else step.move.op,
            "stack": [str(symbol) for symbol in step.state.symbols],
            "input": list(found.sentence.words[step.state.position :]),
        }
        for step in found.steps
    ]
    assert got == json.loads((EXAMPLES / "traces.json").read_text())[algorithm]


@settings(max_examples=2 * settings.default.max_examples)
@given(grammars(shortest=1) | grammars(), sentences)
def test_a_search_that_ends_finds_the_trees_of_cky(grammar, words):
    chart = outcome(grammar, words)
    has_no_end = chart.count == math.inf
    expected = None if has_no_end else chart.record(500)
    for algorithm, options in SEARCHES:
        max_steps = 100 if has_no_end else 1500
        search = outcome(grammar, words, algorithm, max_steps=max_steps, **options)
        if search.stopped:
            assert search.count is None
            assert search.accepted is None or search.accepted is chart.accepted is True
        else:
            assert not has_no_end
            got = search.record(500)
            assert (got["count"], trees(got)) == (expected["count"], trees(expected))
            assert (got["best"], got["total"]) == approx((expected["best"], expected["total"]))


@pytest.mark.parametrize("algorithm, options", SEARCHES[2:])
def test_book_that_flight_despite_left_recursion(algorithm, options):
    got = outcome(example("houston"), "book that flight", algorithm, **options).record()
    assert (got["count"], got["best"]) == (1, 0.000225)


def test_the_path_to_the_parse_has_no_detours():
    steps = outcome(example("dog-bit"), "the dog bit", "shift-reduce", first_only=True).steps
    assert "".join(steps[k].move.op for k in path_to(steps, len(steps) - 1)) == "SRSRRSRRR"
