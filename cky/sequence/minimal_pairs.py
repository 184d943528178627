"""Test a PCFG and an n-gram model on minimal pairs: a good sentence, and a bad one much like it."""

import math
import random
from typing import NamedTuple

from cky.grammar.generation import SentenceGenerator
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.outcome import CkyOutcome
from cky.parsers.splitting import read_for_parsing
from cky.sequence.language_model import NgramModel
from cky.sequence.ngrams import count_ngrams
from cky.sequence.smoothing import Smoothing
from cky.support.progress import Progress, no_progress


class PairScore(NamedTuple):
    """The log probabilities that one model gives the sentences of a pair."""

    good: float
    bad: float

    @property
    def is_tie(self) -> bool:
        return math.isclose(self.good, self.bad)

    @property
    def prefers_good(self) -> bool:
        return self.good > self.bad and not self.is_tie


class ScoredPair(NamedTuple):
    good: str
    bad: str
    by_pcfg: PairScore
    by_ngrams: PairScore


def train_on_samples(
    grammar: Grammar, order: int, samples: int, progress: Progress = no_progress
) -> NgramModel:
    """A back-off model of random sentences of the grammar, which are the same on every run."""
    generator = SentenceGenerator(grammar)
    rng = random.Random(0)
    sentences = []
    for number in range(samples):
        progress(number / samples, "Generating sentences")
        sentences.append([word.casefold() for word in generator.sentence(rng)])
    return NgramModel(count_ngrams(sentences, order), Smoothing.BACK_OFF)


def score_pair(grammar: Grammar, model: NgramModel, good: str, bad: str) -> ScoredPair:
    sentences = [read_for_parsing(good, grammar), read_for_parsing(bad, grammar)]
    by_pcfg = [_pcfg_log_probability(grammar, sentence) for sentence in sentences]
    by_ngrams = [model.log_probability(sentence.tokens) for sentence in sentences]
    return ScoredPair(good, bad, PairScore(*by_pcfg), PairScore(*by_ngrams))


def _pcfg_log_probability(grammar: Grammar, sentence: Sentence) -> float:
    log_total = CkyOutcome(grammar, sentence).log_total
    return -math.inf if log_total is None else log_total
