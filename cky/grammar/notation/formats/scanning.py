"""What the readers of programming notations share: pieces of text that know their place."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cky.errors import GrammarError, Problem
from cky.grammar.notation.directives import read_directive
from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import Token, TokenKind, tokenize

C_COMMENT = r"/\*(?s:.*?)(?:\*/|\Z)"
# A string ends with its line at the latest, so that an open quote is passed only once.
STRING = r"""'(?:\\.|[^'\\\n])*+'?|"(?:\\.|[^"\\\n])*+"?"""

_DIRECTIVE_LINE = re.compile(r"^%(?:start|weights|symbols) +\S+[ \t]*$", re.M)


class Piece(NamedTuple):
    kind: str  # the name of the pattern's group
    text: str
    line: int
    column: int

    def token(self, kind: TokenKind, text: str | None = None) -> Token:
        return Token(kind, self.text if text is None else text, self.line, self.column)

    def error(self, message: str, mend: str) -> GrammarError:
        return GrammarError([Problem(self.line, message, mend, self.column)])

    def inside_quotes(self) -> str:
        quote = self.text[0]
        if len(self.text) < 2 or self.text[-1] != quote:
            raise self.error("This quote is not closed.", f"Add {quote} after the word.")
        return self.text[1:-1]


def scan(pattern: re.Pattern[str], text: str) -> Iterator[Piece]:
    """The pattern's matches, without those of its group `comment`."""
    line = 1
    line_start = 0
    previous = 0
    for match in pattern.finditer(text):
        start = match.start()
        if breaks := text.count("\n", previous, start):
            line += breaks
            line_start = text.rfind("\n", previous, start) + 1
        previous = start
        if match.lastgroup != "comment":
            yield Piece(match.lastgroup or "", match[0], line, start - line_start + 1)


def blank(match: re.Match[str]) -> str:
    """Spaces in place of the match, with its line ends kept."""
    return re.sub(r"[^\n]", " ", match[0])


def without_directives(text: str, raw: RawGrammar) -> str:
    """Read lines such as `%start S`, which notes advise in any notation, and blank them."""
    for piece in scan(_DIRECTIVE_LINE, text):
        read_directive(raw, tokenize(piece.text, piece.line))
    return _DIRECTIVE_LINE.sub(blank, text)
