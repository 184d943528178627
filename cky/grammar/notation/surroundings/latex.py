"""Rules pasted from LaTeX source. Each symbol stays in the column where its markup starts."""

import re
from collections.abc import Callable

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import ARROW

_GAP = "\0"  # stands for a removed character, until it can become a space after its symbol
_LATEX_ARROW = r"\\(?:[lL]ong)?(?:[rR]ightarrow|to|mapsto|Coloneqq)(?![a-zA-Z])"
_FIRST_ARROW = re.compile(f"{ARROW}|{_LATEX_ARROW}")
_ENVIRONMENT = re.compile(r"^[ \t$]*(?:\\\[\s?)?\\begin\{", re.M)
_LATEX_LINE = re.compile(rf"&\s*{ARROW}\s*&|(?<![^\s$&])\\(?:mid|langle|text[a-z]*\{{)(?![a-z]\B)")
_MATHS_EMPTY = re.compile(r"(?<![^\s|>→])(?:\$|\\\()\\(?:varepsilon|epsilon|lambda)(?:\$|\\\))")
_COMMENT = re.compile(r"(?<![\\0-9])%(?!start|weights|symbols|categories).*")
_ARGUMENT = r"\{(?:[^{}]|\{[^{}]*\}){0,80}\}"
_SIGNS = {
    **dict.fromkeys(("mid", "vert", "textbar"), " | "),
    **dict.fromkeys(("varepsilon", "epsilon", "lambda", "Lambda"), " ε "),
    **dict.fromkeys(("dots", "ldots", "cdots", "vdots"), " … "),
    **{"Sigma": "Σ", "times": " × ", "cdot": " · ", "ast": "*", "div": " ÷ ", "prime": "'"},
    **{"land": " ∧ ", "wedge": " ∧ ", "lor": " ∨ ", "vee": " ∨ ", "neg": " ¬ ", "lnot": " ¬ "},
    **{"cup": " ∪ ", "emptyset": " ∅ ", "lbrace": "{", "rbrace": "}"},
}
_LAYOUT = (
    "q?quad|item|hline|(?:top|mid|bottom)rule|nonumber|notag|centering|noindent|newline|par"
    "|left|right|[bB]igg?[lrm]?|small|footnotesize|displaystyle|maketitle|hfill"
)
_STEPS: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"\\\\(?:\[-?[0-9.]+[a-z]{2}\])?", " "),  # the end of a row
    (rf"\\begin\{{(?:array|tabular|alignat|longtable)\*?\}}(?:\[\w\])?{_ARGUMENT}", " "),
    (r"\\(?:begin|end)\{\w+\*?\}(?:\[[^\[\]]*\])?|\\item\[[^\[\]]*\]", " "),
    (rf"\\(?:label|tag|caption|[hv]space|cline|(?:sub)*section|title)\*?{_ARGUMENT}", " "),
    (r"\\(?:documentclass|usepackage|(?:re)?newcommand).*", " "),
    (rf"\\multicolumn\{{\d+\}}{_ARGUMENT}\{{((?:[^{{}}]|\{{[^{{}}]*\}}){{0,80}})\}}", r"\1"),
    (_LATEX_ARROW, " → "),
    (r"\\\|", "|"),
    (r"\^\{?\\prime\b\}?", "'"),
    (rf"\\({'|'.join(_SIGNS)})(?![a-zA-Z])", lambda match: _SIGNS[match[1]]),
    (r"([_^])\{(\w+)\}", r"\1\2"),  # subscripts
    (r"\^\{?([*+])\}?", r"\1"),
    *[(r"\\(?:(?:text|math)[a-z]*|emph|mbox|underline)\s*\{([^{}]*)\}", r"\1")] * 2,  # they nest
    (r"\{\\(?:bf|it|tt|rm|sf|sc|em)\s([^{}]*)\}", r"\1"),
    (rf"\\[ ,;:!()\[\]]|\\(?:{_LAYOUT})(?![a-zA-Z])|(?<!\\)[$&~]", " "),
    (r"\\langle[\s\0]*", "⟨"),
    (r"(?<![\s\0])[\s\0]*\\rangle", "⟩"),
    (r"``([^`'\s]+)''|`([^`'\s]+)'", lambda match: f'"{match[1] or match[2]}"'),
    (r"\\([$&%_{}])", r"\1"),  # escaped signs
]
_REPLACEMENTS = [(re.compile(pattern), replacement) for pattern, replacement in _STEPS]


def without_latex(text: str) -> str:
    """The text with its lines of LaTeX as plain text. Any other line is left alone."""
    if "\\" not in text and "&" not in text:
        return text
    lines = text.split("\n")
    has_environment = bool(_ENVIRONMENT.search(text))
    has_latex = has_environment or any(map(_is_latex, lines))
    for index, line in enumerate(lines):
        if has_environment or _is_latex(line) or (has_latex and not _FIRST_ARROW.search(line)):
            lines[index] = _plain_line(line)
        else:
            lines[index] = _MATHS_EMPTY.sub(lambda match: "ε".ljust(len(match[0])), line)
    return "\n".join(lines)


def warn_of_commands(typed: str, plain: str, raw: RawGrammar) -> None:
    """Warn of a command that is left in a rule, after `typed` has become `plain`."""
    if typed == plain:
        return
    for number, (before, line) in enumerate(zip(typed.split("\n"), plain.split("\n"), strict=True)):
        command = re.search(r"\\[a-zA-Z]{2,}", line)
        if command and before != line and _FIRST_ARROW.search(line):
            warning = f"“{command[0]}” is not a LaTeX command that is known. Write its symbol."
            raw.add_warning("latex", number + 1, warning)


def _is_latex(line: str) -> bool:
    """Is its first arrow a LaTeX command, or has it other markup and no quoted word?"""
    first_arrow = _FIRST_ARROW.search(line)
    if line.lstrip().startswith("#"):
        return False
    if first_arrow and first_arrow[0].startswith("\\"):
        return True
    return bool(_LATEX_LINE.search(line)) and not re.search(r"\s['\"]", line)


def _plain_line(line: str) -> str:
    length = len(line)
    line = _COMMENT.sub("", line)
    for pattern, replacement in _REPLACEMENTS:
        line = _replaced(line, pattern, replacement)
    line = re.sub(r"\S+", lambda match: match[0].replace(_GAP, "").ljust(len(match[0])), line)
    return line.ljust(length)


def _replaced(
    line: str, pattern: re.Pattern[str], replacement: str | Callable[[re.Match[str]], str]
) -> str:
    """Like `pattern.sub`, but the line keeps its length."""

    def padded(match: re.Match[str]) -> str:
        text = match.expand(replacement) if isinstance(replacement, str) else replacement(match)
        return text.ljust(len(match[0]), " " if text.endswith(" ") else _GAP)

    return pattern.sub(padded, line)
