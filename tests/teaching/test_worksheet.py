import re

from cky.teaching.worksheet import worksheet
from cky.teaching.workspace import Workspace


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
