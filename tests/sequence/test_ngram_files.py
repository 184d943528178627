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
