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
    assert got["uas"] >= 84
