"""Trees and tables as LaTeX documents. pdflatex compiles those in the Latin script."""

import re
from collections.abc import Iterable

from nltk import Tree

from cky.scene.scene import Table
from cky.support.scripts import columns
from cky.teaching.exports.latex_fonts import font_preamble, in_font, script_runs

# The symbols that views write, in maths mode. Some need the package amssymb.
_SYMBOLS = {
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↔": r"\leftrightarrow",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "⇒": r"\Rightarrow",
    "⇐": r"\Leftarrow",
    "↻": r"\circlearrowright",
    "×": r"\times",
    "÷": r"\div",
    "−": "-",
    "±": r"\pm",
    "≈": r"\approx",
    "≠": r"\neq",
    "≤": r"\leq",
    "≥": r"\geq",
    "∞": r"\infty",
    "∑": r"\sum",
    "∈": r"\in",
    "∅": r"\emptyset",
    "∪": r"\cup",
    "∧": r"\wedge",
    "∨": r"\vee",
    "⊕": r"\oplus",
    "⊗": r"\otimes",
    "′": "'",
    "⋯": r"\cdots",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "•": r"\bullet",
    "●": r"\bullet",
    "○": r"\circ",
    "■": r"\blacksquare",
    "□": r"\square",
    "▲": r"\blacktriangle",
    "▼": r"\blacktriangledown",
    "▶": r"\blacktriangleright",
    "◀": r"\blacktriangleleft",
    "▷": r"\vartriangleright",
    "◁": r"\vartriangleleft",
    "◆": r"\blacklozenge",
    "✓": r"\checkmark",
    "✗": r"\times",
    "✚": "+",
    "α": r"\alpha",
    "β": r"\beta",
    "γ": r"\gamma",
    "δ": r"\delta",
    "ε": r"\varepsilon",
    "λ": r"\lambda",
    "Σ": r"\Sigma",
}
_ESCAPES = str.maketrans(
    {
        "&": r"\&",
        "%": r"\%",
        "$": r"\$",
        "#": r"\#",
        "_": r"\_",
        "{": r"\{",
        "}": r"\}",
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "[": "{[}",
        "]": "{]}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "*": "{*}",
        "-": "-{}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        '"': r"\textquotedbl{}",
    }
    | {symbol: f"${command}$" for symbol, command in _SYMBOLS.items()}
    | dict.fromkeys(map(chr, [*range(32), *range(127, 160)]), " ")  # control characters
    | dict.fromkeys("\u200b\u200e\u200f\u2066\u2067\u2068\u2069\ufeff", "")  # invisible marks
)
_SUPERSCRIPTS = "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹ˣʸⁿ"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉"
_TO_BASELINE = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS, "-+0123456789xyn" + "0123456789")

_ROWS_PER_PAGE = 30
_MOST_WRAPPED_COLUMNS = 12  # more, as in a long sentence's chart, would be too narrow for a word
_WIDEST_UNWRAPPED_COLUMN = 40  # in characters, as are the next two
_WIDEST_WRAPPED_COLUMN = 60
_COLUMN_PADDING = 4
_TEXT_WIDTH_FOR_CELLS = 0.86  # the rest goes to the rules and the space between columns


def latex_text(text: object) -> str:
    pieces = []
    for script, run in script_runs(str(text)):
        is_symbol = run in _SYMBOLS  # a Greek letter by itself
        pieces.append(in_font(script, run) if script and not is_symbol else _escaped(run))
    return "".join(pieces)


def _escaped(text: str) -> str:
    def raised_or_lowered(match: re.Match[str]) -> str:
        sign = "^" if match[0][0] in _SUPERSCRIPTS else "_"
        return "$" + sign + "{" + match[0].translate(_TO_BASELINE) + "}$"

    escaped = text.translate(_ESCAPES)
    return re.sub(f"[{_SUPERSCRIPTS}]+|[{_SUBSCRIPTS}]+", raised_or_lowered, escaped)


def tree_latex(tree: Tree) -> str:
    return document("[border=6pt]{standalone}", ["forest"], forest(tree))


def forest(tree: Tree) -> str:
    """The tree for the package `forest`, one node a line. A node with no children gets an ε."""
    lines = []
    # A node, its depth, and how many of the nodes above it end with it.
    stack: list[tuple[Tree | str, int, int]] = [(tree, 0, 0)]
    while stack:
        node, depth, closing = stack.pop()
        indent = "  " * depth
        if isinstance(node, str):
            word = r"\textit{" + latex_text(node or "ε") + "}"
            lines.append(indent + "[{" + word + "}, tier=word]" + "]" * closing)
            continue
        lines.append(indent + "[{" + latex_text(node.label()) + "}")
        *earlier, last = list(node) or [""]
        stack.append((last, depth + 1, closing + 1))
        stack.extend((child, depth + 1, 0) for child in reversed(earlier))
    return environment("forest", "\n".join(lines))


def table_latex(table: Table) -> str:
    """A table that fits the page: wide ones are scaled down, long ones go on over pages."""
    rows = [table.header, *table.rows]
    widths = [_column_width(row[k] for row in rows) for k in range(len(table.header))]
    is_long = len(table.rows) > _ROWS_PER_PAGE or max(widths) > _WIDEST_UNWRAPPED_COLUMN
    if is_long and len(widths) <= _MOST_WRAPPED_COLUMNS:
        longtable = environment("longtable", _ruled_rows(table), _wrapped_columns(widths))
        return document("{article}", ["longtable"], longtable)
    return document("{article}", ["graphicx"], tabular(table))


def tabular(table: Table) -> str:
    """The table, scaled down if it is wider than the text. It needs the package `graphicx`."""
    ruled = environment("tabular", _ruled_rows(table), "{|" + "l|" * len(table.header) + "}")
    shrink_to_fit = r"\noindent\resizebox{\ifdim\width>\textwidth\textwidth\else\width\fi}{!}"
    return shrink_to_fit + "{" + ruled + "}"


def _ruled_rows(table: Table) -> str:
    return "\n".join([r"\hline", *map(_row, [table.header, *table.rows])])


def _row(cells: Iterable[object]) -> str:
    return " & ".join(map(_cell, cells)) + r" \\ \hline"


def _cell(content: object) -> str:
    lines = [latex_text(line) for line in str(content).split("\n")]
    if len(lines) == 1:
        return lines[0]
    return r"\shortstack[l]{\strut " + r"\\".join(line or r"\strut" for line in lines) + "}"


def _column_width(cells: Iterable[object]) -> int:
    lines = [line for cell in cells for line in str(cell).split("\n")]
    return max(map(columns, lines)) + _COLUMN_PADDING


def _wrapped_columns(widths: list[int]) -> str:
    capped = [min(width, _WIDEST_WRAPPED_COLUMN) for width in widths]
    shares = [_TEXT_WIDTH_FOR_CELLS * width / sum(capped) for width in capped]
    return "{|" + "|".join(rf"p{{{share:.2f}\textwidth}}" for share in shares) + "|}"


def environment(name: str, body: str, arguments: str = "") -> str:
    return "\n".join([rf"\begin{{{name}}}{arguments}", body, rf"\end{{{name}}}"])


def document(document_class: str, packages: Iterable[str], body: str) -> str:
    lines = [
        r"\documentclass" + document_class,
        r"\usepackage{amssymb}",
        *font_preamble(body),
        *(rf"\usepackage{{{package}}}" for package in packages),
        environment("document", body),
    ]
    return "\n".join(lines) + "\n"
