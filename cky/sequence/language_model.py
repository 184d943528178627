"""An n-gram language model: the probability of a sentence, and the perplexity of a text."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from cky.errors import CkyError
from cky.sequence import smoothing
from cky.sequence.ngrams import Context, Ngram, NgramCounts
from cky.sequence.smoothing import Estimate, Smoothing
from cky.weights.semirings import log

TRIED_LOG10_K = (-3.5, -3.0, -2.5, -2.0, -1.5, -1.0, -0.5, 0.0)


class Factor(NamedTuple):
    """One factor of the chain rule, P(word | context)."""

    context: Context
    word: str
    estimate: Estimate
    log_product: float  # of this factor and all before it


class NgramModel:
    def __init__(self, counts: NgramCounts, method: Smoothing, k: float = 1.0) -> None:
        if counts.is_excerpt and method not in (Smoothing.NONE, Smoothing.ADD_K):
            raise CkyError(
                "This method needs every count, and the table is only an excerpt. Choose add-k, or"
                " paste some text."
            )
        self.counts = counts
        self.method = method
        self.k = k
        self._normalisers: smoothing.Normalisers = {}

    def estimate(self, context: Context, word: str) -> Estimate:
        match self.method:
            case Smoothing.ADD_K:
                return smoothing.add_k(self.counts, context, word, self.k)
            case Smoothing.BACK_OFF:
                return smoothing.back_off(self.counts, context, word, self._normalisers)
            case Smoothing.WITTEN_BELL:
                return smoothing.witten_bell(self.counts, context, word)
            case Smoothing.GOOD_TURING:
                return smoothing.good_turing(self.counts, context, word, self._normalisers)
            case Smoothing.NONE:
                return smoothing.maximum_likelihood(self.counts, context, word)

    def probability(self, context: Context, word: str) -> float:
        return self.estimate(context, word).probability

    def adjusted_count(self, context: Context, word: str) -> float:
        """The count that would give the smoothed probability with no smoothing."""
        return self.probability(context, word) * self.counts.totals[context]

    def discount(self, context: Context, word: str) -> float | None:
        """The share of its count that an n-gram keeps; None if it was never seen."""
        count = self.counts.count(context, word)
        return self.adjusted_count(context, word) / count if count else None

    def factors(self, words: Sequence[str]) -> Iterator[Factor]:
        """The chain rule: a sentence's probability is the product of a factor for each word."""
        log_product = 0.0
        for context, word in self.counts.ngrams_of(words):
            estimate = self.estimate(context, word)
            log_product += log(estimate.probability)
            yield Factor(context, word, estimate, log_product)

    def log_probability(self, words: Sequence[str]) -> float:
        return self._log_product(self.counts.ngrams_of(words))

    def perplexity(self, ngrams: Sequence[Ngram]) -> float:
        """1 ÷ the geometric mean of the probabilities of a text's n-grams."""
        if not ngrams:
            return math.inf
        return math.exp(-self._log_product(ngrams) / len(ngrams))

    def _log_product(self, ngrams: Iterable[Ngram]) -> float:
        return sum(log(self.estimate(context, word).probability) for context, word in ngrams)


class AddKTrial(NamedTuple):
    log10_k: float
    perplexity: float

    @property
    def k(self) -> float:
        return 10**self.log10_k


def add_k_trials(counts: NgramCounts, held_out: Sequence[Ngram]) -> list[AddKTrial]:
    """The perplexity of add-k for a range of k."""
    trials = []
    for log10_k in TRIED_LOG10_K:
        model = NgramModel(counts, Smoothing.ADD_K, 10**log10_k)
        trials.append(AddKTrial(log10_k, model.perplexity(held_out)))
    return trials
