"""Rules pasted from LaTeX source."""

import re

from cky.grammar.notation.tokens import ARROW

_LATEX_ARROW = re.compile(r"\\(?:[lL]ong)?(?:[rR]ightarrow|to)(?![a-zA-Z])")
_REPLACEMENTS = [
    (_LATEX_ARROW, " → "),
    (re.compile(r"\\(?:mid|vert)(?![a-zA-Z])|\\\|"), " | "),
    (re.compile(r"\\(?:varepsilon|epsilon|lambda)(?![a-zA-Z])"), " ε "),
    (re.compile(r"\\(?:text|math)[a-z]*\s*\{([^{}]*)\}"), r"\1"),  # fonts
    (re.compile(r"_\{(\w+)\}"), r"_\1"),  # subscripts
    (re.compile(r"\\\\|\\[ ,;:!()\[\]]|\\(?:q?quad|item)\b|(?<!\\)[$&~]"), " "),  # layout
    (re.compile(r"\\([$&%_{}])"), r"\1"),  # escaped signs
]


def without_latex(line: str) -> str:
    """A line of LaTeX as plain text. Any other line is left alone."""
    if "\\" in line and _is_latex(line):
        for pattern, replacement in _REPLACEMENTS:
            line = pattern.sub(replacement, line)
    return line


def _is_latex(line: str) -> bool:
    """Is its first arrow a LaTeX command or, if it has none, the bar that it starts with?"""
    first_arrow = re.search(f"{ARROW}|{_LATEX_ARROW.pattern}", line)
    if first_arrow:
        return first_arrow[0].startswith("\\")
    return bool(re.match(r"[\s$&]*\\mid\b", line))
