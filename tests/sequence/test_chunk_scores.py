from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from cky.sequence.chunk_scores import chunk_errors, score_chunks
from tests.sequence.corpora import BIO_TAGS
from tests.sequence.textbook import chunk_figures

GOLD = ["B-NP", "I-NP", "B-VP", "O"]
TEST = ["B-NP", "B-NP", "B-VP", "O"]


def test_one_wrong_tag_spoils_a_chunk():
    scores = score_chunks([GOLD], [TEST])
    assert scores.total == (1, 3, 2)
    assert scores.by_type == {"NP": (0, 2, 1), "VP": (1, 1, 1)}
    assert scores.accuracy == 75
    assert chunk_errors(GOLD, TEST) == 3


@given(st.lists(st.lists(st.tuples(BIO_TAGS, BIO_TAGS), min_size=1, max_size=6), min_size=1))
def test_scores_agree_with_brute_force(sentences):
    gold, test = zip(*(zip(*sentence) for sentence in sentences))
    scores = score_chunks(gold, test)
    assert [*scores.total.figures().values(), scores.accuracy] == approx(chunk_figures(gold, test))
    assert sum(tally.found for tally in scores.by_type.values()) == scores.total.found


def test_a_wrong_type_counts_against_both_types():
    figures = score_chunks([["B-NP", "B-VP"]], [["B-NP", "B-PP"]]).figures()
    assert {label: f["f1"] for label, f in figures["types"].items()} == {
        "NP": 100,
        "PP": 0,
        "VP": 0,
    }
    assert [figures[name] for name in ("correct", "found", "gold", "accuracy")] == [1, 2, 2, 50]
