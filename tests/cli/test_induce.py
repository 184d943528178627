import json

from cky.support.trees import brackets
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import load_trees
from tests.helpers import DATA, needs_data


def test_no_command_writes_over_its_input(cky, tmp_path):
    (tmp_path / "trees").write_text("(S (N rain))")
    cky("induce", tmp_path / "trees", "-o", tmp_path / "trees", status=2)
    assert (tmp_path / "trees").read_text() == "(S (N rain))"


@needs_data
def test_penn_treebank_f1(cky, tmp_path):
    cky("induce", DATA / "ptb-sample" / "train", "--parent", "--markov", 2, "-o", tmp_path / "g")
    gold = [
        tree
        for tree in normalise_treebank(load_trees([str(DATA / "ptb-sample" / "test")]))
        if len(tree.leaves()) <= 40
    ]
    (tmp_path / "gold").write_text("".join(brackets(tree) + "\n" for tree in gold))
    (tmp_path / "in").write_text("".join(" ".join(tree.leaves()) + "\n" for tree in gold))
    (tmp_path / "out").write_text(cky("parse", tmp_path / "g", "--input", tmp_path / "in"))
    got = json.loads(cky("score", tmp_path / "gold", tmp_path / "out", "--json"))
    print(got)
    assert (got["sentences"], got["skipped"]) == (230, 0) and got["errors"] <= 2
    assert got["f1"] >= 75
