import json

import pytest

from tests.helpers import EXAMPLES
from tests.treebank.test_real_files import READINGS

FILES = EXAMPLES / "files"
OWLS = "(S (NP (N owls)) (VP (V hoot)))"
QUOTES = "DELETE_LABEL ''\nQUOTE_LABEL ''\nQUOTE_LABEL POS"
POSSESSIVE = "(S (NP (N owls) (POS ')) (N eggs))"
QUOTED = "(S (NP (N owls)) (X ('' ')) (N eggs))"


def test_blank_lines_after_the_last_sentence_give_no_trees(cky, tmp_path):
    parses = cky("parse", FILES / "blank.cfg", "--input", FILES / "blank.txt")
    (tmp_path / "test").write_text(parses)
    output = cky("score", FILES / "blank.gold.mrg", tmp_path / "test", "--json")
    assert_figures(output, {"f1": 100, "sentences": 2})


@pytest.mark.parametrize("text", READINGS)
def test_every_kind_of_tree_file_can_be_the_gold_one(cky, tmp_path, text):
    (file := tmp_path / "trees").write_text(text, encoding="utf-8")
    assert_figures(cky("score", file, file, "--json"), {"f1": 100, "valid": 1})


def assert_figures(output, expected):
    figures = json.loads(output)
    assert {key: figures[key] for key in expected} == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    "name, prm, expected",
    [
        ("nbsp", None, {"f1": 100, "tagging_accuracy": 75}),
        ("noparse", None, {"f1": 100, "valid": 1, "skipped": 1}),
        ("quote", "quote.prm", {"f1": 85.71}),
        ("outer", "quote.prm", {"f1": 44.44}),
        ("outer", None, {"f1": 28.57}),
    ],
)
def test_files_as_corpora_have_them(cky, name, prm, expected):
    options = ["--prm", FILES / prm] if prm else []
    gold, test = FILES / f"{name}.gold.mrg", FILES / f"{name}.test.mrg"
    assert_figures(cky("score", gold, test, "--json", *options), expected)


@pytest.mark.parametrize(
    "prm, gold, test, expected",
    [
        (QUOTES, POSSESSIVE, QUOTED, {"recall": 50, "precision": 33.33, "tagging_accuracy": 66.67}),
        (QUOTES, QUOTED, POSSESSIVE, {"recall": 33.33, "precision": 50}),
        (QUOTES, POSSESSIVE.replace("(POS ')", "(POS 's)"), QUOTED, {"errors": 1}),
        ("EQ_LABEL NP X\nEQ_LABEL X Y", OWLS, OWLS.replace("NP", "Y"), {"f1": 66.67}),
        ("EQ_LABEL NP X\nDELETE_LABEL X", OWLS, "(S (N owls) (VP (V hoot)))", {"f1": 100}),
        ("EQ_LABEL N V", OWLS, OWLS.replace("(N ", "(V "), {"tagging_accuracy": 100}),
        ("EQ_WORD Owls owls", OWLS, OWLS.replace("owls", "Owls"), {"valid": 1}),
        ("", OWLS, OWLS.replace("NP", "NP=2").replace("(N ", "(N-HD "), {"tagging_accuracy": 50}),
        ("", OWLS, "(NP (N owls)) (VP (V hoot))", {"precision": 100, "recall": 66.67}),
        ("", OWLS, f"(({OWLS}))", {"precision": 60}),
        ("", f"( {OWLS})", f"(-X- {OWLS})", {"f1": 100}),
        ("", f"( {OWLS} (ID a))", f"( {OWLS})", {"errors": 1}),
        (None, f"( {OWLS} (ID a))", f"(ROOT {OWLS})", {"f1": 100}),
        ("DELETE_LABEL .", "(S (. !))", "(S (. !))", {"skipped": 1}),
        ("", f"{OWLS}\n{OWLS}", f"{OWLS[:-1]}\n{OWLS}", {"errors": 1, "valid": 1}),
    ],
)
def test_evalbs_rules(cky, tmp_path, prm, gold, test, expected):
    for name, text in {"gold": gold, "test": test, "prm": prm or ""}.items():
        (tmp_path / name).write_text(text + "\n")
    options = [] if prm is None else ["--prm", tmp_path / "prm"]
    assert_figures(cky("score", tmp_path / "gold", tmp_path / "test", "--json", *options), expected)


@pytest.mark.parametrize(
    "name, sentence, tree",
    [
        ("lemma", "The otters swam", "(TOP (S (NP (DT The) (NNS otters)) (VP (VBD swam))))"),
        ("barepunct", "otters , swam .", "(TOP (S (NP (NNS otters)) (, ,) (VP (VBD swam)) (. .)))"),
        ("square", "owls hoot", "(TOP (Cl (Nom owls) (Pred hoot)))"),
    ],
)
def test_an_induced_grammar_gives_its_tree_back(cky, tmp_path, name, sentence, tree):
    (tmp_path / "in").write_text(sentence)
    cky("induce", FILES / f"{name}.mrg", "-o", tmp_path / "g.cfg")
    assert cky("parse", tmp_path / "g.cfg", "--input", tmp_path / "in").strip() == tree
