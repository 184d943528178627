import re

import pytest

from cky.teaching.worksheet import worksheet
from cky.teaching.workspace import Workspace
from cky.views.cky.settings import Mode
from tests.shown import Shown, read_html


def test_a_worksheet_has_its_answers_only_in_the_key():
    blank, key = worksheet(Workspace("cky")).split("Answer key")
    assert "0.0009072" in key and "0.0009072" not in blank


def test_the_task_asks_only_for_what_the_grammar_has():
    def task(grammar, **settings):
        work = Workspace("cky", {"grammar": grammar, "sentence": "a a"}, settings)
        return re.search("Write in each cell[^<]*", worksheet(work))[0]

    assert task("S -> a a").endswith("cover its words. Then draw a tree.")
    assert task("S -> a a a").endswith("⟨B C⟩.")
    assert "best probability" in task("S -> a a [1]")
    assert "best" not in task("S -> a a [1]", mode="recognise")


def key_of(work):
    """The entries of each cell of the answer key."""
    _, key = read_html(worksheet(work).split("</style>")[-1].split("</main>")[0]).find(
        "table.chart"
    )
    return cells(key)


def cells(chart):
    return [sorted(entry.text for entry in cell.find(".entry")) for cell in chart.find("td")]


@pytest.mark.parametrize(
    "settings",
    [
        *({"mode": mode} for mode in Mode),
        {"scores": "bits", "layout": "staircase", "indices": "words"},
    ],
)
def test_the_key_is_the_chart_that_the_view_ends_with(settings):
    work = Workspace("cky", {}, settings)
    table = work.scene().tables["chart"]()
    exported = [sorted(str(cell).splitlines()) for row in table.rows for cell in row[1:]]
    assert [cell for cell in key_of(work) if cell] == [cell for cell in exported if cell]


@pytest.mark.parametrize(
    ("mode", "asked"),
    [("count", "number of trees"), ("total", "total probability"), ("every", "each way")],
)
def test_the_task_follows_the_mode(mode, asked):
    assert asked in worksheet(Workspace("cky", {}, {"mode": mode}))


@pytest.mark.parametrize("weighted", [True, False])
def test_a_numbered_exercise_gets_its_own_sheet(weighted):
    settings = {"exercise": 7, "length": 3, "layout": "staircase", "weighted": weighted}
    work = Workspace("fill-chart", {}, settings | {"mode": "count"})
    solved = Shown(work.scene())
    assert work.spec.has_worksheet
    assert key_of(work) == cells(solved.panel("chart"))
    assert "exercise 7" in worksheet(work)
    assert ("its best probability" in worksheet(work)) == weighted
