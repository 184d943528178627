"""Chunks as brackets and as BIO tags: B begins a chunk, I is inside one, and O is outside all.

Some files also mark the end of a chunk, with E or L, and a chunk of a single word, with S or U.
A few write M, for middle, in place of I. A tag may have no type.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cky.support.trees import Bracket

OUTSIDE = "O"
BioTags = Sequence[str]  # a tag for each word of a sentence, such as B-NP, I-NP or O

BEGINNINGS = "BSU"  # the letters of tags that always begin a chunk
ENDINGS = "ELSU"  # and of those that always end one
_CHUNK_TAG = re.compile(r"O|[BIMELSU](-\S+)?")


class ChunkedSentence(NamedTuple):
    words: tuple[str, ...]
    pos_tags: tuple[str, ...]
    bio: tuple[str, ...]


def is_chunk_tag(text: str) -> bool:
    return bool(_CHUNK_TAG.fullmatch(text))


def to_bio(chunks: Sequence[Bracket], length: int) -> tuple[str, ...]:
    bio = [OUTSIDE] * length
    for label, start, end in chunks:
        suffix = f"-{label}" if label else ""
        bio[start] = f"B{suffix}"
        for i in range(start + 1, end):
            bio[i] = f"I{suffix}"
    return tuple(bio)


def to_chunks(bio: BioTags) -> list[Bracket]:
    """An I or E that does not continue a chunk of its own type begins one."""
    chunks: list[Bracket] = []
    for i, tag in enumerate(bio):
        if tag == OUTSIDE:
            continue
        label = tag[2:]
        start = i
        if i > 0 and _continues(bio[i - 1], tag):
            start = chunks.pop().start
        chunks.append(Bracket(label, start, i + 1))
    return chunks


def _continues(previous: str, tag: str) -> bool:
    if previous == OUTSIDE or previous[0] in ENDINGS or tag[0] in BEGINNINGS:
        return False
    return previous[2:] == tag[2:]
