"""Marks for the empty string. Some can be nothing else, and the rest are judged by the grammar."""

import re
from collections import defaultdict

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import Token
from cky.support.caching import cached_property

EMPTY_LETTERS = frozenset("εϵɛ𝜀𝜖𝛆𝜺𝝐ℇλΛƛ𝜆")
_NAME = re.compile(r"<(empty|eps|epsilon|lambda|null|nil)>|\$?varepsilon\$?|\$(epsilon|lambda)\$")
_SPELT_OUT = {"e", "eps", "EPS", "epsilon", "Epsilon", "EPSILON", "lambda", "Lambda", "LAMBDA"}
_LIKELY = frozenset({*_SPELT_OUT, "EMPTY", *"∈∊∅⌀"})
_LOOKALIKES = frozenset("ЄєԐԑØøƐ")  # letters of other alphabets, which stand in for ε and ∅
_DOUBTFUL = frozenset({"^", "nil", "null", "empty", "Nil", "Null", "Empty", "NIL", "NULL"})
_ALONE = _LIKELY | _LOOKALIKES | _DOUBTFUL


def is_empty_mark(text: str) -> bool:
    """Could it stand for the empty string?"""
    return text in EMPTY_LETTERS or text in _ALONE or bool(_NAME.fullmatch(text.lower()))


class EmptyMarks:
    def __init__(self, raw: RawGrammar, unknown: set[str]) -> None:
        """`unknown` holds the bare tokens that are no category."""
        self.raw = raw
        self.unknown = unknown
        self._has_empty_letter = not EMPTY_LETTERS.isdisjoint(unknown)

    def means_empty(self, token: Token, lhs: str, alone: bool) -> bool:
        """For a token that has no rules. `alone` says whether it is a whole alternative."""
        text = token.text
        if not token.column and token.kind == "name":
            return False  # from a file that has no marks
        if token.kind == "name" and self.raw.marks_categories and "varepsilon" not in text:
            text = f"<{text}>"
        if _NAME.fullmatch(text.lower()):
            return self._noted(token, text)
        if token.kind != "bare":
            return False
        if text in EMPTY_LETTERS:
            return text in "εϵλΛ𝜀𝜖" or self._noted(token, text)
        if not alone or text not in _ALONE:
            return False
        if text == "e" and (self.unknown & set("dfε") or self.unknown >= set("iou")):
            self.raw.add_note("e", token.line, "e was read as a word. For an empty rule, write ε.")
            return False
        if text in _LIKELY:
            return self._noted(token, text)
        if self._has_empty_letter or text in self._in_longer_rules:
            return False
        if text in _LOOKALIKES:
            return self._warned(token, False) if self._has_alphabet else self._noted(token, text)
        return self._judge_doubtful(token, lhs)

    def _judge_doubtful(self, token: Token, lhs: str) -> bool:
        """A mark that ends a recursion is empty, but not null beside true, or ^ beside +."""
        if token.text == "^" and not self._symbols_of[lhs].isdisjoint("+-*/"):
            return False
        if not self._symbols_of[lhs].isdisjoint(("true", "false", "TRUE", "FALSE", "cons")):
            return False
        is_only_bare_word = len(self.unknown) == 1 and self._has_quoted_words
        is_empty = is_only_bare_word or token.text == "^" or lhs in self._recursive
        return self._warned(token, is_empty)

    def _noted(self, token: Token, text: str) -> bool:
        note = f"{text} was read as the empty string. For the word, write '{text}'."
        self.raw.add_note("empty", token.line, note)
        return True

    def _warned(self, token: Token, is_empty: bool) -> bool:
        text = f"“{token.text}” was read as a word. For the empty string, write ε."
        if is_empty:
            text = (
                f"“{token.text}” was read as the empty string. For the word, write '{token.text}'."
            )
        self.raw.add_warning(f"empty {token.text} {is_empty}", token.line, text)
        return is_empty

    @cached_property
    def _symbols_of(self) -> dict[str, set[str]]:
        symbols: dict[str, set[str]] = defaultdict(set)
        for rule in self.raw.rules:
            symbols[rule.lhs.text].update(token.text for token in rule.rhs)
        return symbols

    @cached_property
    def _recursive(self) -> set[str]:
        """The categories that their own rules name, alone or run together as in aSb."""
        return {
            lhs
            for lhs, texts in self._symbols_of.items()
            if lhs in texts or (len(lhs) == 1 and any(lhs in text for text in texts - _ALONE))
        }

    @cached_property
    def _in_longer_rules(self) -> set[str]:
        return {token.text for rule in self.raw.rules if len(rule.rhs) > 1 for token in rule.rhs}

    @cached_property
    def _has_quoted_words(self) -> bool:
        return any(token.kind == "quoted" for rule in self.raw.rules for token in rule.rhs)

    @cached_property
    def _has_alphabet(self) -> bool:
        """Is it written in Cyrillic or a Nordic language, where є and ø are words or letters?"""
        return any(re.search("[а-яА-ЯæåÆÅ]", text) for text in self.unknown)
