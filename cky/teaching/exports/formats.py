"""The formats in which a tree or a table can be saved. A file is made only when it is asked for."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky.scene.scene import Scene, Table
from cky.support.trees import brackets
from cky.teaching.exports.csv_tables import table_csv
from cky.teaching.exports.latex import table_latex, tree_latex
from cky.teaching.exports.pictures import tree_picture

FileMaker = Callable[[], str | bytes]


class Export(NamedTuple):
    extension: str
    make: FileMaker


def tree_formats(tree: Tree) -> dict[str, Export]:
    return {
        "SVG": Export("svg", partial(tree_picture, tree, "svg")),
        "PNG": Export("png", partial(tree_picture, tree, "png")),
        "PDF": Export("pdf", partial(tree_picture, tree, "pdf")),
        "Brackets": Export("mrg", lambda: brackets(tree) + "\n"),
        "LaTeX": Export("tex", lambda: tree_latex(tree)),
    }


def table_formats(make_table: Callable[[], Table]) -> dict[str, Export]:
    return {
        "CSV": Export("csv", lambda: table_csv(make_table())),
        "LaTeX": Export("tex", lambda: table_latex(make_table())),
    }


def exportable_tables(scene: Scene) -> dict[str, Callable[[], Table]]:
    """The scene's own tables, and its trace if it has several steps."""
    tables = dict(scene.tables)
    if len(scene.steps) > 1:
        tables["trace"] = scene.trace_table
    return tables
