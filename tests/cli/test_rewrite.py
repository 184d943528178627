import io
import json

from cky.grammar.notation.reader import read_grammar

ALL = ("--remove-left-recursion", "--left-factor", "--remove-useless")
EXPRESSIONS = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | 'id' | 'id' '[' E ']'\nG -> 'g'"


def saved(tmp_path, text):
    path = tmp_path / "grammar.cfg"
    path.write_text(text, "utf-8")
    return path


def test_expressions_become_ll1(cky, tmp_path):
    text = cky("rewrite", saved(tmp_path, EXPRESSIONS), *ALL)
    assert list(read_grammar(text).by_lhs) == ["E", "E′", "T", "T′", "F", "F′"]
    table = cky("table", saved(tmp_path, text), "--kind", "ll1", "--json")
    assert json.loads(table)["conflicts"] == []


def test_the_start_symbol_decides_what_is_useless(cky, tmp_path):
    text = cky("rewrite", saved(tmp_path, EXPRESSIONS), "--remove-useless", "--start", "G")
    assert text == "%start G\nG -> 'g'\n"


def test_a_grammar_with_nothing_to_mend_is_printed_as_it_is(cky, tmp_path):
    text = "S -> A [1]\nA -> 'a' [1/3]\nS -> 'b' [0]\nA -> 'c' A [2/3]"
    assert read_grammar(cky("rewrite", saved(tmp_path, text), *ALL)) == read_grammar(text)
    assert "nothing to rewrite" in cky.err


def test_lost_probability_gets_a_warning(cky, tmp_path):
    cky("rewrite", saved(tmp_path, "S -> 'a' [0.6] | B [0.4]\nB -> B B [1]"), "--remove-useless")
    assert "warning: The probabilities of S no longer sum to 1" in cky.err


def test_without_a_flag_it_names_the_flags(cky, tmp_path):
    assert cky("rewrite", saved(tmp_path, EXPRESSIONS), status=2) == ""
    assert all(flag in cky.err for flag in ALL)


def test_a_rewritten_grammar_can_be_piped_on(cky, tmp_path, monkeypatch):
    text = cky("rewrite", saved(tmp_path, EXPRESSIONS), *ALL)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    assert "The grammar is LL(1)." in cky("table", "-", "--kind", "ll1")


def test_standard_input_cannot_hold_both_the_grammar_and_the_sentences(cky):
    for command, flag in (("parse", "--input"), ("check", "--tests")):
        cky(command, "-", flag, "-", status=2)
        assert "Put one in a file." in cky.err
