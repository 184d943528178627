"""Commas, semicolons and slashes in a right side: between alternatives or symbols, or words."""

import re
from collections import Counter
from dataclasses import replace
from typing import Literal

from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.textbook.rule_ends import part_final_signs
from cky.grammar.notation.textbook.separators import (
    Cut,
    bare_texts,
    cuts_at,
    drop_joiners,
    has_operators,
    only_signs_join,
)
from cky.grammar.notation.tokens import COMMAS, SEMICOLONS, Token

Reading = Literal["list", "alternatives", "sequence", "word", "as typed"]

_NOTE = "the list was read as alternatives, as if with |. For a sequence, quote each word and sign."
_WARNINGS = {
    "alternatives": "“{0}” was read as |. For a sequence, write a space; for the word, '{0}'.",
    "sequence": "“{0}” was read as a space. For alternatives, write |; for the word, '{0}'.",
    "word": "“{0}” was read as a word. For alternatives, write |; for a sequence, a space.",
    "as typed": "“{0}” was read as part of a word. For alternatives, write |.",
}
_ONE_LETTER = re.compile(r"[^\W\d][0-9₀-₉'′’_]*")


def split_word_lists(raw: RawGrammar, categories: set[str]) -> None:
    """Settle the signs between symbols: `Det → the, a` is two rules, and `S → NP, VP` is one."""
    if raw.exact:
        return
    _open_sets_of_words(raw, categories)
    for signs in (SEMICOLONS, COMMAS, "/"):
        if cuts := cuts_at(signs, raw.rules, categories):
            _SeparatorReader(raw, categories, cuts).read()
    drop_joiners(raw, categories)
    part_final_signs(raw, categories)
    _warn_of_backslashes(raw, categories)


def _open_sets_of_words(raw: RawGrammar, categories: set[str]) -> None:
    """`Det → {the, a}` is a list of words too."""
    for rule in raw.rules:
        if len(rule.rhs) < 2 or rule.weight or {rule.rhs[0].kind, rule.rhs[-1].kind} != {"bare"}:
            continue
        first, *middle, last = rule.rhs
        if first.text[0] == "{" and last.text[-1] == "}":
            inside = [*first.slice(1, len(first.text)), *middle, *last.slice(0, -1)]
            for cut in cuts_at(COMMAS, [replace(rule, rhs=inside)], categories):
                is_list = len(cut.symbols) == len(cut.parts) and (True, True) not in cut.spaces
                if is_list and categories.isdisjoint(token.text for token in cut.symbols):
                    rule.rhs = inside


class _SeparatorReader:
    """Reads one kind of sign, by how the whole grammar uses it."""

    def __init__(self, raw: RawGrammar, categories: set[str], cuts: list[Cut]) -> None:
        self.raw = raw
        self.categories = categories
        self.cuts = cuts
        self.alternative_counts = Counter(rule.lhs for rule in raw.rules)
        self.rule_counts = Counter(rule.lhs.text for rule in raw.rules)
        self.uses_bars = len(self.alternative_counts) < len(raw.rules)
        self.quotes_words = any(token.kind == "quoted" for rule in raw.rules for token in rule.rhs)
        self.has_letters = all(_ONE_LETTER.fullmatch(category) for category in categories)
        self.has_operators = has_operators(bare_texts(raw.rules) - {"/"})
        self.joins_symbols = self._joins_symbols()

    def read(self) -> None:
        replacements = {id(cut.rule): self._rules(cut) for cut in self.cuts}
        rules = self.raw.rules
        self.raw.rules = [new for rule in rules for new in replacements.get(id(rule), [rule])]
        check_rule_count(len(self.raw.rules))

    def _joins_symbols(self) -> bool:
        """Commas join symbols in a grammar that has no other way to put two in a row."""
        phrases = [cut for cut in self.cuts if self._has_category(cut)]
        if self.cuts[0].signs[0].text not in COMMAS:
            return False
        if self.quotes_words and {"colon", "end"} <= self.raw.notes.keys():
            return True  # ISO's EBNF, whose rules have a = and end in a ;
        if not phrases:
            return False
        if not self.quotes_words and all(cut.is_recursive for cut in phrases):
            return False  # L → L, x
        symbols = [token for cut in self.cuts for token in cut.symbols]
        symbols += [rule.rhs[0] for rule in self.raw.rules if len(rule.rhs) == 1]
        if any(self._is_joined(token) and "," not in token.text for token in symbols):
            return False
        is_ebnf = self.quotes_words and any(len(cut.parts) > 2 for cut in phrases)
        return only_signs_join(self.raw, self.cuts) or (is_ebnf and self.uses_bars)

    def _is_joined(self, token: Token) -> bool:
        """Is it several symbols, as aSb is?"""
        text = token.text
        if not self.has_letters or token.kind != "bare" or text in self.categories:
            return False
        return not self.categories.isdisjoint(text) and not re.search("[d-w][a-z]|[a-z][d-w]", text)

    def _has_category(self, cut: Cut) -> bool:
        return any(
            token.kind == "name" or (token.kind == "bare" and token.text in self.categories)
            for token in cut.symbols
        )

    def _reading(self, cut: Cut) -> Reading:
        is_slash = cut.signs[0].text == "/"
        is_spaced = (True, True) in cut.spaces
        is_list = len(cut.symbols) == len(cut.parts) and not self._has_category(cut)
        has_bars = self.alternative_counts[cut.rule.lhs] > 1
        if self.joins_symbols and (
            not is_list or self.uses_bars or self.quotes_words or cut.rule.weight
        ):
            is_plain_list = is_list and not (self.quotes_words or has_bars or cut.rule.weight)
            return "alternatives" if is_plain_list else "sequence"
        if is_slash:
            return self._reading_of_slash(cut, is_list, is_spaced)
        if cut.rule.weight or (is_spaced and not (is_list and cut.symbols[0].kind == "quoted")):
            return "word" if is_spaced or self._has_category(cut) else "as typed"
        if is_list and not (has_bars and any(map(self._is_joined, cut.symbols))):
            return "alternatives" if self.joins_symbols else "list"
        if has_bars or cut.is_recursive or (self.uses_bars and self.has_operators):
            return "word"
        return "alternatives" if self._has_category(cut) or len(cut.signs) > 1 else "as typed"

    def _reading_of_slash(self, cut: Cut, is_list: bool, is_spaced: bool) -> Reading:
        """A slash may also divide, as in T / F, or be part of a word, as in and/or."""
        kept: Reading = "word" if is_spaced or self._has_category(cut) else "as typed"
        if cut.rule.weight or cut.is_recursive or self.alternative_counts[cut.rule.lhs] > 1:
            return kept
        if is_list and is_spaced:
            return "list" if self.rule_counts[cut.rule.lhs.text] == 1 else kept
        if self.uses_bars or self.has_operators:
            return kept
        is_long = len(cut.signs) > 1 and not any(token.text.isdigit() for token in cut.symbols)
        if is_spaced or (is_list and is_long) or any(map(self._is_joined, cut.symbols)):
            return "alternatives"
        return kept

    def _rules(self, cut: Cut) -> list[RawRule]:
        reading = self._reading(cut)
        sign = cut.signs[0]
        if reading == "list":
            self.raw.add_note("list", sign.line, _NOTE)
        elif not (reading == "word" and self._is_surely_word(cut)):
            warning = _WARNINGS[reading].format(sign.text)
            self.raw.add_warning(f"{reading} {sign.text}", sign.line, warning)
        if reading in ("list", "alternatives"):
            return [replace(cut.rule, rhs=part) for part in cut.parts]
        if reading == "sequence":
            return [replace(cut.rule, rhs=cut.symbols)]
        if reading == "as typed" or (self.has_letters and cut.spaces == {(False, False)}):
            return [cut.rule]
        rhs = list(cut.parts[0])
        for sign, part in zip(cut.signs, cut.parts[1:]):
            rhs += [sign, *part]
        return [replace(cut.rule, rhs=rhs)]

    def _is_surely_word(self, cut: Cut) -> bool:
        """It is in L → L , x, and among the signs of arithmetic."""
        is_spaced = cut.spaces == {(True, True)}
        has_bars = self.alternative_counts[cut.rule.lhs] > 1
        is_even = is_spaced or self.has_letters
        return is_even and (cut.is_recursive or self.has_operators or (is_spaced and has_bars))


def _warn_of_backslashes(raw: RawGrammar, categories: set[str]) -> None:
    """A name such as S\\NP or VP|<NP-PP> that has no rules is hardly meant as a word."""
    for rule in raw.rules:
        for token in rule.rhs:
            is_unknown = token.kind == "name" and token.column and token.text not in categories
            if is_unknown and (sign := re.search(r"\\|\|(?=<)", token.text)):
                warning = (
                    f"“{sign[0]}” was read as part of the word {token.text}."
                    " If that is a category, give it a rule."
                )
                raw.add_warning("odd name", token.line, warning)
