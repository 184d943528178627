"""`cky score` for chunks."""

from collections.abc import Mapping
from itertools import zip_longest

from cky.cli.arguments import Arguments
from cky.cli.files import read_input
from cky.errors import CkyError
from cky.sequence.chunk_files import Row, column, read_columns
from cky.sequence.chunk_scores import score_chunks
from cky.support.json_types import Json


def chunk_figures(arguments: Arguments, gold_text: str) -> Mapping[str, Json]:
    """With no TEST file, the last two columns hold the gold tag and the guess."""
    if arguments.test:
        gold = read_columns(gold_text, arguments.gold, least_columns=2, bio_columns=1)
        test_text = read_input(arguments.test)
        test = read_columns(test_text, arguments.test, least_columns=2, bio_columns=1)
        _check_same_words(gold, test)
        gold_tags = [column(rows, -1) for rows in gold]
    else:
        test = read_columns(gold_text, arguments.gold, least_columns=2, bio_columns=2)
        gold_tags = [column(rows, -2) for rows in test]
    return score_chunks(gold_tags, [column(rows, -1) for rows in test]).figures()


def _check_same_words(gold: list[list[Row]], test: list[list[Row]]) -> None:
    no_rows: list[Row] = []
    for gold_rows, test_rows in zip_longest(gold, test, fillvalue=no_rows):
        if column(gold_rows, 0) != column(test_rows, 0):
            line = (gold_rows or test_rows)[0].line
            raise CkyError(f"The files have different words, from the sentence on line {line}.")
