"""Decide what the tokens of a right side stand for: categories, words, nothing, or options."""

import itertools
import re
from collections import defaultdict

from cky import limits
from cky.grammar.model import RightSide, Symbol, Word, spell
from cky.grammar.notation.joined_symbols import (
    are_single_letters,
    has_joined_symbols,
    split_joined,
)
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule
from cky.grammar.notation.tokens import Token, error_at, unescape
from cky.support.caching import cached_property
from cky.support.graphs import breadth_first

_EMPTY = frozenset("εϵɛ𝜀𝜖λΛ")
_MAYBE_EMPTY = frozenset({"e", "eps", "epsilon", "lambda", "Epsilon", "EPSILON", "EPS", "∈", "∅"})
_REAL_WORD = re.compile("[a-z]*[f-w][a-z]*")  # id and dog, but not ab or xy
_REPETITION = re.compile(r"(?:\((?=.*\)))?(.+?)\)*[*+]|\{(.+)\}")  # A*, (A)+, {A}
_CLOSING_BRACKETS = {"(": ")", "[": "]"}

Choice = list[list[Symbol]]  # the ways to fill one place of a right side: two if it is optional


class RightSideReader:
    def __init__(self, raw: RawGrammar, categories: set[str]) -> None:
        self.raw = raw
        self.categories = categories
        self.unquoted_words: dict[str, None] = {}  # symbols with no rules, in the order met
        bare = {token.text for rule in raw.rules for token in rule.rhs if token.kind == "bare"}
        self._unknown = bare - categories
        self._has_one_letter_categories = are_single_letters(categories)
        self._is_joined = has_joined_symbols(raw, categories, self._unknown)

    def right_sides(self, rule: RawRule) -> list[RightSide]:
        """One right side, or several where symbols are optional."""
        if not rule.rhs:
            note = (
                f"{rule.lhs.text} has an alternative with nothing in it, so it can be empty."
                " If that is not meant, remove it."
            )
            self.raw.add_note("blank", rule.line, note)
        choices = self._choices(rule)
        optional_count = sum(len(choice) > 1 for choice in choices)
        if optional_count and rule.weight:
            message = "A rule with an optional symbol cannot have one weight."
            mend = "Write the rule with and without it, each with its own weight."
            raise error_at(rule.weight, message, mend)
        subject = f"The rule on line {rule.line}"
        limits.check(optional_count, limits.OPTIONAL_SYMBOLS, subject, "optional symbols")
        return [tuple(itertools.chain(*chosen)) for chosen in itertools.product(*choices)]

    def _choices(self, rule: RawRule) -> list[Choice]:
        choices: list[Choice] = []
        stack = rule.rhs[::-1]  # the next token is on top
        while stack:
            first = stack[-1]
            group = self._pop_optional_group(stack)
            if not group:
                choices.append([self._symbols(stack.pop(), alone=len(rule.rhs) == 1)])
                continue
            symbols = [symbol for token in group for symbol in self._symbols(token, alone=False)]
            is_whole_side = not choices and not stack
            may_be_words = first.text[0] == "(" and (
                is_whole_side or self._has_one_letter_categories
            )
            if may_be_words and self._lead_back_to(rule.lhs.text, symbols):
                note = (
                    f"the brackets round {spell(symbols)} were read as words. If it is"
                    " optional, write the rule with and without it."
                )
                self.raw.add_note("nested", rule.line, note)
                choices.append([[self._unquoted_word("("), *symbols, self._unquoted_word(")")]])
            else:
                note = f"{spell(symbols)} was read as optional. For brackets as words, quote them."
                self.raw.add_note("optional", rule.line, note)
                choices.append([symbols, []])
        return choices

    def _lead_back_to(self, lhs: str, symbols: list[Symbol]) -> bool:
        """Do the symbols lead back to the left side, as E does in F → (E)?"""
        categories = [symbol for symbol in symbols if isinstance(symbol, str)]
        return lhs in breadth_first(categories, lambda name: self._mentioned_by.get(name, ()))

    @cached_property
    def _mentioned_by(self) -> dict[str, set[str]]:
        """For each category, the symbols on the right sides of its rules."""
        mentioned: dict[str, set[str]] = defaultdict(set)
        for rule in self.raw.rules:
            mentioned[rule.lhs.text].update(token.text.strip("()") for token in rule.rhs)
        return mentioned

    def _pop_optional_group(self, stack: list[Token]) -> list[Token]:
        """Take `(DT)`, `(DT JJ)`, `[DT]` or `DT?` off the stack, and return what is inside."""
        first = stack[-1]
        if first.kind != "bare" or self._is_joined or first.text in self.categories:
            return []
        if first.text[-1] == "?" and first.text[:-1] in self.categories:
            return [stack.pop()._replace(text=first.text[:-1])]
        closing = _CLOSING_BRACKETS.get(first.text[0])
        if not closing:
            return []
        touches_next = len(stack) > 1 and stack[-2].column == first.column + 1
        if len(first.text) == 1 and not touches_next:
            return []  # a bracket between spaces is a word

        bracketed = _tokens_up_to(closing, stack)
        group = _without_brackets(bracketed)
        if closing == "]" and any(
            token.kind == "bare" and token.text not in self.categories for token in group
        ):
            raise error_at(first, f"{first.text} is not a weight.", "Write a number, as in [0.25].")
        if group:
            del stack[-len(bracketed) :]
        return group

    def _symbols(self, token: Token, alone: bool) -> list[Symbol]:
        """What a token stands for. `alone` says whether it is the whole right side."""
        text = token.text
        if token.kind == "quoted":
            return self._quoted_words(token)
        if token.kind == "name":
            is_category = self.raw.marks_categories or text in self.categories
            return [text] if is_category else [self._unquoted_word(text)]
        if text in self.categories and not self.raw.marks_categories:
            return [text]
        if text in _EMPTY:
            return []
        if alone and text in _MAYBE_EMPTY and self._means_empty(token):
            return []
        if self._is_joined and len(text) > 1 and not self._is_real_word(text):
            return self._joined_symbols(token)
        self._refuse_repetition(token)
        return [self._unquoted_word(text)]

    def _quoted_words(self, token: Token) -> list[Symbol]:
        words = re.findall(r"(?:\\.|\S)+", token.text)
        if len(words) > 1:
            note = (
                f"'{token.text}' was read as {len(words)} words, as sentences are split at spaces."
            )
            self.raw.add_note("spaces", token.line, note)
        return [Word(unescape(word)) for word in words]

    def _means_empty(self, token: Token) -> bool:
        """An e is a word among other letters or vowels, or where the grammar also has ε."""
        if token.text == "e" and (self._unknown & set("dfε") or self._unknown >= set("iou")):
            self.raw.add_note("e", token.line, "e was read as a word. For an empty rule, write ε.")
            return False
        note = f"{token.text} was read as the empty string. For the word, write '{token.text}'."
        self.raw.add_note("empty", token.line, note)
        return True

    def _is_real_word(self, text: str) -> bool:
        """Such a word stays whole among joined symbols, unless a directive says they are joined."""
        if self.raw.directive("symbols"):
            return False
        return bool(_REAL_WORD.fullmatch(text)) and self.categories.isdisjoint(text)

    def _joined_symbols(self, token: Token) -> list[Symbol]:
        pieces = split_joined(token.text, self.categories)
        note = (
            f"{token.text} was read as {spell(pieces)}. If it is one symbol, add %symbols spaced."
        )
        self.raw.add_note("joined", token.line, note)
        return [
            piece if piece in self.categories else self._unquoted_word(piece)
            for piece in pieces
            if piece not in _EMPTY
        ]

    def _refuse_repetition(self, token: Token) -> None:
        """The operators of EBNF are an error on a category, and part of a word anywhere else."""
        text = token.text
        if repetition := _REPETITION.fullmatch(text):
            name = repetition[1] or repetition[2]
            if name in self.categories:
                message = f"{text} repeats a category, which a plain rule cannot do."
                mend = (
                    f"Write the repetition as a rule, such as {name}s -> {name} | {name} {name}s."
                )
                raise error_at(token, message, mend)
        if text in ("*", "+", "?") and (token.line, token.column) in self._places_after_names:
            message = f"A plain rule cannot have a {text} on a category."
            raise error_at(token, message, "Write the choice or the repetition as rules.")

    @cached_property
    def _places_after_names(self) -> set[tuple[int, int]]:
        """The line and column just past each <category>."""
        if not self.raw.marks_categories:
            return set()
        return {
            (token.line, token.column + len(f"<{token.text}>"))
            for rule in self.raw.rules
            for token in rule.rhs
            if token.kind == "name" and token.column
        }

    def _unquoted_word(self, text: str) -> Word:
        self.unquoted_words[text] = None
        return Word(text)


def _tokens_up_to(closing: str, stack: list[Token]) -> list[Token]:
    """The tokens from the top of the stack to the first that ends in the closing bracket."""
    tokens = []
    for token in reversed(stack):
        tokens.append(token)
        if token.kind == "bare" and token.text.endswith(closing):
            return tokens
    first = stack[-1]
    raise error_at(
        first,
        f"The bracket in {first.text} must close at the end of a symbol, before any |.",
        "Write (X) for an optional X, and a rule of its own for anything more.",
    )


def _without_brackets(tokens: list[Token]) -> list[Token]:
    inside = list(tokens)
    inside[0] = inside[0]._replace(text=inside[0].text[1:])
    inside[-1] = inside[-1]._replace(text=inside[-1].text[:-1])
    return [token for token in inside if token.text]
