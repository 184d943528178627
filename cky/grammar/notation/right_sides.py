"""Decide what the tokens of a right side stand for: categories, words, nothing, or options."""

import itertools
import re

from cky import limits
from cky.grammar.model import Symbol, Word, spell
from cky.grammar.notation.rule_lines import RawGrammar, RawRule
from cky.grammar.notation.tokens import Token, error_at, unescape
from cky.support.caching import cached_property
from cky.support.graphs import reach

MOST_OPTIONAL = 8
_EMPTY = frozenset("εϵɛ𝜀𝜖λΛ")
_MAYBE_EMPTY = frozenset({"e", "eps", "epsilon", "lambda", "Epsilon", "EPSILON", "EPS", "∈", "∅"})
_ONE_LETTER = re.compile(r"[^\W\d](_?[0-9₀-₉]+|['′’]*)")
_WORD = re.compile("[a-z]*[f-w][a-z]*")  # id and dog, but not ab or xy
_REPEAT = re.compile(r"(?:\((?=.*\)))?(.+?)\)*[*+]|\{(.+)\}")
_CLOSING = {"(": ")", "[": "]"}


class SymbolReader:
    def __init__(self, raw: RawGrammar, categories: set[str]) -> None:
        self.raw = raw
        self.categories = categories
        self.unquoted: dict[str, None] = {}
        self.bare = {t.text for d in raw.rules for t in d.rhs if t.kind == "bare"} - categories
        self.short = all(_ONE_LETTER.fullmatch(category) for category in categories)
        self.choice = choice = raw.setting("symbols")
        self.joined = choice == "joined" or (not choice and self.short and self._runs_together())

    def _split(self, text: str) -> list[str]:
        names = sorted(self.categories, key=len, reverse=True)
        return re.findall("|".join([*map(re.escape, names), "."]), text)

    def _runs_together(self) -> bool:
        """Is this the style of `S → AB | aSb`, and not of `N → Nina`?"""
        if self.raw.bnf:
            return False
        if self.bare and all(re.fullmatch("[abcε]+", text) for text in self.bare):
            return True  # aa and ab, over the alphabet of a course on automata
        spaced = any(len(draft.rhs) > 1 for draft in self.raw.rules)
        for text in self.bare:
            pieces = self._split(text[: limits.RIGHT_SIDE + 1])
            letters = [
                piece for piece in pieces if piece not in self.categories and piece.isalpha()
            ]
            if not self.categories.intersection(pieces):
                continue
            if not spaced and len(set(letters)) < 4:
                return True
            inner = (
                any(p in self.categories and p.isupper() for p in pieces[1:]) and not text.isupper()
            )
            if (inner or not letters) and not re.fullmatch(r"[(\[]\w+[)\]]?|\w+[)\]?*+]+", text):
                return True
        return False

    def right_sides(self, draft: RawRule) -> list[tuple[Symbol, ...]]:
        """One right side, or several where symbols are optional."""
        choices: list[list[list[Symbol]]] = []
        tokens = draft.rhs[::-1]
        if not tokens:
            note = f"{draft.lhs.text} has an alternative with nothing in it, so it can be empty."
            self.raw.note("blank", draft.line, note + " If that is not meant, remove it.")
        while tokens:
            first = tokens[-1]
            if group := self._optional(tokens):
                symbols = [symbol for token in group for symbol in self._symbols(token, False)]
                whole = not choices and not tokens
                if first.text[0] == "(" and (whole or self.short) and self._nests(draft, symbols):
                    note = (
                        f"the brackets round {spell(symbols)} were read as words. If it is"
                        " optional, write the rule with and without it."
                    )
                    self.raw.note("nested", draft.line, note)
                    choices.append([[self._word("("), *symbols, self._word(")")]])
                    continue
                note = f"{spell(symbols)} was read as optional. For brackets as words, quote them."
                self.raw.note("optional", draft.line, note)
                choices.append([symbols, []])
            else:
                choices.append([self._symbols(tokens.pop(), len(draft.rhs) == 1)])
        optional = sum(len(choice) > 1 for choice in choices)
        if optional and draft.weight:
            mend = "Write the rule with and without it, each with its own weight."
            raise error_at(
                draft.weight, "A rule with an optional symbol cannot have one weight.", mend
            )
        limits.check(optional, MOST_OPTIONAL, f"The rule on line {draft.line}", "optional symbols")
        return [tuple(itertools.chain(*parts)) for parts in itertools.product(*choices)]

    def _nests(self, draft: RawRule, symbols: list[Symbol]) -> bool:
        """Do the symbols lead back to the left side, as E does in F → (E)?"""
        inside = [symbol for symbol in symbols if isinstance(symbol, str)]
        return draft.lhs.text in reach(inside, lambda name: self._mentions.get(name, ()))

    @cached_property
    def _mentions(self) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for draft in self.raw.rules:
            found.setdefault(draft.lhs.text, set()).update(t.text.strip("()") for t in draft.rhs)
        return found

    def _optional(self, tokens: list[Token]) -> list[Token]:
        """Take `(DT)`, `(DT JJ)`, `[DT]` or `DT?` off the end of the reversed tokens."""
        first = tokens[-1]
        if first.kind != "bare" or self.joined or first.text in self.categories:
            return []
        if first.text[-1] == "?" and first.text[:-1] in self.categories:
            return [tokens.pop()._replace(text=first.text[:-1])]
        closing = _CLOSING.get(first.text[0])
        touches = len(first.text) > 1 or (len(tokens) > 1 and tokens[-2].column == first.column + 1)
        if not closing or not touches:
            return []
        for size, last in enumerate(reversed(tokens), 1):
            if last.kind == "bare" and last.text.endswith(closing):
                group = tokens[: -size - 1 : -1]
                group[0] = first._replace(text=first.text[1:])
                group[-1] = group[-1]._replace(text=group[-1].text[:-1])
                group = [token for token in group if token.text]
                if closing == "]" and any(
                    t.kind == "bare" and t.text not in self.categories for t in group
                ):
                    raise error_at(
                        first, f"{first.text} is not a weight.", "Write a number, as in [0.25]."
                    )
                if group:
                    del tokens[-size:]
                return group
        raise error_at(
            first,
            f"The bracket in {first.text} must close at the end of a symbol, before any |.",
            "Write (X) for an optional X, and a rule of its own for anything more.",
        )

    def _symbols(self, token: Token, alone: bool) -> list[Symbol]:
        text = token.text
        if token.kind == "quoted":
            words = re.findall(r"(?:\\.|\S)+", text)
            if len(words) > 1:
                note = f"'{text}' was read as {len(words)} words, as sentences are split at spaces."
                self.raw.note("spaces", token.line, note)
            return [Word(unescape(word)) for word in words]
        if token.kind == "name":
            return [text] if self.raw.bnf or text in self.categories else [self._word(text)]
        if text in self.categories and not self.raw.bnf:
            return [text]
        if text in _EMPTY:
            return []
        if alone and text in _MAYBE_EMPTY and self._means_empty(token):
            return []
        a_word = not self.choice and _WORD.fullmatch(text) and not self.categories & set(text)
        if self.joined and len(text) > 1 and not a_word:
            pieces = self._split(text)
            note = f"{text} was read as {spell(pieces)}. If it is one symbol, add %symbols spaced."
            self.raw.note("joined", token.line, note)
            return [p if p in self.categories else self._word(p) for p in pieces if p not in _EMPTY]
        if (repeat := _REPEAT.fullmatch(text)) and (
            name := repeat[1] or repeat[2]
        ) in self.categories:
            mend = f"Write the repetition as a rule, such as {name}s -> {name} | {name} {name}s."
            raise error_at(token, f"{text} repeats a category, which a plain rule cannot do.", mend)
        if text in ("*", "+", "?") and (token.line, token.column) in self._after_angles:
            raise error_at(
                token,
                f"A plain rule cannot have a {text} on a category.",
                "Write the choice or the repetition as rules.",
            )
        return [self._word(text)]

    @cached_property
    def _after_angles(self) -> set[tuple[int, int]]:
        """The places just past each <category>."""
        names = (t for draft in self.raw.rules for t in draft.rhs if t.kind == "name")
        return {(t.line, t.column + len(t.text) + 2) for t in names if self.raw.bnf and t.column}

    def _means_empty(self, token: Token) -> bool:
        if token.text == "e" and (self.bare & {"d", "f", "ε"} or self.bare >= set("iou")):
            self.raw.note("e", token.line, "e was read as a word. For an empty rule, write ε.")
            return False
        note = f"{token.text} was read as the empty string. For the word, write '{token.text}'."
        self.raw.note("empty", token.line, note)
        return True

    def _word(self, text: str) -> Word:
        self.unquoted[text] = None
        return Word(text)
