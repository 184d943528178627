import json

import pytest

from cky.support.resources import GRAMMARS

ASSIGNMENT = "S -> L '=' R | R\nL -> '*' R | 'id'\nR -> L"
DANGLING = "S -> 'if' S | 'if' S 'else' S | 'x'"


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "g.cfg").write_text(text, "utf-8")
        return tmp_path / "g.cfg"

    return write


def test_the_conflicts_are_empty_exactly_for_the_grammars_classes(cky, file):
    kinds = ["ll1", "lr0", "slr1", "lalr1", "lr1"]
    found = [json.loads(cky("table", file(ASSIGNMENT), "--kind", k, "--json")) for k in kinds]
    assert [bool(table["conflicts"]) for table in found] == [True, True, True, False, False]
    [conflict] = found[2]["conflicts"]
    assert (conflict["kind"], conflict["next"]) == ("shift-reduce", ["="])
    assert (conflict["sentence"], conflict["position"]) == ("id = id", 1)
    assert found[2]["states"][conflict["row"]]["items"] == ["S → L • = R", "R → L •"]


def test_the_printed_table_is_the_textbooks(cky, file):
    out = cky("table", file("S -> C C\nC -> 'c' C | 'd'"), "--kind", "lalr1")
    rows = [line.split() for line in out.splitlines()]
    assert rows[4] == ["State", "c", "d", "$", "S", "C"]
    assert rows[6:13] == [
        ["0", "s3", "s4", "1", "2"],
        ["1", "acc"],
        ["2", "s3", "s4", "5"],
        ["3", "s3", "s4", "6"],
        ["4", "r3", "r3", "r3"],
        ["5", "r1"],
        ["6", "r2", "r2", "r2"],
    ]
    assert out.endswith("The grammar is LALR(1).\n")


def test_a_conflict_is_explained_and_useless_rules_are_noted(cky, file):
    out = cky("table", file(DANGLING + "\nX -> 'x'"), "--kind", "lalr1")
    assert "“if if x • else x” runs into it at the dot." in out
    assert "To shift is right in “if x • else x”." in out
    assert "not LALR(1): 1 conflict." in out
    assert "leaves out 1 rule" in cky.err


def test_a_parser_stops_undecided_at_a_conflict_and_only_there(cky, file):
    got = json.loads(cky("parse", file(DANGLING), "if x", "--algorithm", "lr", "--json"))
    assert (got["count"], got["stopped"]) == (1, None)
    out = cky("parse", file(DANGLING), "if x else x", "--algorithm", "lr", "--json", status=2)
    assert (json.loads(out)["accepted"], json.loads(out)["stopped"]) == (None, "conflict")
    assert "before “else”" in cky.err and "after 2 words" in cky.err


def test_the_kind_of_lr_table_can_be_chosen(cky, file):
    cky("parse", file(ASSIGNMENT), "id = id", "--algorithm", "lr", "--table", "slr1", status=2)
    assert "(S (L id) = (R (L id)))" in cky("parse", file(ASSIGNMENT), "id = id", "--algorithm=lr")
    trace = cky("trace", file(ASSIGNMENT), "id = id", "--algorithm=lr", "--table=slr1", status=2)
    assert len(trace.splitlines()) < 7


def test_left_recursion_names_the_command_that_mends_it(cky):
    grammar = GRAMMARS / "possessives.cfg"
    cky("parse", grammar, "he saw her duck", "--algorithm", "recursive-descent", status=2)
    assert "cky rewrite --remove-left-recursion" in cky.err


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (ASSIGNMENT, "It is LALR(1) and LR(1). It is not LL(1), LR(0) or SLR(1)."),
        ("S -> 'a' S | 'b'", "It is LL(1), LR(0), SLR(1), LALR(1) and LR(1)."),
        ("S -> 'a' S 'a' | 'a'", "It is not LL(1), LR(0), SLR(1), LALR(1) or LR(1)."),
        (DANGLING, "Not LL(1), LR(0), SLR(1), LALR(1) or LR(1), as no ambiguous grammar is."),
        ("S -> S 'a'", "It has no table, as it derives no sentence."),
    ],
)
def test_check_says_which_classes_the_grammar_is_in(cky, file, text, said):
    assert f"LL and LR: {said}\n" in cky("check", file(text))


def test_an_lr_parser_that_would_reduce_for_ever_says_so(cky, file):
    grammar = file("S -> A S 'b' | 'a'\nA ->")
    out = cky("parse", grammar, "b", "--algorithm=lr", "--table=lr0", "--json", status=2)
    assert json.loads(out)["stopped"] == "loop"
    assert "A → ε can be applied for ever" in cky.err


@pytest.mark.parametrize(
    ("text", "flag"),
    [("S -> S 'a' | 'a'", "--remove-left-recursion"), ("S -> 'a' S | 'a'", "--left-factor")],
)
def test_a_prediction_conflict_names_the_rewriting_that_removes_it(cky, file, text, flag):
    cky("parse", file(text), "a a", "--algorithm", "predictive", status=2)
    assert f"`cky rewrite {flag}`" in cky.err and "It comes at the start." in cky.err
    cky("parse", file(cky("rewrite", file(text), flag)), "a a", "--algorithm", "predictive")


def test_no_rewriting_is_named_for_a_conflict_of_another_cause(cky, file):
    cky("parse", file("S -> A | 'a'\nA -> 'a'"), "a", "--algorithm", "predictive", status=2)
    assert "cky table --kind ll1" in cky.err and "cky rewrite" not in cky.err


def test_a_refused_lr1_table_names_the_smaller_one(cky, file, monkeypatch):
    monkeypatch.setattr("cky.limits.LR_STATES", 10)  # LALR(1) needs 10, and LR(1) 14
    cky("table", file(ASSIGNMENT), "--kind", "lr1", status=2)
    assert "An LALR(1) table may be smaller." in cky.err
    assert "is LALR(1)." in cky("table", file(ASSIGNMENT), "--kind", "lalr1")


def test_an_unknown_flag_is_not_taken_for_a_sentence_without_quotes(cky, file, capsys):
    for extra, advice in (("--tre", "--help lists the flags"), ("x", "put a sentence in quotes")):
        with pytest.raises(SystemExit):
            cky("parse", file(DANGLING), "if", extra)
        assert advice in capsys.readouterr().err
