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
