"""Read and write the files that a command's arguments name."""

import atexit
import gc
import os
import sys

from cky import limits
from cky.cli.arguments import Arguments
from cky.cli.output import note, warn
from cky.cli.progress import show_late_progress
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.notation.reader import read_grammar_file, read_text
from cky.support.files import decode, read_file, write_file
from cky.support.progress import Progress

LARGE_GRAMMAR_BYTES = 200_000
# Python looks for garbage after every 700 new objects. Those of a grammar all stay.
NEW_OBJECTS_PER_COLLECTION = 100_000


def read_input(path: str) -> str:
    """A file's text; "-" is standard input."""
    if path != "-":
        return read_file(path, notify=note)
    data = sys.stdin.buffer.read(limits.CORPUS_BYTES + 1)
    limits.check_size(len(data), limits.CORPUS_BYTES, "The input")
    return decode(data, "The input", note)


def read_test_file(arguments: Arguments) -> str:
    """The text of TEST, which `cky score` holds against GOLD."""
    if not arguments.test:
        raise CkyError("Scoring trees or CoNLL-U takes two files: GOLD and TEST.")
    return read_input(arguments.test)


def write_output(path: str, content: str | bytes, *sources: str) -> None:
    """Write a result, but never over a file that it was made from."""
    for source in sources:
        if os.path.exists(path) and os.path.exists(source) and os.path.samefile(path, source):
            raise CkyError(f"{path} is also the input, and would be lost. Choose another name.")
    write_file(path, content)


def open_grammar(arguments: Arguments, warnings: bool = True) -> Grammar:
    """The grammar that GRAMMAR and --start name. Its notes go to standard error."""
    from cky.views.grammars.findings import undefined_warnings
    from cky.views.verdict import sum_warnings

    if (
        os.path.isfile(arguments.grammar)
        and os.path.getsize(arguments.grammar) > LARGE_GRAMMAR_BYTES
    ):
        gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)
        atexit.register(gc.freeze)  # the last collection would free it piece by piece
    with show_late_progress() as progress:
        grammar = _read_grammar(arguments, progress).starting_at(arguments.start)
    for message in grammar.notes:
        if message in grammar.warnings:
            warn(message)
        else:
            note(message)
    if warnings:
        for message in undefined_warnings(grammar) + sum_warnings(grammar):
            warn(message)
    return grammar


def _read_grammar(arguments: Arguments, progress: Progress) -> Grammar:
    if arguments.grammar != "-":
        return read_grammar_file(arguments.grammar, progress)
    if "-" in (getattr(arguments, "input", None), getattr(arguments, "tests", None)):
        raise CkyError("Standard input can hold the grammar or the sentences. Put one in a file.")
    return read_text(read_input("-"), progress).checked()
