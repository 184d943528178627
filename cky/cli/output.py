"""Messages go to standard error, and results to standard output."""

import json
import sys
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from cky.support.json_types import Json


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def note(message: str) -> None:
    tell(f"note: {message}")


def warn(message: str) -> None:
    tell(f"warning: {message}")


def json_line(data: Json) -> str:
    return json.dumps(data, ensure_ascii=False)


def print_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """Columns of text. A cell may have several lines."""
    header_lines = _lines_of(header)
    body_lines = [line for row in rows for line in _lines_of(row)]
    widths = [max(map(len, column)) for column in zip(*header_lines, *body_lines)]
    dashes = ["-" * width for width in widths]
    for line in (*header_lines, dashes, *body_lines):
        print("  ".join(text.ljust(width) for text, width in zip(line, widths)).rstrip())


def _lines_of(row: Sequence[object]) -> list[Sequence[str]]:
    """The first line of every cell, then the second, and so on."""
    cells = [str(cell).split("\n") for cell in row]
    return list(zip_longest(*cells, fillvalue=""))
