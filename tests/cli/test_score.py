import json

from pytest import approx

from tests.helpers import EXAMPLES


def test_score_the_lectures_trees(cky):
    got = json.loads(
        cky("score", EXAMPLES / "parseval.gold.mrg", EXAMPLES / "parseval.test.mrg", "--json")
    )
    assert [got[key] for key in ("precision", "recall", "f1", "tagging_accuracy")] == approx(
        [300 / 7, 37.5, 40, 100]
    )


def test_chunk_files_must_have_the_same_words(cky, tmp_path):
    (tmp_path / "gold").write_text("a B-NP\n")
    (tmp_path / "test").write_text("a B-NP\n\nb O\n")
    cky("score", tmp_path / "gold", tmp_path / "test", status=2)
    assert "different words, from the sentence on line 3" in cky.err
