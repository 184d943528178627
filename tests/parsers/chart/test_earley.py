import pytest
from hypothesis import assume, given
from pytest import approx

from tests.helpers import grammars, outcome, sentences


def trees(record):
    return sorted(tree["tree"] for tree in record["trees"])


@pytest.mark.parametrize("algorithm", ["earley", "left-corner"])
@given(grammars(), sentences)
def test_chart_parsers_find_the_trees_of_cky(algorithm, grammar, words):
    got, expected = (outcome(grammar, words, a).record(60) for a in (algorithm, "cky"))
    assert (got["accepted"], got["count"]) == (expected["accepted"], expected["count"])
    assert (got["best"], got["total"]) == approx((expected["best"], expected["total"]))
    assume(len(expected["trees"]) < 60)
    assert trees(got) == trees(expected)


def test_predict_scan_and_complete_in_order():
    steps = outcome("S -> A b\nA -> a | c", "a b", "earley").steps
    assert [(step.op, str(step.state)) for step in steps] == [
        ("predict", "S → • A b[0,0]"),
        ("predict", "A → • a[0,0]"),
        ("scan", "A → a •[0,1]"),
        ("complete", "S → A • b[0,1]"),
        ("scan", "S → A b •[0,2]"),
    ]
