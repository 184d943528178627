import json

import pytest

from cky.support.resources import GRAMMARS
from cky.support.trees import brackets
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import load_trees
from tests.helpers import DATA, needs_data


def test_no_command_writes_over_its_input(cky, tmp_path):
    (tmp_path / "trees").write_text("(S (N rain))")
    cky("induce", tmp_path / "trees", "-o", tmp_path / "trees", status=2)
    assert (tmp_path / "trees").read_text() == "(S (N rain))"


@pytest.fixture
def accurate(cky, tmp_path):
    cky("induce", GRAMMARS / "pronouns.mrg", "--accurate", "-o", tmp_path / "g")
    assert "cycle 1 of 1" in cky.err and "from 120 trees" in cky.err
    return tmp_path / "g"


def test_an_accurate_grammar_is_always_the_same_and_parses_in_plain_labels(cky, accurate):
    text = accurate.read_text()
    cky("induce", GRAMMARS / "pronouns.mrg", "--accurate", "-o", accurate)
    assert accurate.read_text() == text and "%treebank 1" in text and "PRP^2" in text
    tree = "(TOP (S (NP (PRP she)) (VP (VBD saw) (NP (DT the) (NN lamp)))))"
    assert tree in cky("parse", accurate, "she saw the lamp") and "warning" not in cky.err


@pytest.mark.parametrize("flags", [["--parent"], ["--markov", 0], ["--lexicalize"]])
def test_accurate_takes_no_other_setting(cky, tmp_path, flags):
    cky("induce", GRAMMARS / "pronouns.mrg", "--accurate", *flags, "-o", tmp_path / "g", status=2)
    assert "chooses its own settings" in cky.err and not (tmp_path / "g").exists()


def test_coarse_to_fine_gives_the_tree_and_no_exact_figure(cky, accurate, tmp_path):
    sentence = "we saw them near the boat"
    exact = json.loads(cky("parse", accurate, sentence, "--json"))
    pruned = json.loads(cky("parse", accurate, sentence, "--json", "--coarse-to-fine"))
    [best], [found] = exact["trees"], pruned["trees"]
    assert found == {"tree": best["tree"], "weight": pytest.approx(best["weight"])}
    assert [pruned[key] for key in ("count", "best", "total", "log_best", "chart")] == [None] * 5
    assert "Result: parse found\n" in cky("parse", accurate, sentence, "--coarse-to-fine")
    assert "may miss the best" in cky.err and "limit" not in cky.err
    (tmp_path / "in").write_text(f"{sentence}\n\nthem\n")
    lines = cky("parse", accurate, "--input", tmp_path / "in", "--coarse-to-fine")
    assert lines == cky("parse", accurate, "--input", tmp_path / "in")


@pytest.mark.parametrize(
    ("grammar", "flags", "message"),
    [
        ("S -> 'a' [1]", [], "a treebank grammar with probabilities"),
        ("%treebank 1\nS -> A^S\nA^S -> 'a'", [], "a treebank grammar with probabilities"),
        ("%treebank 1\nS -> 'a' [1]", [], "split categories"),
        ("%treebank 1\nS -> A~a [1]\nA~a -> 'a' [1]", [], "without head words"),
        ("%treebank 1\nS -> A^S [1]\nA^S -> 'a' [0.5] | [0.5]", [], "without empty rules"),
        ("S -> 'a' [1]", ["--algorithm", "earley"], "prunes CKY"),
        ("S -> 'a' [1]", ["--trees", 2], "gives one tree"),
    ],
)
def test_coarse_to_fine_is_refused_where_it_cannot_apply(cky, tmp_path, grammar, flags, message):
    (tmp_path / "g").write_text(grammar)
    cky("parse", tmp_path / "g", "a", "--coarse-to-fine", *flags, status=2)
    assert message in cky.err


def penn_scores(cky, tmp_path, *flags):
    """Of the grammar in tmp_path / "g", on the test sentences of up to 40 words."""
    gold = [
        tree
        for tree in normalise_treebank(load_trees([str(DATA / "ptb-sample" / "test")]))
        if len(tree.leaves()) <= 40
    ]
    (tmp_path / "gold").write_text("".join(brackets(tree) + "\n" for tree in gold))
    (tmp_path / "in").write_text("".join(" ".join(tree.leaves()) + "\n" for tree in gold))
    (tmp_path / "out").write_text(cky("parse", tmp_path / "g", "--input", tmp_path / "in", *flags))
    got = json.loads(cky("score", tmp_path / "gold", tmp_path / "out", "--json"))
    print(got)
    assert (got["sentences"], got["skipped"]) == (230, 0) and got["errors"] <= 2
    return got


@needs_data
def test_penn_treebank_f1(cky, tmp_path):
    cky("induce", DATA / "ptb-sample" / "train", "--parent", "--markov", 2, "-o", tmp_path / "g")
    assert penn_scores(cky, tmp_path)["f1"] >= 75


@needs_data
@pytest.mark.slow
def test_penn_treebank_f1_with_learned_subcategories(cky, tmp_path):
    cky("induce", DATA / "ptb-sample" / "train", "--accurate", "-o", tmp_path / "g")
    exhaustive = penn_scores(cky, tmp_path)["f1"]
    assert exhaustive >= 81
    assert penn_scores(cky, tmp_path, "--coarse-to-fine")["f1"] >= exhaustive - 0.3
