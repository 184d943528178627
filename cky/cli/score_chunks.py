"""`cky score` for chunks."""

from collections.abc import Mapping
from itertools import zip_longest

from cky.cli.arguments import Arguments
from cky.cli.files import read_input
from cky.errors import CkyError
from cky.sequence.chunk_columns import DOCUMENT_START, Row, Table, column, read_columns
from cky.sequence.chunk_scores import score_chunks
from cky.sequence.chunks import is_chunk_tag
from cky.support.json_types import Json


def chunk_figures(arguments: Arguments, gold_text: str) -> Mapping[str, Json]:
    """With no TEST file, the last two columns hold the gold tag and the guess."""
    if arguments.test:
        gold = read_columns(gold_text, arguments.gold, least_columns=2, bio_columns=1)
        test_text = read_input(arguments.test)
        test = read_columns(test_text, arguments.test, least_columns=2, bio_columns=1)
        _check_same_words(gold.sentences, test.sentences)
        gold_tags = _tags(gold, -1)
    else:
        test = read_columns(gold_text, arguments.gold, least_columns=2, bio_columns=2)
        gold_tags = _tags(test, -2)
    return score_chunks(gold_tags, _tags(test, -1)).figures()


def _tags(table: Table, index: int) -> list[tuple[str, ...]]:
    """Each sentence's tags, and then those of the -DOCSTART- lines, which conlleval counts.

    Such a line is scored only if it is as wide as the others, and has a partner.
    """
    width = len(table.sentences[0][0].columns)
    document_starts = [
        [row]
        for row in table.boundaries
        if row.columns[0] == DOCUMENT_START
        and len(row.columns) == width
        and is_chunk_tag(row.columns[index])
    ]
    return [column(rows, index) for rows in table.sentences + document_starts]


def _check_same_words(gold: list[list[Row]], test: list[list[Row]]) -> None:
    no_rows: list[Row] = []
    for gold_rows, test_rows in zip_longest(gold, test, fillvalue=no_rows):
        if column(gold_rows, 0) != column(test_rows, 0):
            line = (gold_rows or test_rows)[0].line
            raise CkyError(f"The files have different words, from the sentence on line {line}.")
