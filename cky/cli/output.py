"""Messages go to standard error, and results to standard output."""

import json
import sys
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TextIO

from cky.support.json_types import Json
from cky.support.scripts import anchored, columns


def show(text: str) -> None:
    """Print a result that is for a person to read."""
    print(_in_order(text, sys.stdout))


def tell(message: str) -> None:
    print(_in_order(message, sys.stderr), file=sys.stderr)


def _in_order(text: str, stream: TextIO) -> str:
    """A terminal may reorder right-to-left words. Files and pipes get no added characters."""
    return anchored(text) if stream.isatty() else text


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
    widths = [max(map(columns, column)) for column in zip(*header_lines, *body_lines)]
    dashes = ["-" * width for width in widths]
    for line in (*header_lines, dashes, *body_lines):
        cells = [text + " " * (width - columns(text)) for text, width in zip(line, widths)]
        show("  ".join(cells).rstrip())


def _lines_of(row: Sequence[object]) -> list[Sequence[str]]:
    """The first line of every cell, then the second, and so on."""
    cells = [str(cell).split("\n") for cell in row]
    return list(zip_longest(*cells, fillvalue=""))
