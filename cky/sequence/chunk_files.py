"""Read chunked text: CoNLL-2000 columns, or brackets as in [NP He/PRP] [VP reckons/VBZ]."""

import re
from typing import NamedTuple

from cky.errors import fault
from cky.sequence.chunks import ChunkedSentence, to_bio
from cky.support.files import blocks
from cky.support.trees import Bracket
from cky.support.wording import counted

CHUNK_FORMAT_CHARACTERS = 5000  # characters of chunked text that decide its format
QUOTED_CHUNK_TAG_CHARACTERS = 20  # characters of a bad chunk tag that a message quotes

NO_POS_TAG = "_"

_BIO_TAG = re.compile(r"O|[BI](-\S+)?")
_TAGGED_WORD = re.compile(r"\w/[A-Z]")
_BRACKETED_CHUNK = re.compile(r"(^|\s)\[[A-Z]+ +\S+.*\]")
_BRACKET_OR_WORD = re.compile(r"\[[^\s\[\]]*|\]|[^\s\[\]]+")
_WRITE_COLUMNS = "Write a word a line, as in: He PRP B-NP"


class Row(NamedTuple):
    """A word's line in a file of columns."""

    line: int
    columns: list[str]


def column(sentence: list[Row], index: int) -> tuple[str, ...]:
    return tuple([row.columns[index] for row in sentence])


def read_chunked(text: str, name: str = "") -> list[ChunkedSentence]:
    if _BRACKETED_CHUNK.search(text[:CHUNK_FORMAT_CHARACTERS]):
        return _read_bracketed_lines(text, name)
    return [
        ChunkedSentence(column(rows, 0), column(rows, 1), column(rows, -1))
        for rows in read_columns(text, name, least_columns=3, bio_columns=1)
    ]


def read_columns(text: str, name: str, least_columns: int, bio_columns: int) -> list[list[Row]]:
    """Sentences whose rows are all as wide as the first, and end in `bio_columns` BIO tags."""
    sentences = [
        [Row(number, line.split()) for number, line in block] for block in blocks(text, name)
    ]
    if not sentences:
        raise fault(0, "There are no sentences.", _WRITE_COLUMNS, name)
    first = sentences[0][0]
    tagged_words = [cell for cell in first.columns if _TAGGED_WORD.search(cell)]
    if len(tagged_words) > 1:
        message = "This has a sentence on one line, and columns are needed here."
        raise fault(first.line, message, _WRITE_COLUMNS, name)
    width = max(least_columns, len(first.columns))
    for sentence in sentences:
        for row in sentence:
            _check_row(row, width, bio_columns, name)
    return sentences


def _check_row(row: Row, width: int, bio_columns: int, name: str) -> None:
    if len(row.columns) != width:
        message = f"This line has {counted(len(row.columns), 'column')}, not {width}."
        raise fault(row.line, message, _WRITE_COLUMNS, name)
    for tag in row.columns[width - bio_columns :]:
        if not _BIO_TAG.fullmatch(tag):
            message = f"“{tag[:QUOTED_CHUNK_TAG_CHARACTERS]}” is not a chunk tag."
            raise fault(row.line, message, "Write one such as B-NP, I-NP or O.", name)


def _read_bracketed_lines(text: str, name: str) -> list[ChunkedSentence]:
    sentences = [
        _read_bracketed(line, number, name)
        for block in blocks(text, name)
        for number, line in block
        if not line.startswith("# ")
    ]
    if not sentences:
        raise fault(0, "There are only comments.", "Write a sentence with no # before it.", name)
    return sentences


def _read_bracketed(line: str, number: int, name: str) -> ChunkedSentence:
    tagged_words: list[tuple[str, str]] = []
    chunks: list[Bracket] = []
    open_label = ""  # the type of the chunk that is not closed yet
    start = 0  # where that chunk starts
    for token in _BRACKET_OR_WORD.findall(line):
        position = len(tagged_words)
        if token[0] not in "[]":
            tagged_words.append(_word_and_tag(token))
        elif token[0] == "[" and len(token) > 1 and not open_label:
            open_label = token[1:]
            start = position
        elif token == "]" and open_label and position > start:
            chunks.append(Bracket(open_label, start, position))
            open_label = ""
        else:
            mend = "A chunk has a type and some words, and no chunk inside it."
            raise fault(number, f"The bracket {token} does not fit here.", mend, name)
    if open_label:
        raise fault(number, f"The chunk [{open_label} is not closed.", "Add a ].", name)
    words, pos_tags = zip(*tagged_words)
    return ChunkedSentence(words, pos_tags, to_bio(chunks, len(words)))


def _word_and_tag(token: str) -> tuple[str, str]:
    word, _, tag = token.rpartition("/")
    if word and tag:
        return word, tag
    return token, NO_POS_TAG
