import pytest

from cky.errors import ReadError
from cky.sequence.language_model import NgramModel
from cky.sequence.ngram_files import read_counts, tokenize
from cky.sequence.smoothing import Smoothing
from cky.support.resources import GRAMMARS


def test_the_restaurant_bigrams():
    counts = read_counts((GRAMMARS / "restaurant-counts.txt").read_text(), 2)
    unsmoothed = NgramModel(counts, Smoothing.NONE)
    assert unsmoothed.probability(("I",), "I") == 8 / 3437
    assert unsmoothed.probability(("want",), "to") == 786 / 1215
    assert NgramModel(counts, Smoothing.ADD_K).probability(("want",), "to") == 787 / 2831


def test_tokenize():
    assert tokenize("It's here. Go!\n--\nNow") == [["it's", "here"], ["go"], ["now"]]


@pytest.mark.parametrize(
    "text, message",
    [
        ("...", "no words to count"),
        ("%vocabulary many\na total\na 1 1", "line 1: A table starts"),
        ("%vocabulary 5\na a total\na 1 1 2", "line 2: The columns must be different"),
        ("%vocabulary 5\na total\na ² 1", "line 3: This row needs"),
        ("%vocabulary 5\na total\na 2 1", "line 3: The total, 1, is less"),
    ],
)
def test_faults(text, message):
    with pytest.raises(ReadError, match=message):
        read_counts(text, 2)


@pytest.mark.parametrize(
    "text, message",
    [
        ("%vocabulary 5\na total\na 1 1\na 1 1", "line 4: “a” has a row already"),
        ("%vocabulary 5\na total", "A table starts"),
        ("%vocabulary 5 6\na total\na 1 1", "A table starts"),
        ("%vocabulary 1\na b total\na 1 1 2", "no more than the vocabulary"),
        ("%vocabulary 5\ntotal\na 1", "The columns must"),
        ("%vocabulary 5\na total\na 1", "needs 1 count and"),
        ("%vocabulary 5\na total\na 0 0", "The total, 0"),
        (f"%vocabulary 5\na total\na 1 {'9' * 99}", "This row needs"),
    ],
)
def test_faults_in_the_shape_of_a_table(text, message):
    with pytest.raises(ReadError, match=message):
        read_counts(text, 2)


def test_the_smallest_table():
    counts = read_counts("%vocabulary 1\na total\na 1 1", 3)
    assert (counts.order, counts.count(("a",), "a"), counts.vocabulary_size) == (2, 1, 1)
