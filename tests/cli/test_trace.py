import json

import pytest

from cky.support.resources import GRAMMARS
from tests.helpers import EXAMPLES

KIDS = GRAMMARS / "kids.cfg"
DOG = GRAMMARS / "dog-bit.cfg"


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
def test_trace_gives_the_lectures_tables(cky, algorithm):
    steps = json.loads(cky("trace", DOG, "the dog bit", "--algorithm", algorithm, "--json"))[
        "steps"
    ]
    expected = json.loads((EXAMPLES / "traces.json").read_text())[algorithm]
    assert [{key: step[key] for key in ("op", "stack", "input")} for step in steps] == expected


def test_trace_as_a_player(cky, tmp_path):
    cky("trace", KIDS, "kids saw fish", "--html", tmp_path / "t.html")
    assert "new Player" in (tmp_path / "t.html").read_text("utf-8")


def test_a_chart_parser_prints_numbered_captions_and_a_search_its_table(cky):
    lines = cky("trace", KIDS, "kids saw fish").splitlines()
    assert [int(line[:4]) for line in lines] == list(range(len(lines))) and cky.err == ""
    table = cky("trace", DOG, "the dog bit", "--algorithm", "shift-reduce")
    assert table.split()[:4] == ["Step", "Op.", "Stack", "Input"]


def test_a_parse_that_is_not_stepped_says_so_once(cky):
    sentence = "kids saw fish" + " with fish" * 20
    assert "not stepped" in cky("trace", KIDS, sentence) and cky.err == ""
    cky("trace", KIDS, sentence, "--json")
    assert "not stepped" in cky.err
    cky("trace", KIDS, "kids saw fish", "--json")
    assert cky.err == ""
