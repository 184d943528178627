"""A grammar's lines in the form that the editor draws: chunks that stay whole, made of pieces."""

import re
from collections.abc import Callable

from cky import limits
from cky.errors import LimitError
from cky.grammar.notation.recent import cached_reading
from cky.grammar.notation.spans import Span
from cky.support.files import tidy

Piece = tuple[str, str, str]  # its text, its kind, and the parts that light it, such as "r3 r4"
Chunk = list[Piece]

_FEATURES = re.compile(r"\[.*\]")


def coloured_lines(text: str, lights_rules: bool) -> list[list[Chunk]]:
    """The chunks of each line; no lines for a text that is too long to colour."""
    if len(text) > limits.COLOURED_CHARACTERS or text != tidy(text):
        return []
    try:
        reading = cached_reading(text)
    except LimitError:
        return []
    lines = zip(text.split("\n"), reading.spans)
    if reading.grammar and reading.grammar.features:
        return [_feature_chunks(line, spans, lights_rules) for line, spans in lines]
    return [
        _chunks(line, spans, _rule_parts if lights_rules else _no_parts) for line, spans in lines
    ]


def _no_parts(span: Span) -> str:
    return ""


def _rule_parts(span: Span) -> str:
    return " ".join(f"r{index}" for index in span.rules)


def _typed_rule_parts(span: Span) -> str:
    """A typed rule is lit by each of its copies that a view lists, and by its own number."""
    copies = [f"r{index}" for index in span.rules if index < limits.SHOWN_GRAMMAR_RULES]
    return " ".join([*copies, *(f"t{number}" for number in span.alternatives)])


def _feature_chunks(line: str, spans: list[Span], lights_rules: bool) -> list[Chunk]:
    """Such rules are long, so a line may also break before each symbol of a right side."""
    chunks: list[Chunk] = []
    for alternative in _chunks(line, spans, _typed_rule_parts if lights_rules else _no_parts):
        chunks.append([])
        for before, piece in zip([("", "", ""), *alternative], alternative):
            follows_symbol = any(kind for _, kind, _ in chunks[-1])
            if piece[1] and follows_symbol and before[0].endswith(" "):
                chunks.append([])
            chunks[-1] += _name_and_features(piece)
    return chunks


def _name_and_features(piece: Piece) -> list[Piece]:
    """Only a category's name is coloured, so that it stands out from its features."""
    text, kind, parts = piece
    found = _FEATURES.search(text) if kind == "category" else None
    if not found:
        return [piece]
    name, features, slash = text.partition(found[0])
    pieces = [(name, kind, parts), (features, "", parts), (slash, kind, parts)]
    return [piece for piece in pieces if piece[0]]


def _chunks(line: str, spans: list[Span], parts_of: Callable[[Span], str]) -> list[Chunk]:
    """A chunk is an alternative with its weight, and with the left side or the bar before it."""
    chunks: list[Chunk] = [[]]
    last: Span | None = None
    for span in spans:
        gap = line[last.end if last else 0 : span.start]
        parts = parts_of(span)
        if last and _starts_chunk(last, span):
            end, bar, start = gap.partition("|")
            chunks[-1].append((end, "", ""))
            chunks.append([(bar + start, "", "")])
        else:
            is_inside = last and last.rules == span.rules and not last.is_left_side
            chunks[-1].append((gap, "", parts if is_inside else ""))
        chunks[-1].append((line[span.start : span.end], span.kind, parts))
        last = span
    chunks[-1].append((line[last.end if last else 0 :], "", ""))
    return [pieces for chunk in chunks if (pieces := [piece for piece in chunk if piece[0]])]


def _starts_chunk(last: Span, span: Span) -> bool:
    if last.alternative is None:
        return span.kind == "comment"  # a rule stays beside the label before it
    return last.alternative != span.alternative
