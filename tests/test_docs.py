"""The examples in the docs run, and give what the docs say."""

import doctest
import re
import shlex
import shutil

import pytest

from cky import read_grammar
from cky.cli import main
from cky.teaching.grading import grade
from cky.teaching.lessons import load_course, read_lesson
from tests.helpers import ROOT

PAGES = {
    path.name: path.read_text("utf-8")
    for path in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
}


def examples(language):
    return [
        block
        for text in PAGES.values()
        for block in re.findall(f"```{language}\n(.*?)```", text, re.S)
    ]


@pytest.fixture(autouse=True)
def in_a_copy(tmp_path, monkeypatch):
    for folder in ("grammars", "tests/examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", examples("python"), ids=lambda block: block[4:24])
def test_python(block):
    failed, tried = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(block, {}, "", "", 0)
    )
    assert tried and not failed


@pytest.mark.parametrize("block", examples("console"), ids=lambda block: block[2:32])
def test_commands_print_the_lines_shown(block, capsys):
    for command, *shown in (part.splitlines() for part in block.split("$ cky ")[1:]):
        assert main(shlex.split(command)) < 2
        assert set(shown) <= set("".join(capsys.readouterr()).splitlines())


def test_grammars_and_the_lesson():
    assert [len(read_grammar(block).rules) for block in examples("grammar")] == [5, 8, 5]
    [lesson] = (read_lesson(block, "docs") for block in examples("toml"))
    assert [m.right for m in grade(lesson.quizzes[0], lesson.work.inputs)] == [False, True, False]


def test_the_tour_lists_every_lesson_in_order():
    tour = PAGES["lessons.md"].partition("| Unit |")[2].partition("\n\n")[0]
    assert re.findall("`(.*?)`", tour) == list(load_course().lessons)


def test_links_lead_somewhere():
    for name, text in PAGES.items():
        folder = ROOT if name == "README.md" else ROOT / "docs"
        assert [to for to in re.findall(r"\]\(([^)#]+)", text) if not (folder / to).exists()] == []
