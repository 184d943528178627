"""Write a grammar so that NLTK reads it, with the same language and, where it can, weights."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from cky.errors import CkyError
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.formats.nltk_notation import is_nearly_one
from cky.support.numbers import clean, show
from cky.support.wording import listed

_SIGN_NAMES = {"$": "DOLLAR", ".": "STOP", "#": "HASH", "'": "PRIME", "′": "PRIME", "`": "QUOTE"}


class NltkText(NamedTuple):
    text: str
    notes: list[str]  # what looks different
    warnings: list[str]  # what is lost


def write_for_nltk(grammar: Grammar) -> NltkText:
    notes: list[str] = []
    warnings: list[str] = []
    names = _nltk_names(grammar.categories)
    if renamed := [f"{old} as {new}" for old, new in names.items() if old != new]:
        notes.append(f"NLTK cannot read some names, so they were written anew: {listed(renamed)}.")
    if grammar.treebank:
        warnings.append("NLTK has no %treebank, so it will refuse unknown words.")

    rules = list(grammar.rules)
    unused = _fresh_name("UNUSED", set(names.values()))
    if reason := _why_weights_are_refused(grammar):
        warnings.append(f"The weights were left out: {reason}. Read it with nltk.CFG.")
        rules = [rule._replace(weight=None) for rule in rules]
    elif fillers := _fillers(grammar, unused):
        notes.append(
            f"NLTK needs probabilities that sum to 1, so the rest goes to rules with {unused},"
            " which no sentence can use."
        )
        rules += fillers
    rules = rules or [Rule(grammar.start, (unused, unused))]  # NLTK needs a rule
    lines = [f"%start {names[grammar.start]}", *(_write_rule(rule, names) for rule in rules)]
    return NltkText("\n".join(lines) + "\n", notes, warnings)


def _sums(grammar: Grammar) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    for rule in grammar.rules:
        sums[rule.lhs] += rule.weight or 0.0
    return sums


def _why_weights_are_refused(grammar: Grammar) -> str:
    if grammar.weights == "cost":
        return "NLTK has probabilities, but no costs"
    for category, total in _sums(grammar).items():
        has_large_weight = any(clean(rule.weight or 0) > 1 for rule in grammar.by_lhs[category])
        if has_large_weight or (total > 1 and not is_nearly_one(total)):
            return f"those of {category} sum to {show(total)}, and NLTK allows no more than 1"
    return ""


def _fillers(grammar: Grammar, unused: str) -> list[Rule]:
    """For each category whose probabilities fall short, a rule that takes the rest."""
    if grammar.weights != "probability":
        return []
    short = {lhs: total for lhs, total in _sums(grammar).items() if not is_nearly_one(total)}
    return [Rule(lhs, (unused, unused), clean(1 - total)) for lhs, total in short.items()]


def _nltk_names(categories: Iterable[str]) -> dict[str, str]:
    """A different name for each category. One that NLTK can read stays."""
    wanted = {name: _readable_name(name) for name in categories}
    taken = {name for name, readable in wanted.items() if name == readable}
    names = {}
    for name, readable in wanted.items():
        names[name] = name if name == readable else _fresh_name(readable, taken)
        taken.add(names[name])
    return names


def _readable_name(name: str) -> str:
    """PRP$ becomes PRP_DOLLAR, @VP_V becomes VP_V, and -LRB- becomes LRB-."""
    if all(map(_is_readable, name)) and not name.startswith(tuple("^<>-")):
        return name
    name = unicodedata.normalize("NFKC", name.removeprefix("@"))
    pieces = [char if _is_readable(char) else f" {_sign_name(char)} " for char in name]
    return "_".join("".join(pieces).lstrip("^<>- ").split()) or "X"


def _is_readable(char: str) -> bool:
    return char.isalpha() or char.isdecimal() or char in "_/^<>-"


def _sign_name(char: str) -> str:
    if char in ",:;":
        return unicodedata.name(char)
    return _SIGN_NAMES.get(char, "")


def _fresh_name(name: str, taken: set[str]) -> str:
    """The name, with a number if it is taken. The number is high, so that few are tried."""
    number = len(taken)
    fresh = name
    while fresh in taken:
        fresh = f"{name}_{number}"
        number += 1
    return fresh


def _write_rule(rule: Rule, names: dict[str, str]) -> str:
    pieces = [names[rule.lhs], "->"]
    for symbol in rule.rhs:
        pieces.append(_quoted(symbol) if isinstance(symbol, Word) else names.get(symbol, symbol))
    if rule.weight is not None:
        pieces.append(f"[{Decimal(repr(min(rule.weight, 1.0))):f}]")  # NLTK reads no exponent
    return " ".join(pieces)


def _quoted(word: Word) -> str:
    """NLTK has no escapes."""
    quotes = [quote for quote in "'\"" if quote not in word.text]
    if not quotes or "\n" in word.text or "\r" in word.text:
        cause = "a line break" if quotes else "both kinds of quote"
        raise CkyError(f"NLTK cannot read the word {word}, which has {cause}. Spell it otherwise.")
    return quotes[0] + word.text + quotes[0]
