"""Alternatives that were typed with commas or slashes in place of bars."""

from collections import Counter
from dataclasses import replace

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import Token

_NOTE = "the list was read as alternatives, as if with |. For a sequence, quote each word and sign."


def split_word_lists(raw: RawGrammar, categories: set[str]) -> None:
    """`Det → the, a`, `Det → {the, a}` and `Det → the / a` each become two rules."""
    rule_counts = Counter(rule.lhs.text for rule in raw.rules)
    rules = []
    for rule in raw.rules:
        words = []
        if not rule.weight:
            words = _comma_separated(rule.rhs, categories)
            if not words and rule_counts[rule.lhs.text] == 1:
                words = _slash_separated(rule.rhs, categories)
        if words:
            raw.add_note("list", rule.line, _NOTE)
            rules += [replace(rule, rhs=[word]) for word in words]
        else:
            rules.append(rule)
    raw.rules = rules


def _comma_separated(tokens: list[Token], categories: set[str]) -> list[Token]:
    """The words, if each but the last has a comma right after it."""
    words: list[Token] = []
    commas = 0
    for index, token in enumerate(tokens):
        if token.kind == "name":
            return []
        text = token.text
        if token.kind == "bare":
            if index == 0:
                text = text.removeprefix("{")
            if index == len(tokens) - 1:
                text = text.removesuffix("}")
            if text in categories or text.removesuffix(",") in categories:
                return []
            if text == "," and not (words and words[-1].kind == "quoted"):
                return []  # a comma between spaces is a word
            if text.endswith(","):
                commas += 1
                text = text[:-1]
        if text:
            words.append(token._replace(text=text))
    return words if commas > 0 and commas == len(words) - 1 else []


def _slash_separated(tokens: list[Token], categories: set[str]) -> list[Token]:
    """Single tokens between slashes, unless it is a division such as T / F."""
    words = tokens[::2]
    separators = tokens[1::2]
    if not separators or len(words) == len(separators):
        return []
    if not all(separator.is_bare("/") for separator in separators):
        return []
    return words if categories.isdisjoint(word.text for word in words) else []
