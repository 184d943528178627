"""Scoring, training and tagging on dependency and chunk files of many kinds."""

import json

import pytest

from tests.helpers import EXAMPLES

FILES = EXAMPLES / "files"


@pytest.fixture
def score(cky, tmp_path):
    """The figures for files with these texts."""

    def run(*texts):
        paths = [tmp_path / f"scored{number}" for number in range(len(texts))]
        for path, text in zip(paths, texts):
            path.write_text(text, "utf-8")
        return json.loads(cky("score", *paths, "--json"))

    return run


def text_of(name):
    return (FILES / name).read_text("utf-8")


@pytest.mark.parametrize("name, words", [("long.conllu", 253), ("malt.dp", 2)])
def test_train_parse_and_score(cky, score, tmp_path, name, words):
    cky("deps", "train", FILES / name, "-o", tmp_path / "model")
    got = score(text_of(name), cky("deps", "parse", tmp_path / "model", FILES / name))
    assert (got["uas"], got["words"]) == (100, words)
    assert ("has no labels" in cky.err) == (name == "malt.dp")


def test_both_labelled_scores(cky):
    lines = cky("score", FILES / "subtype.gold.conllu", FILES / "subtype.test.conllu").splitlines()
    assert [line.rsplit(maxsplit=1) for line in lines[1:3]] == [
        ["LAS", "50.00"],
        ["LAS without subtypes", "100.00"],
    ]


def test_a_parser_may_split_the_text_in_its_own_way(cky, score):
    gold = "1-2 al _ _ _\n1 a ADP 3 case\n2 il DET 3 det\n3 mare NOUN 0 root"
    assert score(gold, "1 al ADP 2 case\n2 mare NOUN 0 root")["las"] == 40
    assert "F1" in cky.err


@pytest.mark.parametrize(
    "text, key",
    [
        ("( ( 2\notters NNS 0", "uas"),
        ("[ ( 2\notters NNS 0", "uas"),
        ("#\t#\t2\n5\tCD\t0", "uas"),
        ("(S (CD 3 ))", "tagging_accuracy"),
        ("* SYM 0", "uas"),
        ("1 a X 2 S\n2 b X 0 root", "uas"),
        ("1 a X 2 O\n2 b X 0 root", "uas"),
        ("# global.columns = FORM HEAD\na\t0", "uas"),
        ("3 CD B\notters NNS I", "types"),
        ("3 CD 1 U-NP", "types"),
        ("( ( S-NP", "types"),
        ("( O", "types"),
        ("-DOCSTART-\n\n1990 L-DATE", "types"),
        ("(NN U-turn)", "tagging_accuracy"),
        ("( S\n(NN a))", "tagging_accuracy"),
    ],
)
def test_the_kind_of_file_is_told(score, text, key):
    assert key in score(text, text)


@pytest.mark.parametrize(
    "text, accuracy, chunks",
    [
        (text_of("boundary.txt"), 50, (1, 1, 2)),
        (text_of("iobes.txt"), 100, (2, 2, 2)),
        (text_of("iobes-number.txt"), 100, (2, 2, 2)),
        ("-DOCSTART- -X- O O\n\notters NNS I-NP O", 50, (0, 0, 1)),
        ("-DOCSTART- -X- O\n\notters NNS I-NP O", 0, (0, 0, 1)),
        ("B B\nI B\n\nI I\nO O", 75, (1, 3, 2)),
        ("a S-NP B-NP\nb S-NP E-NP", 0, (0, 1, 2)),
    ],
)
def test_chunk_scores(score, text, accuracy, chunks):
    got = score(text)
    assert (got["accuracy"], (got["correct"], got["found"], got["gold"])) == (accuracy, chunks)


def test_a_document_start_counts_if_both_files_have_it(score):
    gold = "-DOCSTART- O\n\na B-NP"
    assert score(gold, "-DOCSTART- O\n\na O")["accuracy"] == 50
    assert score(gold, "a O")["accuracy"] == 0


@pytest.mark.parametrize("pos", ["", " X"])
def test_train_tag_and_score_with_boundaries(cky, score, tmp_path, pos):
    rows = ["-DOCSTART-{0} O", "3{0} B-NP", "moles{0} E-NP", "-X-{0} O", "dig{0} S-VP"]
    (tmp_path / "gold").write_text("\n".join(rows * 5).format(pos))
    cky("chunk", "train", tmp_path / "gold", "-o", tmp_path / "model")
    assert "trained on 10 sentences" in cky.err
    tagged = cky("chunk", "tag", tmp_path / "model", tmp_path / "gold")
    assert tagged.startswith(f"-DOCSTART-{pos} O O\n3{pos} B-NP B-NP\n")
    assert score(tagged)["f1"] == 100
    (tmp_path / "words").write_text("dig\n")
    cky("chunk", "tag", tmp_path / "model", tmp_path / "words")
    assert ("trained with parts of speech" in cky.err) == bool(pos)
