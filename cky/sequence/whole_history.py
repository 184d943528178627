"""The exact chain rule: each word is predicted from all the words before it."""

from collections.abc import Iterator, Sequence

from cky.sequence.language_model import Factor
from cky.sequence.ngrams import END, START
from cky.sequence.smoothing import relative_frequency
from cky.weights.semirings import log


def exact_factors(text: Sequence[Sequence[str]], words: Sequence[str]) -> Iterator[Factor]:
    """Each factor is the share of the sentences that began alike which also go on alike."""
    tokens = [*words, END]
    alike = [[*sentence, END] for sentence in text]
    log_product = 0.0
    for i, word in enumerate(tokens):
        still_alike = [sentence for sentence in alike if sentence[i] == word]
        estimate = relative_frequency(len(still_alike), len(alike))
        log_product += log(estimate.probability)
        yield Factor((START, *tokens[:i]), word, estimate, log_product)
        alike = still_alike
