import math

from hypothesis import given
from nltk import lm
from nltk.lm.preprocessing import padded_everygram_pipeline
from pytest import approx

from cky.sequence.language_model import NgramModel, add_k_trials
from cky.sequence.ngrams import count_ngrams
from cky.sequence.smoothing import Smoothing
from tests.sequence.corpora import RANDOM_TEXTS

COUNTS = count_ngrams([list("abacab")], 2)  # after a: b twice, c once; V = 5


@given(RANDOM_TEXTS)
def test_agrees_with_nltk(corpus):
    counts = count_ngrams(corpus, 2)
    for ours, theirs in (
        (NgramModel(counts, Smoothing.NONE), lm.MLE(2)),
        (NgramModel(counts, Smoothing.ADD_K, 0.5), lm.Lidstone(0.5, 2)),
    ):
        theirs.fit(*padded_everygram_pipeline(2, corpus))
        counts.vocabulary_size = len(theirs.vocab)  # NLTK also counts <s>, which is never predicted
        ngrams = counts.ngrams_of_all(corpus)
        flat = [(*context, word) for context, word in ngrams]
        assert ours.perplexity(ngrams) == approx(theirs.perplexity(flat))


def test_the_chain_rule():
    model = NgramModel(COUNTS, Smoothing.NONE)
    products = [math.exp(factor.log_product) for factor in model.factors(["a", "b"])]
    assert products == approx([1, 2 / 3, 1 / 3])
    assert model.log_probability(["a", "b"]) == approx(math.log(1 / 3))


def test_adjusted_counts_and_discounts():
    model = NgramModel(COUNTS, Smoothing.ADD_K)
    assert model.adjusted_count(("a",), "b") == approx(3 / 8 * 3)
    assert model.discount(("a",), "b") == approx(3 / 8 * 3 / 2)
    assert model.discount(("a",), "a") is None


def test_on_the_training_text_less_smoothing_is_better():
    trials = add_k_trials(COUNTS, COUNTS.ngrams_of_all([list("abacab")]))
    assert trials == sorted(trials, key=lambda trial: trial.perplexity)
    assert trials[-1].k == 1
