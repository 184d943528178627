"""Cut one line of a grammar into tokens, however it was typed or pasted."""

import re
from typing import Literal, NamedTuple

from cky.errors import GrammarError, Problem
from cky.support.numbers import read_number

# A "bare" symbol has no quotes, and what it means is guessed later. A "name" is a symbol written
# with a backslash or in <angle brackets>: no guess applies to it.
TokenKind = Literal["arrow", "bar", "quoted", "weight", "bare", "name"]

ARROW = r"(?:[-–—−]{1,2}>|={1,2}>|::?=|[→⟶⇒⟹➔➜➝⇾↦\uf0e0\uf0ae])"
_BARS = "|∣｜│¦"
_SPACE = r"\s\u200b\u2060"
# What may follow a closing quote. Inside a word, a quote between two letters is an apostrophe.
_AFTER_QUOTE = rf"(?=[{_SPACE}{_BARS}\[\]()'\"‘“;,#<?*+]|\.\s*$|$)"
_INSIDE_QUOTES = r"(?:\\.|[^{0}\\]|(?<=\w)[{0}](?=\w))*?"
_QUOTED = "|".join(
    f"[{opening}]{_INSIDE_QUOTES.format(closing)}[{closing}]"
    for opening, closing in (("'‘’‚", "'’‘"), ('"“”„', '"”“'))
)
_WEIGHT = r"\[\s*[-+−]?[.,]?[0-9][^\[\]]{0,40}\]"
# ANGLES and STOP are filled in below: only in BNF is <a name> a token, which ends a bare one.
_PATTERN = rf"""(?P<space>[{_SPACE}]+)|(?P<arrow>{ARROW})|(?P<bar>[{_BARS}])
    |(?P<quoted>(?:"'[^"\s]*"|{_QUOTED}){_AFTER_QUOTE})|(?P<weight>{_WEIGHT})ANGLES
    |(?P<bare>\((?=\(*['"‘“][^\s'"’”)]+['"’”])|\((?=['"‘“]\w)|(?:\\.|(?!{ARROW}|{_WEIGHT}STOP)[^{_SPACE}{_BARS}])+)"""
_ANGLES = r"<\w[^<>]{0,80}>"
_TOKEN = re.compile(_PATTERN.replace("ANGLES", "").replace("STOP", ""), re.VERBOSE)
_BNF_TOKEN = re.compile(
    _PATTERN.replace("ANGLES", f"|(?P<name>{_ANGLES})").replace("STOP", f"|{_ANGLES}"), re.VERBOSE
)
# Words that start with a quote and need no closing one, such as 's.
_CLITIC = re.compile(r"['’](s|re|ve|ll|d|m|em|n|t|til|tis|[0-9]+s)?|\"|''", re.IGNORECASE)
_FEATURES = re.compile(r"\w\[[^\]]*(=|[+-][A-Za-z]|\?\w)")  # as in NP[NUM=?n]
_FEATURES_LOOKAHEAD = 8  # characters past the token, as a space may follow its bracket


class Token(NamedTuple):
    kind: TokenKind
    text: str
    line: int
    column: int  # from 1; 0 where the notation has no columns

    def is_bare(self, text: str) -> bool:
        """Is it this text, without quotes?"""
        return self.kind == "bare" and self.text == text


def error_at(token: Token, message: str, mend: str = "") -> GrammarError:
    return GrammarError([Problem(token.line, message, mend, token.column)])


def has_arrow(text: str) -> bool:
    """Is there an arrow in it, plain or in LaTeX?"""
    return bool(re.search(rf"{ARROW}|\\(to|rightarrow)", text))


def unescape(text: str) -> str:
    """Undo the writer's escapes: a backslash before a sign, or before u and a code point."""
    if "\\" not in text:
        return text
    escape = r"\\(?:u(?P<code>[0-9a-f]{4})|(?P<sign>.))"
    return re.sub(escape, lambda match: match["sign"] or chr(int(match["code"], 16)), text)


def without_final_sign(tokens: list[Token], signs: str) -> list[Token]:
    """The tokens without one of these signs at their very end, whether or not it stands alone."""
    if not tokens or tokens[-1].kind != "bare" or tokens[-1].text[-1] not in signs:
        return tokens
    *others, last = tokens
    if len(last.text) == 1:
        return others
    return [*others, last._replace(text=last.text[:-1])]


def tokenize(
    text: str, line: int, bnf: bool = False, tags: frozenset[str] = frozenset()
) -> list[Token]:
    """A line's tokens, up to its comment. `tags` are categories that look like syntax: # and ''."""
    tokens: list[Token] = []
    for match in (_BNF_TOKEN if bnf else _TOKEN).finditer(text):
        kind = match.lastgroup
        if kind == "space":
            continue
        typed = match[0]
        column = match.start() + 1
        if typed in tags:
            token = Token("name", typed, line, column)
        elif kind == "bare":
            if _starts_comment(text, match.start()):
                break
            token = _checked_bare_token(Token("bare", typed, line, column), text)
        elif kind == "quoted":
            token = Token("quoted", typed[1:-1], line, column)
        elif kind == "name":
            token = Token("name", "_".join(typed[1:-1].split()), line, column)
        elif kind == "weight":
            token = Token("weight", typed[1:-1], line, column)
            if read_number(token.text) is None:
                raise error_at(token, f"{typed} is not a number.", "Write a weight like [0.25].")
        elif kind == "arrow":
            token = Token("arrow", typed, line, column)
        else:
            token = Token("bar", typed, line, column)
        tokens.append(token)
    return tokens


def _starts_comment(text: str, position: int) -> bool:
    """A # does, and so does a // at the start of the line or after a space."""
    if text.startswith("//", position):
        return position == 0 or text[position - 1] in " \t"
    return text[position] == "#"


def _checked_bare_token(token: Token, line: str) -> Token:
    """Read a bare token's backslashes, and refuse features and open quotes or brackets."""
    text = token.text
    if text.isalnum():
        return token
    if "\\" in text[:-1]:
        if text in (r"\epsilon", r"\varepsilon", r"\lambda"):
            return token._replace(text="ε")
        return token._replace(kind="name", text=unescape(text))
    end = token.column + len(text) + _FEATURES_LOOKAHEAD
    if "[" in text and _FEATURES.search(line, token.column - 1, end):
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
