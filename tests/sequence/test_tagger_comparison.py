import pytest

from cky.errors import CkyError
from cky.sequence.tagger_comparison import compare_taggers
from tests.sequence.corpora import CHUNKED


def test_the_perceptron_beats_the_baseline_on_every_fifth_sentence():
    comparison = compare_taggers(CHUNKED)
    assert [sentence.gold for sentence in comparison.held_out] == CHUNKED[4::5]
    assert comparison.perceptron_scores.total.f1 > comparison.baseline_scores.total.f1
    gaps = [s.accuracy - s.total.precision for _, s in comparison.flattered_by_accuracy()]
    assert gaps == sorted(gaps, reverse=True)
    assert gaps[-1] > 0


def test_four_sentences_are_too_few():
    with pytest.raises(CkyError, match="at least five"):
        compare_taggers(CHUNKED[:4])
