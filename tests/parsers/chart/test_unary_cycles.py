import pytest
from hypothesis import given
from pytest import approx

from tests import helpers
from tests.helpers import grammars, outcome, sentences


@given(grammars(["probability"]), sentences)
def test_total_with_cycles_and_empty_rules(grammar, words):
    expected = helpers.total_by_iteration(grammar, words)
    assert (outcome(grammar, words).record()["total"] or 0) == approx(expected, rel=1e-7)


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
