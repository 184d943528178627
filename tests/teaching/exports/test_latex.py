import shutil
import subprocess

import pytest
from nltk import Tree

from cky.teaching.exports.formats import exportable_tables
from cky.teaching.exports.latex import latex_text, table_latex, tree_latex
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


def test_latex_keeps_text_as_text():
    assert (
        latex_text("PRP$ @VP_V 5% 2 × 10⁻⁵ \\x")
        == r"PRP\$ @VP\_V 5\% 2 $\times$ 10$^{-5}$ \textbackslash{}x"
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(tmp_path):
    tables = exportable_tables(ODD.scene()).values()
    for number, text in enumerate([tree_latex(TREE), *(table_latex(table()) for table in tables)]):
        (tmp_path / f"{number}.tex").write_text(text, "utf-8")
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", f"{number}.tex"],
            cwd=tmp_path,
            capture_output=True,
            stdin=subprocess.DEVNULL,
        )
        assert done.returncode == 0, done.stdout[-800:]


def test_a_tree_deeper_than_the_recursion_limit():
    tree = Tree("A", ["a"])
    for _ in range(3000):
        tree = Tree("A", [tree])
    assert "tier=word]" + "]" * 3001 + "\n" in tree_latex(tree)
