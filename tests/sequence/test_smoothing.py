import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.sequence.language_model import NgramModel
from cky.sequence.ngrams import count_ngrams
from cky.sequence.smoothing import Smoothing, good_turing_count, witten_bell
from tests.sequence import textbook
from tests.sequence.corpora import RANDOM_TEXTS


@pytest.mark.parametrize("method", Smoothing)
@given(
    RANDOM_TEXTS,
    st.sampled_from([2, 3]),
    st.lists(st.sampled_from(["<s>", *"abcd"]), min_size=2, max_size=2),
)
def test_every_distribution_sums_to_one(method, corpus, order, before):
    counts = count_ngrams(corpus, order)
    context = tuple(before[: order - 1])
    model = NgramModel(counts, method, 0.3)
    probabilities = [model.probability(context, word) for word in counts.vocabulary]
    undefined = method is Smoothing.NONE and not counts.totals[context]
    assert sum(probabilities) == approx(0 if undefined else 1)
    assert method is Smoothing.NONE or min(probabilities) > 0


def test_witten_bell_and_good_turing_by_hand():
    counts = count_ngrams([list("abacab")], 2)  # after a: b twice, c once; V = 5
    assert witten_bell(counts, ("a",), "b").probability == approx(2 / (3 + 2))
    assert witten_bell(counts, ("a",), "a").probability == approx(2 / (3 + 2) / 3)
    assert good_turing_count(counts, 1) == approx(2 * 1 / 5)


@pytest.mark.parametrize("method", Smoothing)
@settings(max_examples=20)
@given(RANDOM_TEXTS, st.sampled_from([2, 3]))
def test_the_textbook_formulas_and_no_gain_for_the_seen(method, corpus, order):
    counts = count_ngrams(corpus, order)
    model = NgramModel(counts, method, 0.3)
    expected = textbook.Model(corpus, order, method, 0.3)
    for context in [*counts.contexts(), ("z", "a")[: order - 1]]:
        for word in counts.vocabulary:
            assert model.probability(context, word) == approx(expected.p((*context, word)))
            if c := counts.count(context, word):
                is_below_uniform = c * counts.vocabulary_size < counts.totals[context]
                gains = model.discount(context, word) > 1 + 1e-12
                assert gains == (method is Smoothing.ADD_K and is_below_uniform)


@pytest.mark.parametrize("c, used", [(5, 6 * 2 / 4), (6, 6)])
def test_good_turing_trusts_counts_above_five(c, used):
    counts = count_ngrams([["a"]] * (c + 1) + [["b"], ["c"]] * c, 2)
    assert good_turing_count(counts, c) == used
