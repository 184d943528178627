import shutil
import subprocess

import pytest
from nltk import Tree

from cky.scene.scene import Table
from cky.teaching.exports.formats import exportable_tables
from cky.teaching.exports.latex import latex_text, table_latex, tree_latex
from cky.teaching.workspace import Workspace
from tests.shown import COURSE, lesson_scene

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


def documents(scene):
    tables = exportable_tables(scene).values()
    return [*map(tree_latex, scene.trees.values()), *(table_latex(table()) for table in tables)]


@pytest.mark.parametrize("name", COURSE)
def test_a_lesson_has_no_character_that_pdflatex_lacks(name):
    text = "".join(documents(lesson_scene(name)))
    assert "fontspec" not in text, {char for char in text if not char.isascii()}


def test_an_unknown_symbol_calls_for_a_unicode_engine():
    assert "fontspec" in tree_latex(Tree("S", ["☃"]))


def as_one_document(texts):
    """The bodies under all of their preambles, as each run of TeX takes a second."""
    heads, bodies = zip(*(text.split(r"\begin{document}") for text in texts))
    preamble = dict.fromkeys(line for head in heads for line in head.splitlines()[1:])
    pages = [body.replace(r"\end{document}", r"\clearpage") for body in bodies]
    lines = [r"\documentclass{article}", *preamble, r"\begin{document}", *pages, r"\end{document}"]
    return "\n".join(lines)


def compile_with(engine, text, folder):
    if not shutil.which(engine):
        pytest.skip(f"{engine} is not installed")
    (folder / "export.tex").write_text(text, "utf-8")
    command = [engine, "-halt-on-error", "export.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL)
    log = (folder / "export.log").read_text("utf-8", "replace")
    assert done.returncode == 0, log[-800:]
    assert "Missing character" not in log


def test_a_tree_compiles(tmp_path):
    compile_with("pdflatex", tree_latex(TREE), tmp_path)


def test_tables_compile_with_every_character_that_is_left_to_pdflatex(tmp_path):
    characters = [chr(code) for code in range(0x2800)]
    tables = [Table([char], []) for char in characters]
    kept = [table.header for table in tables if "fontspec" not in table_latex(table)]
    assert ["▶"] in kept and ["ő"] in kept
    texts = [table_latex(Table(["Character"], kept))]
    texts += documents(ODD.scene()) + documents(lesson_scene("eisner"))
    compile_with("pdflatex", as_one_document(texts), tmp_path)


def test_a_tree_deeper_than_the_recursion_limit():
    tree = Tree("A", ["a"])
    for _ in range(3000):
        tree = Tree("A", [tree])
    assert "tier=word]" + "]" * 3001 + "\n" in tree_latex(tree)
