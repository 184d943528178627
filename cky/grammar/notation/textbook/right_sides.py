"""Decide what the tokens of a right side stand for: categories, words, nothing, or operators."""

import re
from dataclasses import dataclass

from cky.grammar.model import Expansion, RightSide, Symbol, Word, spell
from cky.grammar.notation.ebnf.expansion import Expander
from cky.grammar.notation.ebnf.expression import Operator, parse_expression
from cky.grammar.notation.ebnf.habits import Habits
from cky.grammar.notation.ebnf.operators import mark_operators
from cky.grammar.notation.ebnf.pieces import as_typed, cut, has_signs, rejoined
from cky.grammar.notation.raw_grammar import Meaning, RawGrammar, RawRule
from cky.grammar.notation.textbook.doubtful_words import warn_if_doubtful
from cky.grammar.notation.textbook.empty_marks import EMPTY_LETTERS, EmptyMarks, is_empty_mark
from cky.grammar.notation.textbook.joined_symbols import has_joined_symbols, split_joined
from cky.grammar.notation.tokens import Token, error_at, unescape

_LETTER_OF_A_REAL_WORD = re.compile("[f-w]")  # id and dog have one, but not ab or xy
_JOINED_REPETITION = re.compile(r"(?<=[\w)])[*+]$")


@dataclass
class NewRule(RawRule):
    """A rule of a category that an expansion brought in. Its symbols are settled."""

    symbols: RightSide = ()


class RightSideReader:
    def __init__(self, raw: RawGrammar, categories: set[str]) -> None:
        self.raw = raw
        self.categories = categories
        self.unquoted_words: dict[str, None] = {}  # symbols with no rules, in the order met
        self.expansions: list[Expansion] = []
        self._meanings: list[Meaning] = []  # of the rule that was read last
        tokens = [token for rule in raw.rules for token in rule.rhs]
        unknown = {token.text for token in tokens if token.kind == "bare"} - categories
        unmarked = {text for text in unknown if len(text) == 1 or not is_empty_mark(text)}
        self._is_joined = has_joined_symbols(raw, categories, unmarked)
        self._empty_marks = EmptyMarks(raw, unknown)
        self._habits = Habits(raw, categories)
        self._expander = Expander(categories | {token.text for token in tokens})

    def right_sides(self, rule: RawRule) -> list[RightSide]:
        """One right side, or several where it has operators.

        The rules of a new category, such as Adj_list, join the end of `raw.rules`.
        """
        self._meanings = []
        if isinstance(rule, NewRule):
            return [rule.symbols]
        if not rule.rhs:
            self.raw.note_blank_alternative(rule)
        items = self._tokens_and_operators(rule)
        tokens = [item for item in items if isinstance(item, Token)]
        if len(tokens) < len(items):
            return self._expanded(rule, items)
        lhs, alone = rule.lhs.text, len(tokens) == 1
        return [tuple(symbol for token in tokens for symbol in self._symbols(token, lhs, alone))]

    def meanings(self, rule: RawRule) -> list[Meaning]:
        """What the tokens stood for in `rule`, whose right sides have just been read."""
        return self._meanings

    def _tokens_and_operators(self, rule: RawRule) -> list[Token | Operator]:
        if not has_signs(rule.rhs, self.categories):
            return list(rule.rhs)
        if self._is_joined:
            self._warn_of_joined_operators(rule)
            return [Operator.OR if token.kind == "bar" else token for token in rule.rhs]
        pieces = cut(rule.rhs, self.categories, self.raw.marks_categories)
        mark_operators(pieces, rule.lhs.text, self._habits)
        return rejoined(pieces)

    def _warn_of_joined_operators(self, rule: RawRule) -> None:
        """Among joined symbols each sign is a word, though aB* and (a|b) look like operators."""
        mend = "For operators, put spaces between the symbols, and add %symbols spaced."
        if any(token.kind == "bar" for token in rule.rhs):
            text = f"“|” ends an alternative, and the brackets round it were read as words. {mend}"
            self.raw.add_warning("joined |", rule.line, text)
        last = rule.rhs[-1]
        is_postfix_notation = last.text[-2:-1] == rule.lhs.text  # as in S → SS+
        if last.kind == "bare" and _JOINED_REPETITION.search(last.text) and not is_postfix_notation:
            text = f"“{last.text[-1]}” was read as a word. {mend}"
            self.raw.add_warning(f"word {last.text[-1]}", rule.line, text)

    def _expanded(self, rule: RawRule, items: list[Token | Operator]) -> list[RightSide]:
        if rule.weight:
            message = "A rule with an option, a choice or a repetition cannot have one weight."
            mend = (
                "Write it out as plain rules, each with its own weight. Quote signs that are words."
            )
            raise error_at(rule.weight, message, mend)
        lhs = rule.lhs.text
        expression = parse_expression(self._settled(items, lhs))
        known_count = len(self._expander.new_rules)
        sides = self._expander.expand(expression, lhs)
        new_rules = self._expander.new_rules[known_count:]
        for name, symbols in new_rules:
            token = Token("name", name, rule.line, 0)
            self.raw.rules.append(NewRule(token, [], rule.line, symbols=symbols))
            self._warn_if_endless(name, symbols, rule.line)
        marked = self.raw.marks_categories
        typed = as_typed(cut(rule.rhs, self.categories, marked), marked)
        if new_rules:
            note = f"{new_rules[0][0]} is a new category, made to write out {typed} as plain rules."
            self.raw.add_note("new category", rule.line, note)
        productions = (*((lhs, side) for side in sides), *new_rules)
        self.expansions.append(Expansion(f"{lhs} → {typed}", productions))
        return sides

    def _warn_if_endless(self, name: str, symbols: RightSide, line: int) -> None:
        if symbols[1:] == (name,) and symbols[0] in self._habits.with_empty_rule:
            text = (
                f"“{symbols[0]}” is repeated and can be empty, which gives endless trees."
                " Remove its empty rule, and make it optional where it is used."
            )
            self.raw.add_warning("endless", line, text)

    def _settled(self, items: list[Token | Operator], lhs: str) -> list[Symbol | Operator]:
        """Each token as its symbols. Brackets keep those of 'New York' together."""
        settled: list[Symbol | Operator] = []
        padded = [Operator.OR, *items, Operator.OR]
        for before, item, after in zip(padded, items, padded[2:]):
            if isinstance(item, Operator):
                settled.append(item)
                continue
            fills_place = before in (Operator.OPEN, Operator.OR) and isinstance(after, Operator)
            alone = fills_place and Operator.OR in (before, after) and after is not Operator.OPEN
            symbols = self._symbols(item, lhs, alone)
            settled += symbols if len(symbols) == 1 else [Operator.OPEN, *symbols, Operator.CLOSE]
        return settled

    def _symbols(self, token: Token, lhs: str, alone: bool) -> list[Symbol]:
        """What a token stands for. `alone` says whether it is a whole alternative."""
        symbols = self._guessed_symbols(token, lhs, alone)
        self._meanings.append((token, symbols))
        return symbols

    def _guessed_symbols(self, token: Token, lhs: str, alone: bool) -> list[Symbol]:
        text = token.text
        if token.kind == "quoted":
            return self._quoted_words(token)
        if text in self.categories and (token.kind == "name" or not self.raw.marks_categories):
            return [text]
        if self._empty_marks.means_empty(token, lhs, alone):
            return []
        if token.kind == "name" and self.raw.marks_categories:
            return [text]
        if token.kind == "bare" and self._is_joined and not self._stays_whole(text):
            return self._joined_symbols(token)
        if token.column:
            warn_if_doubtful(token, self.raw, self.categories)
        return [self._unquoted_word(text)]

    def _quoted_words(self, token: Token) -> list[Symbol]:
        words = re.findall(r"(?:\\.|\S)+", token.text)
        if len(words) > 1:
            note = (
                f"'{token.text}' was read as {len(words)} words, as sentences are split at spaces."
            )
            self.raw.add_note("spaces", token.line, note)
        if not words:
            note = "quotes with no word in them were read as the empty string."
            self.raw.add_note("empty quotes", token.line, note)
        return [Word(unescape(word)) for word in words]

    def _stays_whole(self, text: str) -> bool:
        """A real word does among joined symbols, unless a directive says that they are joined."""
        if len(text) == 1:
            return True
        if self.raw.directive("symbols") or not re.fullmatch("[a-z]+", text):
            return False
        return bool(_LETTER_OF_A_REAL_WORD.search(text)) and self.categories.isdisjoint(text)

    def _joined_symbols(self, token: Token) -> list[Symbol]:
        pieces = split_joined(token.text, self.categories)
        note = (
            f"{token.text} was read as {spell(pieces)}. If it is one symbol, add %symbols spaced."
        )
        self.raw.add_note("joined", token.line, note)
        return [
            piece if piece in self.categories else self._unquoted_word(piece)
            for piece in pieces
            if piece not in EMPTY_LETTERS
        ]

    def _unquoted_word(self, text: str) -> Word:
        self.unquoted_words[text] = None
        return Word(text)
