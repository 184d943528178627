"""A grammar's lines in the form that the editor draws: chunks that stay whole, made of pieces."""

from cky import limits
from cky.errors import LimitError
from cky.grammar.notation.recent import cached_reading
from cky.grammar.notation.spans import Span
from cky.support.files import tidy

Piece = tuple[str, str, str]  # its text, its kind, and the parts that light it, such as "r3 r4"
Chunk = list[Piece]


def coloured_lines(text: str, lights_rules: bool) -> list[list[Chunk]]:
    """The chunks of each line; no lines for a text that is too long to colour."""
    if len(text) > limits.COLOURED_CHARACTERS or text != tidy(text):
        return []
    try:
        spans = cached_reading(text).spans
    except LimitError:
        return []
    return [_chunks(line, found, lights_rules) for line, found in zip(text.split("\n"), spans)]


def _chunks(line: str, spans: list[Span], lights_rules: bool) -> list[Chunk]:
    """A chunk is an alternative with its weight, and with the left side or the bar before it."""
    chunks: list[Chunk] = [[]]
    last: Span | None = None
    for span in spans:
        gap = line[last.end if last else 0 : span.start]
        parts = " ".join(f"r{index}" for index in span.rules) if lights_rules else ""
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
