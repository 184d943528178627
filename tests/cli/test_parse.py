import io
import json
import subprocess
import sys

import pytest

from cky.cli import main
from cky.parsers.algorithms import ALGORITHMS
from cky.support.resources import GRAMMARS

KIDS = GRAMMARS / "kids.cfg"
DOG = GRAMMARS / "dog-bit.cfg"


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


def test_a_count_past_its_limit_leaves_the_rest(cky, tmp_path, monkeypatch):
    monkeypatch.setattr("cky.limits.EXACT_LOOK_UPS", 100)
    (tmp_path / "g").write_text("%weights cost\nS -> S S [1] | 'a' [0]")
    got = json.loads(cky("parse", tmp_path / "g", "a " * 40, "--json"))
    assert (got["count"], got["best"], got["chart"][-1]["count"]) == (None, 39, None)
    assert "not counted" in cky.err


def unary_chain(tmp_path, depth):
    """A grammar whose only tree has this many levels."""
    rules = [f"A{level} -> A{level + 1}" for level in range(1, depth)]
    (tmp_path / "chain").write_text("\n".join([*rules, f"A{depth} -> 'a'"]))
    return tmp_path / "chain"


def test_a_tree_of_200_levels_is_drawn(cky, tmp_path):
    assert "|" in cky("parse", unary_chain(tmp_path, 200), "a")


def test_a_tree_of_thousands_of_levels_is_printed_as_brackets(cky, tmp_path):
    recursion_limit = sys.getrecursionlimit()
    out = cky("parse", unary_chain(tmp_path, 3000), "a")
    assert out.endswith("(A3000 a" + ")" * 3000 + "\n")
    assert sys.getrecursionlimit() == recursion_limit


def test_parsing_imports_neither_pandas_nor_streamlit():
    code = "import sys, cky.cli; cky.cli.main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", code, "parse", DOG, "the dog bit"]
    modules = subprocess.run(command, capture_output=True, check=True).stdout.split()
    assert not {b"pandas", b"streamlit"} & set(modules)


def test_a_tree_of_201_levels_is_not_drawn(cky, tmp_path):
    assert cky("parse", unary_chain(tmp_path, 201), "a").endswith(")\n")


def test_one_tree_is_printed_unless_more_are_asked_for(cky):
    sentence = "kids saw birds with fish"
    assert cky("parse", KIDS, sentence).count("Tree ") == 1
    assert cky.err == ""
    assert cky("parse", KIDS, sentence, "--trees", 0).count("Tree ") == 0


def test_a_search_that_stops_undecided_fails_a_file(cky, tmp_path):
    (tmp_path / "in").write_text("the dog bit\n")
    search = ["--input", tmp_path / "in", "--algorithm", "recursive-descent"]
    assert cky("parse", DOG, *search).startswith("(S") and "line" not in cky.err
    assert cky("parse", DOG, *search, "--max-steps", 1, status=2) == "()\n"
    assert "line 1: " in cky.err


def test_greedy_is_for_shift_reduce_alone(cky):
    arguments = ["parse", GRAMMARS / "park.cfg", "the dog saw a man", "--greedy", "--json"]
    greedy = json.loads(cky(*arguments, "--algorithm", "shift-reduce", status=2))
    assert greedy["stopped"] == "greedy"
    assert json.loads(cky(*arguments, "--algorithm", "recursive-descent"))["count"] == 1


@pytest.mark.parametrize("end", ["", "\n", "\n\n", "\r\n \r\n\t\r\n"])
def test_blank_lines_at_the_end_are_no_sentences(cky, tmp_path, end):
    (tmp_path / "in").write_bytes(f"the dog bit{end}".encode())
    out = cky("parse", DOG, "--input", tmp_path / "in")
    assert out == "(S (NP (DT the) (NN dog)) (VP (V bit)))\n"


def test_an_input_without_sentences_gets_a_note(cky, tmp_path):
    (tmp_path / "in").write_text("\n")
    assert cky("parse", DOG, "--input", tmp_path / "in") == "" and "no sentences" in cky.err


def test_another_start_symbol_is_offered_and_works(cky, tmp_path):
    cky("parse", DOG, "the dog", status=1)
    assert "use --start NP\n" in cky.err
    assert "1 parse" in cky("parse", DOG, "the dog", "--start", "NP")
    (tmp_path / "in").write_text("the dog\n")
    cky("parse", DOG, "--input", tmp_path / "in")
    assert "line 1: As a whole, the sentence is NP" in cky.err


def test_output_has_bare_line_feeds_where_the_system_adds_a_return(monkeypatch):
    windows = io.TextIOWrapper(io.BytesIO(), newline="\r\n")
    monkeypatch.setattr("sys.stdout", windows)
    main(["parse", str(DOG), "the dog bit", "--json"])
    assert windows.buffer.getvalue().endswith(b"}\n")
