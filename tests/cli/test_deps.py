import json

import pytest

from cky.support.resources import GRAMMARS
from tests.helpers import DATA, needs_data


def test_deps_train_parse_and_score(cky, tmp_path):
    corpus = GRAMMARS / "small-dependencies.conllu"
    cky("deps", "train", corpus, "-o", tmp_path / "model")
    (tmp_path / "out").write_text(cky("deps", "parse", tmp_path / "model", corpus))
    assert json.loads(cky("score", corpus, tmp_path / "out", "--json"))["las"] > 97
    (tmp_path / "other").write_text("1 cats NOUN 2 dep\n2 sleep VERB 0 root\n")
    cky("deps", "parse", tmp_path / "model", tmp_path / "other")
    assert "most tags are new to the model (NOUN and VERB)" in cky.err
    cky("chunk", "tag", tmp_path / "model", corpus, status=2)
    assert "is not a chunk model" in cky.err


@needs_data
@pytest.mark.slow
def test_ewt_attachment_score(cky, tmp_path):
    train, dev = (DATA / "ud-english-ewt" / f"en_ewt-ud-{part}.conllu" for part in ("train", "dev"))
    cky("deps", "train", train, "-o", tmp_path / "model")
    (tmp_path / "out").write_text(cky("deps", "parse", tmp_path / "model", dev), "utf-8")
    print(got := json.loads(cky("score", dev, tmp_path / "out", "--json")))
    assert got["uas"] >= 88 and got["las"] >= 85.5


@pytest.mark.parametrize(
    "more, report",
    [
        ("", "trained on 1 tree"),
        ("1 a X 0 root\n2 b X 0 root", "trained on 2 trees"),
        (
            "1 a X 2 x\n2 b X 0 root\n3 c X 1 x",
            "trained on 2 trees; lifted the crossing arcs of 1 non-projective tree",
        ),
    ],
)
def test_training_reports_the_trees_whose_arcs_it_lifted(cky, tmp_path, more, report):
    (tmp_path / "trees").write_text(f"1 cats N 2 subj\n2 sleep V 0 root\n\n{more}")
    cky("deps", "train", tmp_path / "trees", "-o", tmp_path / "model")
    assert cky.err.strip().endswith(report)
