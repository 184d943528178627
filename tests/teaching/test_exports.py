import csv
import io
import shutil
import subprocess

import pytest
from nltk import Tree

from cky.scene.scene import Table
from cky.teaching import exports, handouts
from cky.teaching.lessons import Course, load_course
from cky.teaching.workspace import Workspace

TREE = Tree(
    "S",
    [
        Tree("PRP$", ["100%"]),
        Tree("@VP_V", [Tree("NP^S", ["a&b"]), Tree(",", ["[x]=#~\\{"]), Tree("E", [])]),
    ],
)
ODD = Workspace(
    "cky",
    {
        "grammar": "S -> PRP$ @VP_V [1e-5]\nPRP$ -> '%' [1]\n@VP_V -> '=1+1' '[a]_*' '-x' [1]",
        "sentence": "% =1+1 [a]_* -x",
    },
)


def test_pictures():
    files = {kind: make() for kind, (_, make) in exports.tree_files(TREE).items()}
    assert files["PNG"].startswith(b"\x89PNG") and files["PDF"].startswith(b"%PDF")
    assert b">a&amp;b<" in files["SVG"]
    assert Tree.fromstring(files["Brackets"]) == TREE


def test_a_csv_cell_never_becomes_a_formula():
    data = exports.table_csv(Table(["=A1", "a,b"], [["@VP_V 0.3", " +1"], ["-x", "S 1\nNP 2"]]))
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        ["'=A1", "a,b"],
        ["'@VP_V 0.3", "' +1"],
        ["'-x", "S 1\nNP 2"],
    ]


def test_latex_keeps_text_as_text():
    assert (
        exports.latex_text("PRP$ @VP_V 5% 2 × 10⁻⁵ \\x")
        == r"PRP\$ @VP\_V 5\% 2 $\times$ 10$^{-5}$ \textbackslash{}x"
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(tmp_path):
    tables = exports.tables_of(ODD.scene()).values()
    for number, text in enumerate(
        [exports.tree_latex(TREE), *(exports.table_latex(table()) for table in tables)]
    ):
        (tmp_path / f"{number}.tex").write_text(text, "utf-8")
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", f"{number}.tex"],
            cwd=tmp_path,
            capture_output=True,
            stdin=subprocess.DEVNULL,
        )
        assert done.returncode == 0, done.stdout[-800:]


def test_a_worksheet_has_its_answers_only_in_the_key():
    blank, key = handouts.worksheet(Workspace("cky")).split("Answer key")
    assert "0.0009072" in key and "0.0009072" not in blank


def test_the_site_links_every_lesson():
    lessons = load_course().lessons
    course = Course({name: lessons[name] for name in ("her-duck", "practice-arcs", "restaurant")})
    pages = dict(handouts.site(course, pytest.fail))
    assert all(
        f'href="{name}.html"' in pages["index.html"] and f"{name}.html" in pages
        for name in course.lessons
    )
    assert "VP[1,3] is built by" in pages["her-duck.html"]
