"""Where in a grammar's text the reader found each category, word and weight, and what it left."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from cky.grammar.notation.raw_grammar import Meaning, RawGrammar, RawRule
from cky.grammar.notation.tokens import Token
from cky.grammar.rule import Production, Rule, Symbol, Word

Kind = Literal["category", "word", "empty", "weight", "comment", "ignored"]

_QUOTES = "'\"‘’‚“”„"
_BRACKETS = ("[]", "()", "{}", "<>", "⟨⟩")
_MARKUP = re.compile(r"\\[a-zA-Z]+|\W")  # what may stand between a token's column and its text
_RESPELT = re.compile(r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[<⟨][^<>⟨⟩]*[>⟩]|[^\s|]+""")
_COMMENT = re.compile(r"(?<!\S)(?:#|//|/\*|%+\s).*")
_PASSAGE = re.compile(r"[^\s|,;.'\"’”)\]}](?:.*\S)?")


class Alternative(NamedTuple):
    """A rule as it was typed, and what the reader made of it."""

    rule: RawRule
    meanings: Sequence[Meaning]
    productions: Sequence[Production]


@dataclass
class Span:
    """A stretch of one line. `start` and `end` are indices into the line."""

    start: int
    end: int
    kind: Kind
    alternative: int | None = None  # the first to which it belongs, counted through the text
    is_left_side: bool = False
    rules: list[int] = field(default_factory=list)  # indices into the grammar's rules
    alternatives: list[int] = field(default_factory=list)  # all to which it belongs


def find_spans(
    text: str, raw: RawGrammar, alternatives: Sequence[Alternative], rules: Sequence[Rule]
) -> list[list[Span]]:
    """The spans of each line, from left to right."""
    finder = _SpanFinder(text)
    indices = {rule.production: index for index, rule in enumerate(rules)}
    for number, alternative in enumerate(alternatives):
        made = [indices[rule] for rule in alternative.productions if rule in indices]
        finder.add_alternative(number, alternative, made)
    for name, arguments in raw.directives.items():
        finder.add_directive(name, arguments)
    finder.unsure.update(problem.line for problem in raw.problems)
    return [finder.line_spans(k + 1, raw.has_rule_lines) for k in range(len(finder.lines))]


class _SpanFinder:
    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self.spans: list[dict[int, Span]] = [{} for _ in self.lines]  # by their start
        self.unsure: set[int] = set()  # lines in which more may have been read than has a span
        self.reached = (0, 0)  # the line and index at which the rule's last span ended

    def add_alternative(self, number: int, alternative: Alternative, rules: list[int]) -> None:
        rule = alternative.rule
        self.reached = (0, 0)
        spans = [self._add(rule.lhs, "category")]
        if spans[0]:
            spans[0].is_left_side = True
        spans += [self._add(token, kind) for token, kind in _symbol_tokens(alternative)]
        if rule.weight:
            self.reached = (0, 0)  # a weight may stand before its rule
            spans.append(self._add(rule.weight, "weight"))
        for span in filter(None, spans):
            span.rules += rules
            span.alternatives.append(number)
            if span.alternative is None:
                span.alternative = number

    def add_directive(self, name: str, arguments: list[Token]) -> None:
        for token in arguments:
            self.reached = (0, 0)
            if name in ("start", "categories"):
                self._add(token, "category")
            if token.line in range(1, len(self.lines) + 1) and not self._has_rule(token.line):
                self.unsure.add(token.line)

    def line_spans(self, number: int, has_rule_lines: bool) -> list[Span]:
        """The line's symbols, and what the reader left before and after them."""
        line = self.lines[number - 1]
        spans: list[Span] = []
        for _, span in sorted(self.spans[number - 1].items()):
            if not spans or span.start >= spans[-1].end:
                spans.append(span)
        end = spans[-1].end if spans else 0
        comment = _COMMENT.search(line, end)
        if number in self.unsure:
            return spans
        if has_rule_lines:
            before = _ignored(line, 0, spans[0].start) if spans else []
            after = _ignored(line, end, comment.start() if comment else len(line))
            is_markup = bool(spans) and "\\" in line  # \to is read, as an arrow
            spans = spans if is_markup else [*before, *spans, *after]
        return [*spans, Span(*comment.span(), "comment")] if comment else spans

    def _has_rule(self, number: int) -> bool:
        return any(span.alternative is not None for span in self.spans[number - 1].values())

    def _add(self, token: Token, kind: Kind) -> Span | None:
        """The token's span, which it may share with other rules. None if it cannot be found."""
        if token.line not in range(1, len(self.lines) + 1):
            return None
        number, column = self._place(token)
        line = self.lines[number - 1]
        reached = self.reached[1] if self.reached[0] == number else 0
        found = _find(token, line, column, reached)
        if not found:
            self.unsure.add(number)
            return None
        start, end = _with_wrapping(token, kind, line, *found)
        start = max(start, reached)
        self.reached = (number, end)
        return self.spans[number - 1].setdefault(start, Span(start, end, kind))

    def _place(self, token: Token) -> tuple[int, int]:
        """Its line and column. Columns run on through lines that a backslash joins."""
        number, column = token.line, token.column
        while number < len(self.lines):
            line = self.lines[number - 1].rstrip()
            if column <= len(line) or not line.endswith("\\"):
                break
            number, column = number + 1, column - len(line)
        return number, column


def _symbol_tokens(alternative: Alternative) -> Iterator[tuple[Token, Kind]]:
    """The right side's tokens with their kinds. One such as aSb is cut into its symbols."""
    for token, symbols in alternative.meanings:
        if not symbols:
            yield token, "empty"
        elif token.kind == "quoted" or len(symbols) == 1:
            yield token, _kind(symbols[0])
        else:
            yield from ((token._replace(text=str(symbol)), _kind(symbol)) for symbol in symbols)


def _kind(symbol: Symbol) -> Kind:
    return "word" if isinstance(symbol, Word) else "category"


def _find(token: Token, line: str, column: int, reached: int) -> tuple[int, int] | None:
    """Where the token's text stands, at its column and not before the index `reached`."""
    if not column:
        fields = re.finditer(r"\S+", line)
        places = (field.span() for field in fields if field[0] == token.text)
        return next((place for place in places if place[0] >= reached), None)
    start = max(column - 1, reached)
    respelt = _RESPELT.match(line, start) if start == column - 1 else None
    has_escape = respelt and respelt[0][0] in _QUOTES and "\\" in respelt[0]
    while token.text and not has_escape:
        if line.startswith(token.text, start):
            return start, start + len(token.text)
        if not (markup := _MARKUP.match(line, start)):
            break
        start = markup.end()
    return respelt.span() if respelt else None


def _with_wrapping(token: Token, kind: Kind, line: str, start: int, end: int) -> tuple[int, int]:
    """The stretch with the quotes of a word, or the brackets of a weight or of <a name>."""
    before, after = line[start - 1 : start], line[end : end + 1]
    if token.kind == "quoted" and line[start:end] == token.text:
        return start - (before in [*_QUOTES]), end + (after in [*_QUOTES])
    is_wrapped = kind == "weight" or (token.kind == "name" and before in ("<", "⟨"))
    if is_wrapped and before + after in _BRACKETS:
        return start - 1, end + 1
    return start, end


def _ignored(line: str, start: int, end: int) -> list[Span]:
    """A span for this stretch, unless it holds only signs: they may be bars or operators."""
    passage = _PASSAGE.search(line, start, end)
    if not passage or not re.search(r"[^\W_]", passage[0]):
        return []
    if start == 0:
        return [Span(len(line) - len(line.lstrip()), passage.end(), "ignored")]
    return [Span(*passage.span(), "ignored")]
