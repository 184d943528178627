import inspect
import math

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
        lambda: cky.parse(nltk.grammar.FeatureGrammar.fromstring("S[N=1] -> 'a'"), "a"),
        lambda: cky.trace("S -> a", "a", algorithm="lr"),
        lambda: cky.parse("S a", "a"),
    ):
        with pytest.raises(cky.CkyError):
            call()
