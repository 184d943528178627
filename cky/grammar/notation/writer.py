"""Write a grammar in NLTK's notation, such that the reader gives back the same grammar."""

import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Protocol

from cky.grammar.rule import Rule, Symbol, Word

LINE_WIDTH = 72
SMALLEST_WITHOUT_EXPONENT = 1e-12

# Stored grammars depend on what is escaped, so this list stays when the reader learns an arrow.
_ARROW = r"(?:[-–—−]>|=>|::?=|[→⟶⇒⟹➔➜➝⇾↦\uf0e0\uf0ae])"
_ESCAPE = re.compile(r"\\(?:u(?P<code>[0-9a-f]{4})|(?P<sign>.))")
_PLAIN_ASCII = re.compile(r"[!-\[\]-~]*")  # all that prints, but the space and the backslash
# Matches a category whose name the reader would take for notation.
_LOOKS_LIKE_NOTATION = re.compile(
    rf"{_ARROW}|[|∣｜│¦\[\\]|^(?:['\"‘’‚“”„#%<⟨]|//|\(['\"‘“])|[;.]$(?<=\S\S)|^;"
)


class WritableGrammar(Protocol):
    """What the writer needs of a `Grammar`, which calls the writer to print itself."""

    @property
    def rules(self) -> Sequence[Rule]: ...
    @property
    def start(self) -> str: ...
    @property
    def weights(self) -> str: ...
    @property
    def treebank(self) -> bool: ...
    @property
    def categories(self) -> Sequence[str]: ...


def write_grammar(grammar: WritableGrammar) -> str:
    lines = [*_directive_lines(grammar), *_rule_lines(grammar.rules)]
    return "\n".join(lines) + "\n"


def _directive_lines(grammar: WritableGrammar) -> Iterator[str]:
    yield f"%start {write_symbol(grammar.start)}"
    if grammar.weights == "cost":
        yield "%weights cost"
    if grammar.treebank:
        yield "%treebank 1"
    defined = {rule.lhs for rule in grammar.rules}
    undefined = [category for category in grammar.categories if category not in defined]
    if undefined:
        yield "%categories " + " ".join(map(write_symbol, undefined))


def _rule_lines(rules: Sequence[Rule]) -> Iterator[str]:
    """Neighbouring rules of one category share a line, as far as they fit."""
    for lhs, group in itertools.groupby(rules, lambda rule: rule.lhs):
        head = f"{write_symbol(lhs)} ->"
        first, *others = map(_write_alternative, group)
        line = head + first
        for alternative in others:
            if len(line) + len(alternative) < LINE_WIDTH:
                line += f" |{alternative}"
            else:
                yield line
                line = head + alternative
        yield line


def write_rule(rule: Rule) -> str:
    return f"{write_symbol(rule.lhs)} ->{_write_alternative(rule)}"


def _write_alternative(rule: Rule) -> str:
    """The right side and the weight, each piece with a space before it."""
    pieces = [write_symbol(symbol) for symbol in rule.rhs]
    if rule.weight is not None:
        pieces.append(f"[{_write_weight(rule.weight)}]")
    return "".join(f" {piece}" for piece in pieces)


def _write_weight(weight: float) -> str:
    """Without an exponent where that stays short, because NLTK reads none."""
    text = repr(float(weight)).removesuffix(".0")
    if "e" in text and weight > SMALLEST_WITHOUT_EXPONENT:
        return f"{Decimal(text):f}"
    return text


def write_symbol(symbol: Symbol) -> str:
    if isinstance(symbol, Word):
        return _write_word(symbol.text)
    return _write_category(symbol)


def read_symbol(typed: str) -> Symbol | None:
    """The symbol that is written in exactly this way, if there is one."""
    text = _ESCAPE.sub(lambda match: match["sign"] or chr(int(match["code"], 16)), typed)
    symbol = Word(text[1:-1]) if typed[0] in "'\"" else text
    return symbol if write_symbol(symbol) == typed else None


def _write_word(text: str) -> str:
    if "'" in text and '"' not in text:
        quote = '"'
        closing_quotes = '"“”'
    else:
        quote = "'"
        closing_quotes = "'‘’"
    if _PLAIN_ASCII.fullmatch(text) and quote not in text:
        return quote + text + quote
    return quote + "".join(_escape(char, char in closing_quotes) for char in text) + quote


def _write_category(name: str) -> str:
    ambiguous = name == "." or bool(_LOOKS_LIKE_NOTATION.search(name))
    if not ambiguous and _PLAIN_ASCII.fullmatch(name):
        return name
    return "".join(
        _escape(char, ambiguous and not char.isalnum() and char not in "^_@") for char in name
    )


def _escape(char: str, needs_backslash: bool) -> str:
    """A character that would not survive as it stands is written as its code point."""
    needs_code = (
        char.isspace()
        or char == "\\"
        or not char.isprintable()
        or not unicodedata.is_normalized("NFC", char)
    )
    if needs_code and ord(char) <= 0xFFFF:
        return f"\\u{ord(char):04x}"
    return f"\\{char}" if needs_backslash else char
