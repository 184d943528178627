"""Trees and tables as files: pictures, brackets, LaTeX and CSV."""

import csv
import io
import re
from collections.abc import Callable, Iterable

from nltk import Tree

from cky.scene.graphviz import render
from cky.scene.scene import Scene, Table
from cky.scene.tree_drawing import tree_graph
from cky.support.trees import brackets

Maker = Callable[[], str | bytes]
_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_LATEX = {
    **{char: "\\" + char for char in "&%$#_{}"},
    **{
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "[": "{[}",
        "]": "{]}",
    },
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "*": "{*}", "-": "-{}"},
    **{"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", '"': r"\textquotedbl{}"},
    **{
        char: f"${name}$"
        for char, name in {
            "→": r"\rightarrow",
            "←": r"\leftarrow",
            "×": r"\times",
            "÷": r"\div",
            "ε": r"\varepsilon",
            "λ": r"\lambda",
            "•": r"\bullet",
            "∞": r"\infty",
            "−": "-",
            "⟨": r"\langle",
            "⟩": r"\rangle",
        }.items()
    },
}


def latex_text(text: object) -> str:
    escaped = "".join(_LATEX.get(char, char) for char in str(text))
    lower = str.maketrans(_RAISED, "-0123456789")
    return re.sub(f"[{_RAISED}]+", lambda match: f"$^{{{match[0].translate(lower)}}}$", escaped)


def _document(package: str, body: str) -> str:
    head = (
        r"\documentclass[border=6pt]{standalone}"
        if package == "forest"
        else r"\documentclass{article}"
    )
    packages = ["\\usepackage[T1]{fontenc}", f"\\usepackage{{{package}}}"]
    return "\n".join([head, *packages, "\\begin{document}", body, "\\end{document}\n"])


def tree_latex(tree: Tree) -> str:
    def node(tree: Tree | str, depth: int) -> str:
        if isinstance(tree, str):
            return f"[{{\\textit{{{latex_text(tree or 'ε')}}}}}, tier=word]"
        indent = "\n" + "  " * (depth + 1)
        return (
            f"[{{{latex_text(tree.label())}}}"
            + "".join(indent + node(c, depth + 1) for c in list(tree) or [""])
            + "]"
        )

    return _document("forest", f"\\begin{{forest}}\n{node(tree, 0)}\n\\end{{forest}}")


def table_latex(table: Table) -> str:
    """A table that fits the page: wide ones are scaled down, long ones go on over pages."""

    def line(cells: Iterable[object]) -> str:
        texts = [r"\\".join(map(latex_text, str(cell).split("\n"))) for cell in cells]
        return (
            " & ".join(rf"\shortstack[l]{{\strut {t}}}" if r"\\" in t else t for t in texts)
            + r" \\ \hline"
        )

    body = "\n".join([r"\hline", line(table.header), *map(line, table.rows)])
    widths = [
        max(len(part) for row in (table.header, *table.rows) for part in str(row[k]).split("\n"))
        + 4
        for k in range(len(table.header))
    ]
    if len(table.rows) > 30 or max(widths) > 40:
        shares = [min(width, 60) for width in widths]
        columns = "|".join(rf"p{{{0.86 * share / sum(shares):.2f}\textwidth}}" for share in shares)
        return _document(
            "longtable", f"\\begin{{longtable}}{{|{columns}|}}\n{body}\n\\end{{longtable}}"
        )
    tabular = f"\\begin{{tabular}}{{|{'l|' * len(widths)}}}\n{body}\n\\end{{tabular}}"
    return _document(
        "graphicx",
        rf"\noindent\resizebox{{\ifdim\width>\textwidth\textwidth\else\width\fi}}{{!}}{{{tabular}}}",
    )


def table_csv(table: Table) -> bytes:
    """With a byte-order mark, for Excel. What could pass for a formula gets an apostrophe."""

    def inert(cell: object) -> str:
        return "'" + str(cell) if re.match(r"\s*[=+\-@]|[\t\r]", str(cell)) else str(cell)

    out = io.StringIO()
    csv.writer(out, quoting=csv.QUOTE_ALL).writerows(
        [map(inert, row) for row in (table.header, *table.rows)]
    )
    return out.getvalue().encode("utf-8-sig")


def tree_picture(tree: Tree, kind: str) -> bytes:
    graph = tree_graph([tree])
    graph.attr("graph", bgcolor="white", pad="0.15", **({"dpi": "200"} if kind == "png" else {}))
    return render(graph, kind)


def tree_files(tree: Tree) -> dict[str, tuple[str, Maker]]:
    """Format -> file ending and maker."""
    pictures = {
        kind.upper(): (kind, lambda kind=kind: tree_picture(tree, kind))
        for kind in ("svg", "png", "pdf")
    }
    return {
        **pictures,
        "Brackets": ("mrg", lambda: brackets(tree) + "\n"),
        "LaTeX": ("tex", lambda: tree_latex(tree)),
    }


def table_files(table: Callable[[], Table]) -> dict[str, tuple[str, Maker]]:
    return {
        "CSV": ("csv", lambda: table_csv(table())),
        "LaTeX": ("tex", lambda: table_latex(table())),
    }


def tables_of(scene: Scene) -> dict[str, Callable[[], Table]]:
    tables = dict(scene.tables)
    if len(scene.steps) > 1:
        tables["trace"] = scene.trace_table
    return tables
