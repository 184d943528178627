"""Chunks as brackets and as BIO tags: B begins a chunk, I is inside one, and O is outside all."""

from collections.abc import Sequence
from typing import NamedTuple

from cky.support.trees import Bracket

OUTSIDE = "O"
BioTags = Sequence[str]  # a tag for each word of a sentence, such as B-NP, I-NP or O


class ChunkedSentence(NamedTuple):
    words: tuple[str, ...]
    pos_tags: tuple[str, ...]
    bio: tuple[str, ...]


def to_bio(chunks: Sequence[Bracket], length: int) -> tuple[str, ...]:
    bio = [OUTSIDE] * length
    for label, start, end in chunks:
        bio[start] = f"B-{label}"
        for i in range(start + 1, end):
            bio[i] = f"I-{label}"
    return tuple(bio)


def to_chunks(bio: BioTags) -> list[Bracket]:
    """An I that does not continue a chunk of its own type begins one."""
    chunks: list[Bracket] = []
    for i, tag in enumerate(bio):
        if tag == OUTSIDE:
            continue
        label = tag[2:]
        start = i
        if tag[0] == "I" and chunks and chunks[-1].end == i and chunks[-1].label == label:
            start = chunks.pop().start
        chunks.append(Bracket(label, start, i + 1))
    return chunks
