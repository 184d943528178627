"""Read chunked text: columns, or brackets as in [NP He/PRP] [VP reckons/VBZ]."""

import re

from cky.errors import fault
from cky.sequence.chunk_columns import NO_POS_TAG, column, read_columns, words_and_pos_tags
from cky.sequence.chunks import ChunkedSentence, to_bio
from cky.support.files import blocks
from cky.support.trees import Bracket

CHUNK_FORMAT_CHARACTERS = 5000  # characters of chunked text that decide its format

_BRACKETED_CHUNK = re.compile(r"(^|\s)\[[A-Z][\w$-]* +\S.*\]")
_BRACKET_OR_WORD = re.compile(r"\[[^\s\[\]]*|\]|[^\s\[\]]+")


def read_chunked(text: str, name: str = "") -> list[ChunkedSentence]:
    if _BRACKETED_CHUNK.search(text[:CHUNK_FORMAT_CHARACTERS]):
        return _read_bracketed_lines(text, name)
    sentences = read_columns(text, name, least_columns=2, bio_columns=1).sentences
    return [
        ChunkedSentence(words, pos_tags, column(rows, -1))
        for rows, (words, pos_tags) in zip(sentences, words_and_pos_tags(sentences, bio_columns=1))
    ]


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
