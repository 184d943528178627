"""Write a grammar in NLTK's notation, such that the reader gives back the same grammar."""

import itertools
import re
import unicodedata

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.grammar.notation.tokens import ARROW

LINE_WIDTH = 72
_SYNTAX = re.compile(rf"{ARROW}|[|∣｜│¦\[\\]|^(?:['\"‘’‚“”„#%<⟨]|//|\(['\"‘“])|[;.]$(?<=\S\S)|^;")


def write_grammar(grammar: Grammar) -> str:
    lines = [f"%start {write_symbol(grammar.start)}"]
    if grammar.weights == "cost":
        lines.append("%weights cost")
    if grammar.treebank:
        lines.append("%treebank 1")
    if ruleless := [c for c in grammar.categories if c not in grammar.by_lhs]:
        lines.append("%categories " + " ".join(map(write_symbol, ruleless)))
    for lhs, rules in itertools.groupby(grammar.rules, lambda rule: rule.lhs):
        head = f"{write_symbol(lhs)} ->"
        for k, alternative in enumerate(map(_alternative, rules)):
            if k and len(lines[-1]) + len(alternative) < LINE_WIDTH:
                lines[-1] += f" |{alternative}"
            else:
                lines.append(head + alternative)
    return "\n".join(lines) + "\n"


def write_rule(rule: Rule) -> str:
    return f"{write_symbol(rule.lhs)} ->{_alternative(rule)}"


def _alternative(rule: Rule) -> str:
    parts = [write_symbol(symbol) for symbol in rule.rhs]
    if rule.weight is not None:
        parts.append(f"[{_decimal(rule.weight)}]")
    return "".join(f" {part}" for part in parts)


def _decimal(weight: float) -> str:
    """Without an exponent where that stays short, because NLTK reads none."""
    from decimal import Decimal

    text = repr(float(weight)).removesuffix(".0")
    return f"{Decimal(text):f}" if "e" in text and weight > 1e-12 else text


def write_symbol(symbol: Symbol) -> str:
    if isinstance(symbol, Word):
        quote = '"' if "'" in symbol.text and '"' not in symbol.text else "'"
        special = '"“”' if quote == '"' else "'‘’"
        return quote + "".join(_escaped(c, c in special) for c in symbol.text) + quote
    risky = symbol == "." or bool(_SYNTAX.search(symbol))
    return "".join(_escaped(c, risky and not c.isalnum() and c not in "^_@") for c in symbol)


def _escaped(char: str, special: bool) -> str:
    hidden = (
        char.isspace()
        or char == "\\"
        or not char.isprintable()
        or not unicodedata.is_normalized("NFC", char)
    )
    if hidden and ord(char) <= 0xFFFF:
        return f"\\u{ord(char):04x}"
    return f"\\{char}" if special else char
