"""Cut one line of a grammar into tokens, however it was typed or pasted."""

import re
from typing import Literal, NamedTuple

from cky.errors import GrammarError, Problem
from cky.support.numbers import read_number

# "name" is a symbol written with a backslash or in <angle brackets>: no guess applies to it.
Kind = Literal["arrow", "bar", "quoted", "weight", "bare", "name"]

ARROW = r"(?:[-–—−]{1,2}>|={1,2}>|::?=|[→⟶⇒⟹➔➜➝⇾↦\uf0e0\uf0ae])"
_BARS = "|∣｜│¦"
_SPACE = r"\s\u200b\u2060"
_ENDS = rf"(?=[{_SPACE}{_BARS}\[\]()'\"‘“;,#<?*+]|\.\s*$|$)"
_INSIDE = r"(?:\\.|[^{0}\\]|(?<=\w)[{0}](?=\w))*?"
_QUOTED = "|".join(
    f"[{opening}]{_INSIDE.format(closing)}[{closing}]"
    for opening, closing in (("'‘’‚", "'’‘"), ('"“”„', '"”“'))
)
_WEIGHT = r"\[\s*[-+−]?[.,]?[0-9][^\[\]]{0,40}\]"
_PATTERN = rf"""(?P<space>[{_SPACE}]+)|(?P<arrow>{ARROW})|(?P<bar>[{_BARS}])
    |(?P<quoted>(?:"'[^"\s]*"|{_QUOTED}){_ENDS})|(?P<weight>{_WEIGHT})ANGLES
    |(?P<bare>\((?=\(*['"‘“][^\s'"’”)]+['"’”])|\((?=['"‘“]\w)|(?:\\.|(?!{ARROW}|{_WEIGHT}STOP)[^{_SPACE}{_BARS}])+)"""
_ANGLES = r"<\w[^<>]{0,80}>"
_PLAIN = re.compile(_PATTERN.replace("ANGLES", "").replace("STOP", ""), re.VERBOSE)
_BNF = re.compile(
    _PATTERN.replace("ANGLES", f"|(?P<name>{_ANGLES})").replace("STOP", f"|{_ANGLES}"), re.VERBOSE
)
_CLITIC = re.compile(r"['’](s|re|ve|ll|d|m|em|n|t|til|tis|[0-9]+s)?|\"|''", re.IGNORECASE)
_FEATURES = re.compile(r"\w\[[^\]]*(=|[+-][A-Za-z]|\?\w)")
_LATEX_ARROW = re.compile(r"\\(?:[lL]ong)?(?:[rR]ightarrow|to)(?![a-zA-Z])")
_LATEX = [
    (_LATEX_ARROW, " → "),
    (re.compile(r"\\(?:mid|vert)(?![a-zA-Z])|\\\|"), " | "),
    (re.compile(r"\\(?:varepsilon|epsilon|lambda)(?![a-zA-Z])"), " ε "),
    (re.compile(r"\\(?:text|math)[a-z]*\s*\{([^{}]*)\}"), r"\1"),
    (re.compile(r"_\{(\w+)\}"), r"_\1"),
    (re.compile(r"\\\\|\\[ ,;:!()\[\]]|\\(?:q?quad|item)\b|(?<!\\)[$&~]"), " "),
    (re.compile(r"\\([$&%_{}])"), r"\1"),
]


class Token(NamedTuple):
    kind: Kind
    text: str
    line: int
    column: int


def error_at(token: Token, message: str, mend: str = "") -> GrammarError:
    return GrammarError([Problem(token.line, message, mend, token.column)])


def without_latex(line: str) -> str:
    """A line of LaTeX as plain text. Any other line is left alone."""
    first_arrow = re.search(f"{ARROW}|{_LATEX_ARROW.pattern}", line) if "\\" in line else None
    if not (first_arrow[0].startswith("\\") if first_arrow else re.match(r"[\s$&]*\\mid\b", line)):
        return line
    for pattern, plain in _LATEX:
        line = pattern.sub(plain, line)
    return line


def unescape(text: str) -> str:
    if "\\" not in text:
        return text
    code = r"\\(?:u([0-9a-f]{4})|(.))"
    return re.sub(code, lambda match: match[2] or chr(int(match[1], 16)), text)


def tokenize(
    text: str, line: int, bnf: bool = False, tags: frozenset[str] = frozenset()
) -> list[Token]:
    """A line's tokens, up to its comment. `tags` are symbols that look like syntax: # and ''."""
    tokens: list[Token] = []
    for match in (_BNF if bnf else _PLAIN).finditer(text):
        kind, raw = match.lastgroup, match[0]
        if kind == "space":
            continue
        token = Token("bare", raw, line, match.start() + 1)
        if raw in tags:
            token = token._replace(kind="name")
        elif kind == "bare":
            if raw[0] == "#" or (raw.startswith("//") and text[: match.start()][-1:] in " \t"):
                break
            token = _bare(token, text)
        elif kind == "quoted":
            token = token._replace(kind="quoted", text=raw[1:-1])
        elif kind == "name":
            token = token._replace(kind="name", text="_".join(raw[1:-1].split()))
        elif kind == "weight":
            token = token._replace(kind="weight", text=raw[1:-1])
            if read_number(token.text) is None:
                raise error_at(token, f"{raw} is not a number.", "Write a weight like [0.25].")
        else:
            token = token._replace(kind="arrow" if kind == "arrow" else "bar")
        tokens.append(token)
    return tokens


def _bare(token: Token, line: str) -> Token:
    text = token.text
    if text.isalnum():
        return token
    if "\\" in text[:-1]:
        if text in (r"\epsilon", r"\varepsilon", r"\lambda"):
            return token._replace(text="ε")
        return token._replace(kind="name", text=unescape(text))
    if "[" in text and _FEATURES.search(line, token.column - 1, token.column + len(text) + 8):
        raise error_at(
            token,
            "This is a feature grammar, and CKY Lab reads context-free grammars only.",
            "Make each feature part of a name, as in NP_sg and NP_pl.",
        )
    if text[0] in "'\"‘“’" and not _CLITIC.fullmatch(text):
        word = text.strip("'\"‘“’”")
        raise error_at(token, f"The quote in {text} is not closed.", f"Write '{word}'.")
    if re.match(r"\[[.,]?[0-9][0-9.,]*$", text):
        raise error_at(token, f"The bracket in {text} is not closed.", f"Write {text}].")
    return token
