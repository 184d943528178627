"""Cut one line of a grammar into tokens, however it was typed or pasted."""

import re
from functools import cache
from typing import Literal, NamedTuple

from cky import limits
from cky.errors import GrammarError, Problem
from cky.support.numbers import read_number

# A "bare" symbol has no quotes, and what it means is guessed later. A "name" is a symbol written
# with a backslash or in <angle brackets>: no guess applies to it.
TokenKind = Literal["arrow", "bar", "quoted", "weight", "bare", "name"]

ARROW = r"(?:[-–—−]{1,2}>|={1,2}>|::?=|[→⟶⇒⟹➔➜➝⇾↦\uf0e0\uf0ae])"
COMMAS = ",،，、"
SEMICOLONS = ";؛；"
_BARS = "|∣｜│¦"
_SPACE = r"\s\u200b\u2060"
# What may follow a closing quote. Inside a word, a quote between two letters is an apostrophe.
_AFTER_QUOTE = rf"(?=[{_SPACE}{_BARS}\[\]()'\"‘“{SEMICOLONS}{COMMAS}#<?*+{{}}/:]|\.(?!\S)|$)"
_INSIDE_QUOTES = r"(?:\\.|[^{0}\\]|(?<=\w)[{0}](?=\w))*?"
_QUOTED = "|".join(
    f"[{opening}]{_INSIDE_QUOTES.format(closing)}[{closing}]"
    for opening, closing in (("'‘’‚", "'’‘"), ('"“”„', '"”“'))
)
# A curly apostrophe at the edge of a quoted word, as in 'l’' and ‘’s’.
_WITH_APOSTROPHE = r"'[^'\s\\|‘’]*’[^'\s\\|‘]*'|‘\w+’’|[‘’]’\w+’"
_WEIGHT = r"\[\s*[-+−]?[.,]?[0-9][^\[\]]{0,40}\]"
# The capitals are filled in by _token_pattern. Only in BNF is <a name> a token, which ends a bare
# one. A bracket or a separator is cut from a quoted word beside it.
_PATTERN = rf"""(?P<space>[{_SPACE}]+)|(?P<arrow>{ARROW})|(?P<bar>[{_BARS}])
    |(?P<quoted>(?:"'[^"\s]*"|{_WITH_APOSTROPHE}|{_QUOTED}){_AFTER_QUOTE})
    |(?P<weight>{_WEIGHT})ANGLES
    |(?P<bare>[({{](?=[({{]{{0,9}}['"‘“][^\s'"’”)]+['"’”])|[({{](?=['"‘“]\w)
        |(?<=['"’”])[{COMMAS}{SEMICOLONS}/]|\w*[,;+](?=['"‘“]\w+['"’”])
        |(?:\\.|SIBLINGS(?!{ARROW}|{_WEIGHT}STOP)[^{_SPACE}{_BARS}])+)"""
_ANGLES = r"<\w[^<>]{0,80}>"
_SIBLINGS = r"(?<=[^\s|])[|^]<[^\s<>|]{0,400}>"  # as NLTK names them: VP|<NP-PP>^<S>
_SLASH_CATEGORY = re.compile(r"[\w)\]]\\(?:(?!u[0-9a-f]{4})[^\W_]|\(+\w+[/)])")  # S\NP
_PLAIN_QUOTED = r"""'[^'\s\\]+'|"[^"\s\\]+"|‘[^’\s\\]+’|“[^”\s\\]+”"""
_QUOTED_OR_NAME = re.compile(rf"(?P<quoted>{_PLAIN_QUOTED})|\w[\w-]*(?:['′’](?![^\s|]))?")
_QUOTE_AT_NAME = re.compile(rf"(?:{_PLAIN_QUOTED})\w|\w+['\"‘“]\S")
_END_OF_SYMBOLS = re.compile(rf"[\s{_BARS}\[;,]|$")
_AFTER_LONE_HASH = re.compile(
    rf"\s*(?:$|[{_BARS}]|{_WEIGHT}|[0-9]?\.[0-9]+\s*$|[;,.]\s*$|#\s+\w)|[;,\s]+\w+\s*{ARROW}"
)
_HASH_LOOKAHEAD = 200  # characters after a # that show whether it starts a comment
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

    def touches(self, following: "Token") -> bool:
        """Is there no space between the two?"""
        width = len(self.text) + (2 if self.kind in ("quoted", "weight", "name") else 0)
        return (self.line, self.column + width) == (following.line, following.column)

    def slice(self, start: int, end: int) -> list["Token"]:
        """This stretch of a bare token as a token, or none if it is empty."""
        text = self.text[start:end]
        return [self._replace(text=text, column=self.column + start)] if text else []


class Style(NamedTuple):
    """What the whole text shows, and one line does not."""

    is_bnf: bool = False
    tags: frozenset[str] = frozenset()  # categories that look like syntax: # and ''
    left_sides: frozenset[str] = frozenset()
    names_siblings: bool = False  # has it names such as VP|<NP-PP>?
    quotes_words: bool = False
    has_comments: bool = False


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


@cache
def _token_pattern(is_bnf: bool, names_siblings: bool) -> re.Pattern[str]:
    pattern = _PATTERN.replace("ANGLES", f"|(?P<name>{_ANGLES})" if is_bnf else "")
    pattern = pattern.replace("STOP", f"|{_ANGLES}" if is_bnf else "")
    pattern = pattern.replace("SIBLINGS", f"{_SIBLINGS}|" if names_siblings else "")
    return re.compile(pattern, re.VERBOSE)


def tokenize(text: str, line: int, style: Style | None = None) -> list[Token]:
    """A line's tokens, up to its comment."""
    style = style or Style()
    pattern = _token_pattern(style.is_bnf, style.names_siblings)
    tokens: list[Token] = []
    position = 0
    while match := pattern.search(text, position):
        start, position = match.span()
        if match.lastgroup == "space":
            continue
        if match[0] in style.tags:
            tokens.append(Token("name", match[0], line, start + 1))
        elif match[0] not in style.left_sides and (run := _unspaced_run(text, start, style)):
            tokens += [_token(piece, line) for piece in run]
            position = run[-1].end()
        elif match.lastgroup == "bare" and _starts_comment(text, start, tokens, style):
            break
        else:
            tokens.append(_token(match, line))
    return tokens


def _token(match: re.Match[str], line: int) -> Token:
    kind, typed, column = match.lastgroup, match[0], match.start() + 1
    if kind == "quoted":
        return Token("quoted", typed[1:-1], line, column)
    if kind == "name":
        return Token("name", "_".join(typed[1:-1].split()), line, column)
    if kind == "weight":
        token = Token("weight", typed[1:-1], line, column)
        if read_number(token.text) is None:
            raise error_at(token, f"{typed} is not a number.", "Write a weight like [0.25].")
        return token
    if kind == "arrow":
        return Token("arrow", typed, line, column)
    if kind == "bar":
        return Token("bar", typed, line, column)
    return _checked_bare_token(Token("bare", typed, line, column), match.string)


def _unspaced_run(text: str, position: int, style: Style) -> list[re.Match[str]]:
    """The pieces of 'a'S'b', if S has rules. In 'rock'n'roll' the inner quotes are apostrophes."""
    if not _QUOTE_AT_NAME.match(text, position):
        return []
    pieces: list[re.Match[str]] = []
    while not _END_OF_SYMBOLS.match(text, position):
        piece = _QUOTED_OR_NAME.match(text, position)
        if not piece or len(pieces) > limits.RIGHT_SIDE:
            return []
        if not piece["quoted"] and piece[0] not in style.left_sides:
            return []
        pieces.append(piece)
        position = piece.end()
    return pieces


def _starts_comment(text: str, position: int, before: list[Token], style: Style) -> bool:
    """A // does after a space. A # does, unless it stands where only a word makes sense."""
    if text.startswith("//", position):
        return position == 0 or text[position - 1] in " \t"
    if text[position] != "#":
        return False
    if not before or before[0].text.startswith("%"):
        return True
    after = text[position + 1 : position + _HASH_LOOKAHEAD]
    if before[-1].kind in ("arrow", "bar") and _AFTER_LONE_HASH.match(after):
        return False
    if style.quotes_words or style.has_comments or before[-1].kind == "weight":
        return True
    return not _is_more_of_a_rule(after, style.left_sides)


def _is_more_of_a_rule(text: str, categories: frozenset[str]) -> bool:
    """Is it nothing, or symbols with a category or a bar among them and no prose?"""
    symbols = re.findall(r"\w+", text)
    letters = {char for symbol in symbols if symbol not in categories for char in symbol}
    if len({char for char in letters - categories if char.isalpha()} - set("abcxyzε")) > 1:
        return False
    has_category = not categories.isdisjoint([*symbols, *letters])
    return not has_arrow(text) and (has_category or "|" in text or not text.strip())


def _checked_bare_token(token: Token, line: str) -> Token:
    """Read a bare token's backslashes, and refuse features and open quotes or brackets."""
    text = token.text
    if text.isalnum():
        return token
    if "\\" in text[:-1]:
        if text.strip("$") in (r"\epsilon", r"\varepsilon", r"\lambda"):
            return token._replace(text="ε")
        if _SLASH_CATEGORY.search(text):
            return token._replace(kind="name")
        return token._replace(kind="name", text=unescape(text))
    if "|<" in text:
        return token._replace(kind="name")
    end = token.column + len(text) + _FEATURES_LOOKAHEAD
    if "[" in text and _FEATURES.search(line, token.column - 1, end):
        raise error_at(
            token,
            "Features are read only in a grammar that is all in NLTK's notation.",
            "Write each rule as in NP[NUM=?n] -> 'the' N[NUM=?n].",
        )
    if text[0] in "'\"‘“’" and not _CLITIC.fullmatch(text):
        word = text.strip("'\"‘“’”")
        raise error_at(token, f"The quote in {text} is not closed.", f"Write '{word}'.")
    if re.match(r"\[[.,]?[0-9][0-9.,]*$", text):
        raise error_at(token, f"The bracket in {text} is not closed.", f"Write {text}].")
    return token
