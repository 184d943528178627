"""What a question is asked about. Each exhibit writes itself as HTML and as LaTeX."""

from collections.abc import Sequence
from typing import NamedTuple

from nltk import Tree

from cky.dependency.tree import ROOT, DependencyTree
from cky.scene.arc_drawing import draw_arcs
from cky.scene.markup import Html, el, figure, table
from cky.scene.scene import Table
from cky.scene.tree_drawing import draw_tree
from cky.teaching.exports.latex import environment, forest, latex_text, tabular

# All that `given_html` needs, without the player's style sheet.
GIVEN_CSS = """
.given { display: flex; flex-wrap: wrap; gap: 0.6em 2.5em; align-items: flex-start; }
.given > p { flex-basis: 100%; margin: 0; }
.given figure { margin: 0; max-width: 100%; overflow-x: auto; }
.given figcaption { font-weight: 600; text-align: left; }
.given table { border-collapse: collapse; }
.given :is(td, th) { border: 1px solid #888; padding: 0.15em 0.6em; text-align: left;
  vertical-align: top; white-space: pre-line; }
.given .drawing { max-width: 100%; height: auto; font: 14px Helvetica, Arial, sans-serif; }
.given .drawing :is(text, .arc polygon) { fill: currentColor; }
.given .drawing .leaf text { font-style: italic; }
.given .drawing path { fill: none; stroke: currentColor; }
.given .drawing polygon { fill: none; }
.given .drawing .arc text { font-size: 12px; paint-order: stroke; stroke: var(--paper, Canvas);
  stroke-width: 5px; }
"""
LATEX_PACKAGES = ("graphicx", "forest", "tikz-dependency")


class Prose(NamedTuple):
    text: str

    def html(self) -> Html:
        return el("p", self.text)

    def latex(self) -> str:
        return r"\par " + latex_text(self.text) + r"\par"


class Listing(NamedTuple):
    title: str
    lines: Sequence[str]

    def html(self) -> Html:
        return figure(el("div", [el("div", line) for line in self.lines]), self.title)

    def latex(self) -> str:
        return _titled(self.title, " \\\\\n".join(map(latex_text, self.lines)))


class Grid(NamedTuple):
    title: str
    table: Table

    def html(self) -> Html:
        return figure(table(self.table.header, self.table.rows), self.title)

    def latex(self) -> str:
        return _titled(self.title, tabular(self.table))


class PhraseTree(NamedTuple):
    title: str
    tree: Tree

    def html(self) -> Html:
        return figure(draw_tree(self.tree), self.title)

    def latex(self) -> str:
        return _titled(self.title, r"\scalebox{0.8}{" + forest(self.tree) + "}")


class Arcs(NamedTuple):
    title: str
    tree: DependencyTree

    def html(self) -> Html:
        return figure(draw_arcs(self.tree.words, self.tree.arcs), self.title)

    def latex(self) -> str:
        words = r" \& ".join(map(latex_text, self.tree.words)) + r" \\"
        lines = [environment("deptext", words, "[column sep=1.2em]")]
        for head, dependent, label in self.tree.arcs:
            command = (
                r"\deproot[edge unit distance=2ex]" if head == ROOT else rf"\depedge{{{head}}}"
            )
            lines.append(command + f"{{{dependent}}}{{{latex_text(label)}}}")
        return _titled(self.title, environment("dependency", "\n".join(lines)))


Exhibit = Prose | Listing | Grid | PhraseTree | Arcs


def given_html(exhibits: Sequence[Exhibit]) -> Html:
    return el("div.given", [exhibit.html() for exhibit in exhibits])


def _titled(title: str, body: str) -> str:
    """A box that stands beside the one before, if there is room."""
    rows = r"\textbf{" + latex_text(title) + "} \\\\\n" + body
    return environment("tabular", rows, "[t]{@{}l@{}}") + r"\hspace{2em}"
