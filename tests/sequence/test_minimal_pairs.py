import math

from cky import read_grammar
from cky.sequence.minimal_pairs import score_pair, train_on_samples

GRAMMAR = read_grammar("S -> 'a' 'x' 'a' [0.5] | 'b' 'x' 'b' [0.5]")


def scored(order):
    model = train_on_samples(GRAMMAR, order, samples=50)
    return [score_pair(GRAMMAR, model, *pair) for pair in [("a x a", "a x b"), ("b x b", "b x a")]]


def test_the_pcfg_rules_out_the_bad_sentence():
    assert all(pair.by_pcfg.prefers_good and pair.by_pcfg.bad == -math.inf for pair in scored(2))


def test_agreement_across_a_word_takes_trigrams():
    assert not all(pair.by_ngrams.prefers_good for pair in scored(2))
    assert all(pair.by_ngrams.prefers_good for pair in scored(3))
