"""Chunk files in columns, as conlleval reads them: a word a line, with the chunk tags last."""

import re
from collections.abc import Callable, Sequence
from itertools import dropwhile, groupby
from typing import NamedTuple

from cky.errors import fault
from cky.sequence.chunks import is_chunk_tag
from cky.support.files import blocks
from cky.support.wording import counted

QUOTED_CHUNK_TAG_CHARACTERS = 20  # characters of a bad chunk tag that a message quotes

NO_POS_TAG = "_"
DOCUMENT_START = "-DOCSTART-"
BOUNDARIES = ("-X-", DOCUMENT_START)  # as a line's first column, each ends a sentence

_TAGGED_WORD = re.compile(r"\w/[A-Z]")
_WRITE_COLUMNS = "Write a word a line, as in: He PRP B-NP"

Splitter = Callable[[str], list[str]]
Lines = list[tuple[int, str]]  # each with its number
Column = tuple[str, ...]


class Row(NamedTuple):
    """A word's line in a file of columns."""

    line: int
    columns: list[str]


class Table(NamedTuple):
    sentences: list[list[Row]]
    boundaries: list[Row]


def column(sentence: list[Row], index: int) -> Column:
    return tuple([row.columns[index] for row in sentence])


def read_columns(text: str, name: str, least_columns: int, bio_columns: int) -> Table:
    """The words' rows are all as wide as the first, and end in `bio_columns` chunk tags."""
    sentences: list[Lines] = []
    boundaries: list[Row] = []
    for block in blocks(text, name):
        lines = dropwhile(lambda numbered: _is_comment(numbered[1]), block)
        for is_boundary, run in groupby(lines, lambda numbered: _is_boundary(numbered[1])):
            if is_boundary:
                boundaries += [Row(number, line.split()) for number, line in run]
            else:
                sentences.append(list(run))
    if not sentences:
        raise fault(0, "There are no sentences.", _WRITE_COLUMNS, name)
    split = _choose_splitter([line for sentence in sentences for _, line in sentence])
    table = [[Row(number, split(line)) for number, line in sentence] for sentence in sentences]
    first = table[0][0]
    _check_not_a_sentence(first, name)
    width = max(least_columns, len(first.columns))
    for sentence in table:
        for row in sentence:
            _check_row(row, width, bio_columns, name)
    return Table(table, boundaries)


def words_and_pos_tags(sentences: list[list[Row]], bio_columns: int) -> list[tuple[Column, Column]]:
    """The words come first, or after their numbers. Parts of speech, if any, come next."""
    width = len(sentences[0][0].columns) - bio_columns
    word = 1 if width > 1 and _are_numbered(sentences) else 0
    if word + 1 == width or _holds_chunk_tags(sentences, word + 1):
        return [(column(rows, word), (NO_POS_TAG,) * len(rows)) for rows in sentences]
    return [(column(rows, word), column(rows, word + 1)) for rows in sentences]


def _are_numbered(sentences: list[list[Row]]) -> bool:
    return any(len(rows) > 1 for rows in sentences) and all(
        row.columns[0] == str(number) for rows in sentences for number, row in enumerate(rows, 1)
    )


def _holds_chunk_tags(sentences: list[list[Row]], index: int) -> bool:
    """A bare S or E does not settle it: some languages' parts of speech have those names."""
    cells = {row.columns[index] for rows in sentences for row in rows}
    return all(map(is_chunk_tag, cells)) and any("-" in cell or cell in "IO" for cell in cells)


def _is_comment(line: str) -> bool:
    """Both "# id = 3" and "# first part" are comments, but "# # B-NP" is the word "#"."""
    cells = line.split()
    if cells[0] != "#" or len(cells) == 1:
        return False
    in_prose = cells[1] != cells[1].upper() and not is_chunk_tag(cells[-1])
    return in_prose or "=" in cells[2:4]


def _is_boundary(line: str) -> bool:
    return line.split(maxsplit=1)[0] in BOUNDARIES


def _split_at_tabs(line: str) -> list[str]:
    return [cell.strip() for cell in line.rstrip().split("\t")]


def _split_at_plain_spaces(line: str) -> list[str]:
    return re.findall(r"[^ \t]+", line)


def _choose_splitter(lines: Sequence[str]) -> Splitter:
    """A word may hold a space if tabs part the columns, and a no-break space in any case."""
    splitters: list[Splitter] = [str.split, _split_at_plain_spaces, _split_at_tabs]
    for split in splitters:
        width = len(split(lines[0]))
        if width > 1 and all(len(split(line)) == width for line in lines):
            return split
    return str.split


def _check_not_a_sentence(row: Row, name: str) -> None:
    tagged_words = [cell for cell in row.columns if _TAGGED_WORD.search(cell)]
    if len(tagged_words) > 1 and not is_chunk_tag(row.columns[-1]):
        message = "This has a sentence on one line, and columns are needed here."
        raise fault(row.line, message, _WRITE_COLUMNS, name)


def _check_row(row: Row, width: int, bio_columns: int, name: str) -> None:
    if len(row.columns) != width:
        message = f"This line has {counted(len(row.columns), 'column')}, not {width}."
        raise fault(row.line, message, _WRITE_COLUMNS, name)
    for tag in row.columns[width - bio_columns :]:
        if not is_chunk_tag(tag):
            message = f"“{tag[:QUOTED_CHUNK_TAG_CHARACTERS]}” is not a chunk tag."
            mend = "Write one such as B-NP, I-NP or O."
            if bio_columns > 1 and is_chunk_tag(row.columns[-1]):
                mend = "Put the gold tag before the guess on each line, or give a TEST file too."
            raise fault(row.line, message, mend, name)
