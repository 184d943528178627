"""Signs between the symbols of a right side, as in `S → NP, VP` and `S → NP + VP`.

This file cuts right sides at a sign, and settles the signs that only join symbols.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from cky.grammar.notation.raw_grammar import RawGrammar, RawRule
from cky.grammar.notation.tokens import Token
from cky.support.numbers import read_number

_JOINERS = "+.·⌢"
_OPERATORS = frozenset("*×/÷-−=^")
_PHRASES = frozenset({"NP", "VP", "PP", "SN", "SV", "GN", "GV"})
_ARITHMETIC_NAME = re.compile(r"E|exp.*|sum|add.*|term|num.*|digits?|int.*", re.IGNORECASE)


class Cut(NamedTuple):
    """A rule whose right side is cut at a sign."""

    rule: RawRule
    parts: list[list[Token]]
    signs: list[Token]  # one between each two parts

    @property
    def symbols(self) -> list[Token]:
        return [token for part in self.parts for token in part]

    @property
    def is_recursive(self) -> bool:
        """Is one part just the left side, as in E → E + T?"""
        return any([token.text for token in part] == [self.rule.lhs.text] for part in self.parts)

    @property
    def spaces(self) -> set[tuple[bool, bool]]:
        """Of each sign: is there a space before it, and is there one after it?"""
        return {
            (not before[-1].touches(sign), not sign.touches(after[0]))
            for before, sign, after in zip(self.parts, self.signs, self.parts[1:])
        }


def cuts_at(signs: str, rules: list[RawRule], categories: set[str]) -> list[Cut]:
    """The rules that have these signs between symbols, and nowhere else but in brackets."""
    sign = re.compile(f"[{re.escape(signs)}]")
    cuts = [
        _cut(signs, rule, categories)
        for rule in rules
        if any(token.kind == "bare" and sign.search(token.text) for token in rule.rhs)
    ]
    return [cut for cut in cuts if cut.signs and all(cut.parts)]


def _cut(signs: str, rule: RawRule, categories: set[str]) -> Cut:
    cut = Cut(rule, [[]], [])
    depth = 0  # of brackets
    for token in rule.rhs:
        text = token.text
        is_number = text[-1:].isdigit() and read_number(text) is not None
        if token.kind != "bare" or text in categories or is_number:
            cut.parts[-1].append(token)
            continue
        start = 0
        for index, char in enumerate(text):
            depth = max(0, depth + (char in "([{") - (char in ")]}"))
            if char in signs and not depth:
                cut.parts[-1].extend(token.slice(start, index))
                cut.signs.extend(token.slice(index, index + 1))
                cut.parts.append([])
                start = index + 1
        cut.parts[-1].extend(token.slice(start, len(text)))
    return cut


def bare_texts(rules: Iterable[RawRule]) -> set[str]:
    return {token.text for rule in rules for token in rule.rhs if token.kind == "bare"}


def has_operators(texts: set[str]) -> bool:
    """Are there signs of arithmetic, alone or between letters as in T*F?"""
    return any(text in _OPERATORS or re.fullmatch(r"\w[*×/-]\w", text) for text in texts)


def only_signs_join(raw: RawGrammar, cuts: list[Cut]) -> bool:
    """Do no two symbols stand side by side with just a space between them?"""
    cut_rules = {id(cut.rule) for cut in cuts}
    stretches = [rule.rhs for rule in raw.rules if id(rule) not in cut_rules]
    stretches += [part for cut in cuts for part in cut.parts]
    return all(_count_outside_brackets(stretch) < 2 for stretch in stretches)


def _count_outside_brackets(tokens: list[Token]) -> int:
    """The number of symbols, where all that a pair of brackets holds counts as one."""
    count = depth = 0
    for token in tokens:
        count += depth <= 0
        if token.kind == "bare":
            depth += sum((char in "([{") - (char in ")]}") for char in token.text)
    return count


def drop_joiners(raw: RawGrammar, categories: set[str]) -> None:
    """The + of `S → NP + VP` only joins symbols, and that of `E → E + T` is a word."""
    texts = bare_texts(raw.rules) - categories
    characters = set("".join(texts))
    for sign in _JOINERS:
        if sign not in characters or has_operators(texts - {sign}):
            continue
        cuts = [cut for cut in cuts_at(sign, raw.rules, categories) if _may_join(cut, categories)]
        is_of_phrases = not _PHRASES.isdisjoint(categories)
        if not cuts or (not is_of_phrases and all(cut.is_recursive for cut in cuts)):
            continue
        line = cuts[0].signs[0].line
        is_consistent = only_signs_join(raw, cuts)
        is_of_language = is_of_phrases or _is_of_language(raw, categories)
        if (is_consistent and is_of_language) or (is_of_phrases and sign != "."):
            warning = f"“{sign}” was read as joining symbols. For the word, write '{sign}'."
            for cut in cuts:
                cut.rule.rhs = cut.symbols
        else:
            warning = (
                f"“{sign}” was read as a word. If it only joins symbols, write a space in its"
                " place. For alternatives, write |."
            )
        raw.add_warning(f"joiner {sign}", line, warning)


def _may_join(cut: Cut, categories: set[str]) -> bool:
    """A joiner has a space on both sides or on none, unlike the + of `Adj+ N`."""
    if any(before != after for before, after in cut.spaces):
        return False
    has_category = any(token.text.strip("()") in categories for token in cut.symbols)
    return has_category or (cut.spaces == {(True, True)} and cut.signs[0].text != ".")


def _is_of_language(raw: RawGrammar, categories: set[str]) -> bool:
    """Are most words real ones, and is no category named as in arithmetic?"""
    if any(_ARITHMETIC_NAME.fullmatch(category) for category in categories):
        return False
    words = {rule.rhs[0].text for rule in raw.rules if len(rule.rhs) == 1} - categories
    real = [word for word in words if len(word) > 2 and word[0].isalpha() or word[:1] > "\u0590"]
    return 2 * len(real) > len(words)
