import inspect
import math
import subprocess
import sys

import nltk
import pytest

import cky
from cky.support.resources import GRAMMARS


def test_the_public_surface_is_fixed():
    assert sorted(cky.__all__) == [
        "CkyError",
        "Grammar",
        "GrammarError",
        "LimitError",
        "Parse",
        "Trace",
        "load_grammar",
        "parse",
        "read_grammar",
        "to_cnf",
        "trace",
    ]
    for function in (cky.parse, cky.trace):
        assert list(inspect.signature(function).parameters) == [
            "grammar",
            "sentence",
            "algorithm",
            "start",
            "max_steps",
        ]
    assert {name for name in dir(cky.Parse) if name[0] != "_"} == {
        "accepted",
        "best",
        "chart",
        "count",
        "log_best",
        "to_dict",
        "tokens",
        "total",
        "trees",
    }


def test_nltk_grammars_in_and_nltk_trees_out():
    theirs = nltk.PCFG.fromstring((GRAMMARS / "kids.cfg").read_text())
    result = cky.parse(theirs, ["kids", "saw", "birds", "with", "fish"])
    assert (result.count, result.best, result.total) == (2, 0.0009072, 0.0015876)
    assert result.log_best == pytest.approx(math.log(0.0009072))
    expected = nltk.Tree.fromstring(
        "(S (NP kids) (VP (V saw) (NP (NP birds) (PP (P with) (NP fish)))))"
    )
    assert result.trees()[0] == expected and expected == result.trees()[0]
    assert result.chart().loc[1, 2] == {"V": 1, "NP": 0.04}
    assert cky.parse(nltk.CFG.fromstring("S -> 'a' S | "), "a a").count == 1


def test_results_draw_themselves_in_a_notebook():
    result = cky.parse(GRAMMARS / "kids.cfg", "kids saw fish")
    assert ">kids<" in result.trees()[0]._repr_svg_()
    assert result._repr_html_().startswith("<iframe") and "<table" in result.chart()._repr_html_()


def test_a_trace_is_saved_as_one_file(tmp_path):
    cky.trace("S -> a", "a").save_html(tmp_path / "trace.html")
    assert "new Player" in (tmp_path / "trace.html").read_text("utf-8")


def test_errors_are_the_packages_own():
    for call in (
        lambda: cky.parse(3, "a"),
        lambda: cky.parse("S -> a", None),
        lambda: cky.parse(nltk.grammar.FeatureGrammar.fromstring("S[SEM=<walk(x)>] -> 'a'"), "a"),
        lambda: cky.trace("S -> a", "a", algorithm="glr"),
        lambda: cky.parse("S a", "a"),
    ):
        with pytest.raises(cky.CkyError):
            call()


def run_python(code):
    """What the code prints in a new process, whose settings no other test has touched."""
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout


def test_the_library_leaves_the_recursion_limit_alone():
    code = """
import sys
before = sys.getrecursionlimit()
import cky
from cky.parsers.algorithms import ALGORITHMS
grammar = "S -> 'a' S [0.5] | 'a' [0.5]"
for algorithm in ALGORITHMS:
    cky.parse(grammar, "a a", algorithm=algorithm).trees(2)
    cky.trace(grammar, "a a", algorithm=algorithm)._repr_html_()
cky.to_cnf(grammar)
print(sys.getrecursionlimit() - before)
"""
    assert run_python(code) == "0\n"


def test_parsing_does_not_import_pandas():
    code = "import sys, cky; cky.parse('S -> a', 'a').to_dict(); print('pandas' in sys.modules)"
    assert run_python(code) == "False\n"


def test_the_tree_of_a_long_sentence_can_be_used():
    result = cky.parse("S -> 'a' A | 'a'\nA -> B\nB -> C\nC -> D\nD -> S", "a " * 250)
    [tree] = result.trees()
    assert tree.height() > 1000
    assert tree == result.trees()[0]
    assert tree.leaves() == ["a"] * 250
    assert tree[1].leaves() == ["a"] * 249
    assert str(tree).count("(S") == repr(tree).count("'S'") == 250


def test_the_chart_is_a_table_by_start_and_end():
    chart = cky.parse("S -> S S | 'a'", "a a").chart()
    assert (chart.index.name, list(chart.index)) == ("start", [0, 1])
    assert (chart.columns.name, list(chart.columns)) == ("end", [1, 2])
    assert chart.to_numpy().tolist() == [[{"S": None}, {"S": None}], ["", {"S": None}]]
    assert cky.parse("S -> 'a' |", "").chart().shape == (0, 0)
