"""Cut a text into tokens as NLTK does, and as the writer's escapes need."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple, cast

from cky.grammar.notation.tokens import Token, TokenKind
from cky.grammar.notation.writer import read_symbol
from cky.grammar.rule import Word

WEIGHT = r"\[(?:\d+(?:\.\d*)?|\.\d+)(?:e-?[0-9]{1,3})?\]"
HASH_RULE = re.compile(r"^[ \t]*#[ \t]*->[ \t]*['\"]#", re.M)  # the treebank's tag #

# A name may hold any character outside ASCII here. `is_nltk_name` then says if NLTK takes it.
_TOKEN = re.compile(
    rf"""(?P<quoted>'[^']*'|"[^"]*")|(?P<arrow>->)|(?P<bar>\|)
    |(?P<weight>{WEIGHT})
    |(?P<name>(?:[\w/]|[^\0-\x7f\s])(?:[\w/^<>-]+|[^\0-\x7f\s])*)|(?P<other>\S)""",
    re.VERBOSE,
)
_NAME = re.compile(r"[\w/][\w/^<>-]*")
_PIECE = re.compile(r"\S+")
_DIRECTIVE = re.compile(r"%\s*(start|weights|treebank|categories)\s")
_LEFT_SIDE = re.compile(r"^(\S+) ->", re.M)
_DECLARED = re.compile(r"^%categories (.*)", re.M)
_START = re.compile(r"^%start ", re.M)


class OtherNotationError(Exception):
    """The text is not in NLTK's notation."""


class _Part(NamedTuple):
    """Where a line of the text begins in a line that has been joined from several."""

    offset: int
    line: int
    column: int


class LineCutter:
    def __init__(self, text: str) -> None:
        self.text = text
        self.may_be_written = bool(_START.search(text))  # the writer always gives a %start
        self.odd_names = _odd_names(text) if self.may_be_written else {}
        self.has_hash_rule = bool(HASH_RULE.search(text))
        self.backslash_word: Token | None = None  # the first whose backslash is no escape
        self._names = set(self.odd_names.values())  # those that have been checked

    def lines(self) -> Iterator[list[Token]]:
        """The tokens of each rule or directive. A directive starts with a bare token."""
        for line, parts in _joined_lines(self.text):
            if directive := _DIRECTIVE.match(line):
                name = Token("bare", f"%{directive[1]}", parts[0].line, parts[0].column)
                yield [name, *self._tokens(line, directive.end(), parts)]
            else:
                yield self._tokens(line, 0, parts)

    def _tokens(self, line: str, position: int, parts: list[_Part]) -> list[Token]:
        tokens: list[Token] = []
        has_escapes = bool(self.odd_names) or (self.may_be_written and "\\" in line)
        part, *later = parts
        later.reverse()
        while match := _TOKEN.search(line, position):
            start, position = match.span()
            while later and later[-1].offset <= start:
                part = later.pop()
            column = part.column + start - part.offset
            if has_escapes and (written := self._written_piece(line, start)):
                kind, text, position = written
                tokens.append(Token(kind, text, part.line, column))
            elif match.lastgroup == "other":
                self._check_comment(line, start, tokens)
                break
            else:
                kind = cast(TokenKind, match.lastgroup)
                tokens.append(self._plain_token(kind, match[0], part.line, column))
        return tokens

    def _written_piece(self, line: str, start: int) -> tuple[TokenKind, str, int] | None:
        """The kind, text and end of a symbol that only the writer would spell in this way."""
        piece = _PIECE.match(line, start) if start == 0 or line[start - 1].isspace() else None
        if not piece:
            return None
        if piece[0] in self.odd_names:
            return "name", self.odd_names[piece[0]], piece.end()
        if "\\" in piece[0] and isinstance(word := read_symbol(piece[0]), Word):
            return "quoted", word.text, piece.end()
        return None

    def _plain_token(self, kind: TokenKind, text: str, line: int, column: int) -> Token:
        """Without its quotes or brackets. Quotes round no word, or several, give a bare token."""
        if kind == "quoted":
            text = text[1:-1]
            if "\\" in text and not self.backslash_word:
                self.backslash_word = Token(kind, text, line, column)
            if text.split() != [text]:
                kind = "bare"
        elif kind == "weight":
            text = text[1:-1] if text.isascii() else repr(float(text[1:-1]))
        elif kind == "name" and text not in self._names:
            if not is_nltk_name(text):
                raise OtherNotationError
            self._names.add(text)
        return Token(kind, text, line, column)

    def _check_comment(self, line: str, start: int, before: list[Token]) -> None:
        """NLTK has no comments after a rule. One that cannot be more of the rule is let pass."""
        follows_symbol = before and before[-1].kind not in ("arrow", "bar")
        comment = line[start - 1 :]
        is_prose = re.match(r"\s#", comment) and re.search(r"[^\W\dA-Z_]{2}", comment)
        if not follows_symbol or not is_prose or "|" in comment or self.has_hash_rule:
            raise OtherNotationError


def is_nltk_name(name: str) -> bool:
    """Vowel signs and joiners count as letters, as they do in recent versions of NLTK."""
    if not name.isascii():
        name = "".join("a" if _joins_letters(char) else char for char in name)
    return bool(_NAME.fullmatch(name))


def _joins_letters(char: str) -> bool:
    return unicodedata.category(char).startswith(("M", "Pc")) or char in "\u200c\u200d"


def _odd_names(text: str) -> dict[str, str]:
    """The categories that the writer can spell and NLTK cannot read, by their spelling."""
    spellings = {*_LEFT_SIDE.findall(text), *" ".join(_DECLARED.findall(text)).split()}
    symbols = {typed: read_symbol(typed) for typed in spellings if not is_nltk_name(typed)}
    return {typed: symbol for typed, symbol in symbols.items() if isinstance(symbol, str)}


def _joined_lines(text: str) -> Iterator[tuple[str, list[_Part]]]:
    """The lines that are not blank or comments. A backslash at the end joins one to the next."""
    pieces: list[str] = []
    parts: list[_Part] = []
    offset = 0
    for number, line in enumerate([*text.split("\n"), ""], 1):
        piece = line.strip()
        if not pieces and (not piece or piece[0] == "#"):
            continue
        parts.append(_Part(offset, number, len(line) - len(line.lstrip()) + 1))
        if piece.endswith("\\"):
            pieces.append(piece[:-1].rstrip() + " ")
            offset += len(pieces[-1])
        else:
            yield "".join([*pieces, piece]), parts
            pieces, parts, offset = [], [], 0
