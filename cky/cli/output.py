"""What the commands share: messages, plain tables, progress, and reading their arguments."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.notation.reader import load_grammar
from cky.support.files import decode, read_file, write_file

Commands = Any  # argparse does not name the type of add_subparsers()
Options = argparse.Namespace


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def note(message: str) -> None:
    tell(f"note: {message}")


def progress(share: float, label: str) -> None:
    """One line that rewrites itself on a terminal. Elsewhere it stays silent."""
    if sys.stderr.isatty():
        print(
            f"\r\033[K{label} ({share:.0%})" if share < 1 else "\r\033[K",
            end="",
            file=sys.stderr,
            flush=True,
        )


class Passes:
    """Progress of training. Where there is no terminal, it prints a line for each pass."""

    label = ""

    def __call__(self, share: float, label: str) -> None:
        progress(share, label)
        if label != self.label and not sys.stderr.isatty():
            tell(label)
        self.label = label


def command(
    commands: Commands, name: str, run: Callable[[Options], int | None], text: str
) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=text, description=text, allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def whole(low: int, high: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not text.isdecimal() or not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(
                f"must be a whole number from {low:,} to the limit of {high:,}"
            )
        return int(text)

    return number


def text_of(path: str) -> str:
    """A file's text; "-" is standard input."""
    if path != "-":
        return read_file(path, notify=note)
    data = sys.stdin.buffer.read(limits.CORPUS_BYTES + 1)
    limits.check_size(len(data), limits.CORPUS_BYTES, "The input")
    return decode(data, "The input", note)


def save(path: str, content: str | bytes, *inputs: str) -> None:
    """Write a result, but never over a file that it was made from."""
    if os.path.exists(path) and any(
        os.path.exists(i) and os.path.samefile(path, i) for i in inputs
    ):
        raise CkyError(f"{path} is also the input, and would be lost. Choose another name.")
    write_file(path, content)


def grammar_of(options: Options, warn: bool = True) -> Grammar:
    from cky.views.grammars.findings import undefined_warnings
    from cky.views.verdict import sum_warnings

    grammar = load_grammar(options.grammar).starting_at(getattr(options, "start", None))
    for message in grammar.notes:
        note(message)
    for message in undefined_warnings(grammar) + sum_warnings(grammar) if warn else ():
        tell(f"warning: {message}")
    return grammar


def print_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    """Columns of text. A cell may have several lines."""
    table = [[str(cell).split("\n") for cell in row] for row in (header, *rows)]
    widths = [max(len(line) for row in table for line in row[k]) for k in range(len(header))]
    for number, row in enumerate(table):
        for n in range(max(map(len, row))):
            print(
                "  ".join(
                    (cell[n] if n < len(cell) else "").ljust(w) for cell, w in zip(row, widths)
                ).rstrip()
            )
        if not number:
            print("  ".join("-" * width for width in widths))
