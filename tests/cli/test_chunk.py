import json

import pytest
from pytest import approx

from cky.support.resources import GRAMMARS
from tests.helpers import DATA, needs_data

CHUNKS = GRAMMARS / "small-chunks.txt"


def test_tagging_adds_a_column(cky, tmp_path):
    cky("chunk", "train", CHUNKS, "--baseline", "-o", tmp_path / "model")
    (tmp_path / "in").write_text("the DT\ndog\tNN")
    out = cky("chunk", "tag", tmp_path / "model", tmp_path / "in")
    assert out == "the DT B-NP\ndog\tNN\tI-NP\n"


def tagged_f1(cky, tmp_path, *flags):
    cky("chunk", "train", DATA / "conll2000" / "train.txt", *flags, "-o", tmp_path / "model")
    (tmp_path / "out").write_text(
        cky("chunk", "tag", tmp_path / "model", DATA / "conll2000" / "test.txt")
    )
    return json.loads(cky("score", tmp_path / "out", "--json"))


@needs_data
def test_conll_2000_baseline_and_conlleval(cky, tmp_path):
    got = tagged_f1(cky, tmp_path, "--baseline")
    assert [got[key] for key in ("precision", "recall", "f1")] == approx(
        [72.58, 82.14, 77.07], abs=0.005
    )
    got = json.loads(cky("score", DATA / "conll2000" / "conlleval-output.txt", "--json"))
    assert [got["f1"], got["accuracy"], got["types"]["NP"]["f1"]] == approx(
        [74.35, 84.08, 71.16], abs=0.005
    )


@needs_data
@pytest.mark.slow
def test_conll_2000_trained_tagger(cky, tmp_path):
    print(f1 := tagged_f1(cky, tmp_path)["f1"])
    assert f1 >= 93.5
