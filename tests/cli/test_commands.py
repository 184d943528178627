import json

import pytest
from pytest import approx

from cky import read_grammar
from cky.cli import main
from cky.parsers.algorithms import ALGORITHMS
from cky.support.resources import GRAMMARS
from cky.support.trees import brackets
from cky.treebank.estimate import prepared
from cky.treebank.reader import load_trees
from tests.helpers import DATA, EXAMPLES, example, needs_data

KIDS, DOG = GRAMMARS / "kids.cfg", GRAMMARS / "dog-bit.cfg"


@pytest.fixture
def cky(capsys):
    def run(*arguments, status=0):
        got = main([str(argument) for argument in arguments])
        run.out, run.err = capsys.readouterr()
        assert got == status and "fault in CKY Lab" not in run.err, run.err
        return run.out

    return run


def test_parse_readably(cky):
    out = cky("parse", KIDS, "Kids saw birds with fish", "--trees", 2)
    assert "S 0.0009072" in out and "Tree 2: 0.0006804" in out
    assert "“Kids” as “kids”" in cky.err


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_algorithm_prints_the_same_keys(cky, algorithm):
    got = json.loads(cky("parse", DOG, "--json", "the dog bit", "--algorithm", algorithm))
    assert {"tokens", "accepted", "count", "best", "total", "log_best", "trees", "chart"} <= set(
        got
    )
    assert got["trees"] == [{"tree": "(S (NP (DT the) (NN dog)) (VP (V bit)))", "weight": None}]
    assert (got["chart"] is None) == (algorithm != "cky")
    assert (
        len(
            json.loads(cky("trace", DOG, "the dog bit", "--algorithm", algorithm, "--json"))[
                "steps"
            ]
        )
        > 5
    )
    cky("parse", DOG, "the dog", "--algorithm", algorithm, status=1)


def test_exit_status(cky, tmp_path):
    cky("parse", KIDS, "kids saw brids", status=1)
    assert "Did you mean “birds”" in cky.err
    cky("parse", KIDS, "kids saw", status=1)
    assert "ends too early" in cky.err
    out = cky(
        "parse", KIDS, "kids saw birds", "--algorithm", "recursive-descent", "--json", status=2
    )
    assert json.loads(out)["accepted"] is None and "Left recursion" in cky.err
    for arguments in (
        ["missing.cfg", "a"],
        [tmp_path, "a"],
        [KIDS],
        [KIDS, "a " * 251],
        [KIDS, "a", "--start", "Q"],
    ):
        assert cky("parse", *arguments, status=2) == ""
    assert cky("parse", KIDS, "with fish", "--start", "PP")


def test_a_line_for_each_line_of_input(cky, tmp_path):
    (tmp_path / "in").write_bytes("the dog bit\r\n\r\nthe cat\r\n".encode("utf-16"))
    assert (
        cky("parse", DOG, "--input", tmp_path / "in")
        == "(S (NP (DT the) (NN dog)) (VP (V bit)))\n()\n()\n"
    )
    assert "line 3: Unknown word “cat”" in cky.err
    (tmp_path / "in").write_text("a " * 251 + "\nthe dog bit")
    out = cky("parse", DOG, "--input", tmp_path / "in", "--json", status=2)
    assert [json.loads(line)["accepted"] for line in out.splitlines()] == [None, True]


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
def test_trace_gives_the_lectures_tables(cky, algorithm):
    steps = json.loads(cky("trace", DOG, "the dog bit", "--algorithm", algorithm, "--json"))[
        "steps"
    ]
    expected = json.loads((EXAMPLES / "traces.json").read_text())[algorithm]
    assert [{key: step[key] for key in ("op", "stack", "input")} for step in steps] == expected


def test_trace_html_check_cnf_and_generate(cky, tmp_path):
    cky("trace", KIDS, "kids saw fish", "--html", tmp_path / "t.html")
    assert "new Player" in (tmp_path / "t.html").read_text("utf-8")
    assert "NP → NP PP" in cky("check", KIDS)
    (tmp_path / "tests").write_text("kids saw fish\n*fish saw kids\n")
    assert "FAILS" in cky("check", KIDS, "--tests", tmp_path / "tests", status=1)
    assert set(read_grammar(cky("cnf", GRAMMARS / "fish-empty.cfg")).rules) == set(
        example("fish-empty.cnf").rules
    )
    assert "empty sentence is not in the language" in cky.err
    assert cky("generate", KIDS, "-n", 4, "--seed", 1) == cky(
        "generate", KIDS, "-n", 4, "--seed", 1
    )
    assert len(cky("generate", DOG, "--shortest").splitlines()) == 4


def test_no_command_writes_over_its_input(cky, tmp_path):
    (tmp_path / "trees").write_text("(S (N rain))")
    cky("induce", tmp_path / "trees", "-o", tmp_path / "trees", status=2)
    assert (tmp_path / "trees").read_text() == "(S (N rain))"


def test_a_count_past_its_limit_leaves_the_rest(cky, tmp_path, monkeypatch):
    monkeypatch.setattr("cky.limits.EXACT_LOOK_UPS", 100)
    (tmp_path / "g").write_text("%weights cost\nS -> S S [1] | 'a' [0]")
    got = json.loads(cky("parse", tmp_path / "g", "a " * 40, "--json"))
    assert (got["count"], got["best"], got["chart"][-1]["count"]) == (None, 39, None)
    assert "not counted" in cky.err


def test_score_the_lectures_trees(cky):
    got = json.loads(
        cky("score", EXAMPLES / "parseval.gold.mrg", EXAMPLES / "parseval.test.mrg", "--json")
    )
    assert [got[key] for key in ("precision", "recall", "f1", "tagging_accuracy")] == approx(
        [300 / 7, 37.5, 40, 100]
    )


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
def test_penn_treebank_f1(cky, tmp_path):
    cky("induce", DATA / "ptb-sample" / "train", "--parent", "--markov", 2, "-o", tmp_path / "g")
    gold = [
        tree
        for tree in prepared(load_trees([str(DATA / "ptb-sample" / "test")]))
        if len(tree.leaves()) <= 40
    ]
    (tmp_path / "gold").write_text("".join(brackets(tree) + "\n" for tree in gold))
    (tmp_path / "in").write_text("".join(" ".join(tree.leaves()) + "\n" for tree in gold))
    (tmp_path / "out").write_text(cky("parse", tmp_path / "g", "--input", tmp_path / "in"))
    got = json.loads(cky("score", tmp_path / "gold", tmp_path / "out", "--json"))
    print(got)
    assert (got["sentences"], got["skipped"]) == (230, 0) and got["errors"] <= 2
    assert got["f1"] >= 75


@needs_data
@pytest.mark.slow
def test_conll_2000_trained_tagger(cky, tmp_path):
    print(f1 := tagged_f1(cky, tmp_path)["f1"])
    assert f1 >= 92


@needs_data
@pytest.mark.slow
def test_ewt_attachment_score(cky, tmp_path):
    train, dev = (DATA / "ud-english-ewt" / f"en_ewt-ud-{part}.conllu" for part in ("train", "dev"))
    cky("deps", "train", train, "-o", tmp_path / "model")
    (tmp_path / "out").write_text(cky("deps", "parse", tmp_path / "model", dev), "utf-8")
    print(got := json.loads(cky("score", dev, tmp_path / "out", "--json")))
    assert got["uas"] >= 84
