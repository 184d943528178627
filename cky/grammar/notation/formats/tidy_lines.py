"""A quick reader for long texts in NLTK's notation that are spaced as the writer spaces them.

It cuts lines at " -> ", " | " and " ", and reads each different piece once. It gives up on anything
that could need a note or an error, so what it does read is what nltk_notation.py would make of it.
"""

import re
from functools import cache

from cky import limits
from cky.grammar.model import RightSide, Rule, Symbol, Word
from cky.grammar.notation.formats.nltk_lines import (
    HASH_RULE,
    WEIGHT,
    OtherNotationError,
    is_nltk_name,
)
from cky.grammar.notation.progress import reported_lines
from cky.grammar.notation.writer import read_symbol
from cky.support.progress import Progress, no_progress

Directives = dict[str, str]  # name -> argument

_DIRECTIVE = re.compile(r"%(?:start \S+|weights cost|treebank 1|categories \S+(?: \S+)*)")
_PLAIN_WORD = re.compile(r"""'[^'\s\\]+'|"[^"\s\\]+\"""")
_WEIGHT = re.compile(WEIGHT, re.ASCII)


def read_tidy_lines(
    text: str, progress: Progress = no_progress
) -> tuple[tuple[Rule, ...], Directives] | None:
    """The rules and the directives. None if the text is one for the general reader."""
    try:
        return _TidyReader(text).read(progress)
    except OtherNotationError:
        return None


def _require(condition: object) -> None:
    if not condition:
        raise OtherNotationError


class _TidyReader:
    def __init__(self, text: str) -> None:
        self.directives: Directives = {}
        self.lines: list[tuple[str, str]] = []  # a left side and its alternatives, as typed
        rule_count = 0
        for line in text.split("\n"):
            if line.startswith(("#", "%")):
                self._read_comment_or_directive(line)
            elif line:
                lhs, arrow, alternatives = line.partition(" -> ")
                _require(lhs and arrow)
                self.lines.append((lhs, alternatives))
                rule_count += 1 + line.count("|")
        _require(0 < rule_count <= limits.RULES)
        self.has_escapes = "start" in self.directives  # the writer always gives a %start
        spellings = [*dict(self.lines), *self.directives.get("categories", "").split()]
        self.categories = {typed: self._category(typed) for typed in spellings}
        self.symbols: dict[str, Symbol] = dict(self.categories)  # by their spelling

    def read(self, progress: Progress) -> tuple[tuple[Rule, ...], Directives]:
        if start := self.directives.get("start"):
            _require(start in self.categories)
            self.directives["start"] = self.categories[start]
        right_side = cache(self._right_side)
        weight = cache(self._weight)
        _, first_alternatives = self.lines[0]
        is_weighted = first_alternatives.endswith("]")
        rules = []
        for typed_lhs, alternatives in reported_lines(self.lines, len(self.lines), progress):
            lhs = self.categories[typed_lhs]
            for alternative in alternatives.split(" | "):
                if is_weighted:
                    symbols, _, number = alternative.rpartition(" ")
                    rules.append(Rule(lhs, right_side(symbols), weight(number)))
                else:
                    rules.append(Rule(lhs, right_side(alternative)))
        _require(len({rule[:2] for rule in rules}) == len(rules))  # a repeat gets a note
        return tuple(rules), self.directives

    def _read_comment_or_directive(self, line: str) -> None:
        if line.startswith("#"):
            _require(not HASH_RULE.match(line))
            return
        name, _, argument = line[1:].partition(" ")
        _require(_DIRECTIVE.fullmatch(line) and name not in self.directives)
        self.directives[name] = argument

    def _category(self, typed: str) -> str:
        if is_nltk_name(typed):
            return typed
        name = read_symbol(typed)
        if not self.has_escapes or not isinstance(name, str):
            raise OtherNotationError
        return name

    def _right_side(self, typed: str) -> RightSide:
        pieces = typed.split(" ")
        if len(pieces) > limits.RIGHT_SIDE:
            raise OtherNotationError
        return tuple([self.symbols.get(piece) or self._word(piece) for piece in pieces])

    def _word(self, typed: str) -> Word:
        if _PLAIN_WORD.fullmatch(typed):
            return Word(typed[1:-1])
        word = read_symbol(typed) if self.has_escapes and "\\" in typed else None
        if not isinstance(word, Word):
            raise OtherNotationError
        return word

    def _weight(self, typed: str) -> float:
        _require(_WEIGHT.fullmatch(typed))
        weight = float(typed[1:-1])
        _require(weight <= (limits.RULE_COST if "weights" in self.directives else 1))
        return weight
