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


def test_left_out_sentences_and_the_cutoff(cky, tmp_path):
    short, long = "(S (NP (N a)) (V b))\n", "(S (NP (N a)) (V b) (N c))\n"
    gold, test, prm = (tmp_path / name for name in ("gold", "test", "prm"))
    gold.write_text(short + long + short + short)
    test.write_text(short + long.replace("NP", "X") + "()\n" + long)
    prm.write_text("CUTOFF_LEN 2\n")
    got = json.loads(cky("score", gold, test, "--prm", prm, "--json"))
    assert (got["f1"], got["valid"], got["short"]["f1"], got["short"]["valid"]) == (75, 2, 100, 1)
    assert "no parse: sentence 3" in cky.err and "is deleted: sentence 4" in cky.err
    lines = [line.split() for line in cky("score", gold, test).splitlines()]
    assert ["F1", "75.00"] in lines and ["complete", "match", "50.00"] in lines


def test_chunks_in_one_file_or_in_two(cky, tmp_path):
    both, gold, test = (tmp_path / name for name in ("both", "gold", "test"))
    both.write_text("1 B-NP B-NP\nb B-VP O\n")
    gold.write_text("1 B-NP\nb B-VP\n")
    test.write_text("1 B-NP\nb O\n")
    for files in ([both], [gold, test]):
        got = json.loads(cky("score", *files, "--json"))
        assert (got["precision"], got["recall"]) == (100, 50)
