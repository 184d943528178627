import pytest

from cky.dependency.evaluation import attachment_scores
from cky.errors import CkyError
from tests.dependency.examples import read_trees

GOLD = read_trees("1 a X 2 det\n2 b X 3 subj\n3 c X 0 root\n4 d X 3 obj")


def test_a_wrong_label_lowers_only_the_labelled_score():
    test = read_trees("1 a X 3 det\n2 b X 3 obj\n3 c X 0 root\n4 d X 3 obj")
    scores = attachment_scores(GOLD, test)
    assert scores == {"uas": 75, "las": 50, "las_without_subtypes": 50, "words": 4}


def test_the_words_must_be_the_same():
    with pytest.raises(CkyError, match="other words"):
        attachment_scores(GOLD, read_trees("1 a X 0 root"))
