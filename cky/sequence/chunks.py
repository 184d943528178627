"""Chunks as brackets and as B/I/O tags, and their scores as conlleval gives them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from nltk import Tree

from cky.learning.metrics import Tally, added
from cky.support.numbers import percent
from cky.support.trees import Bracket, Path, is_tag, spans

CHUNK_TYPES = ("NP", "VP", "PP", "ADJP", "ADVP", "SBAR", "PRT")


class Chunked(NamedTuple):
    words: tuple[str, ...]
    tags: tuple[str, ...]  # parts of speech
    bio: tuple[str, ...]


def to_bio(chunks: Sequence[Bracket], n: int) -> tuple[str, ...]:
    bio = ["O"] * n
    for label, start, end in chunks:
        bio[start:end] = [f"B-{label}", *[f"I-{label}"] * (end - start - 1)]
    return tuple(bio)


def to_chunks(bio: Sequence[str]) -> list[Bracket]:
    """An I that does not continue a chunk of its own type begins one."""
    chunks: list[Bracket] = []
    for k, tag in enumerate(bio):
        if tag[0] == "I" and chunks and chunks[-1].end == k and chunks[-1].label == tag[2:]:
            chunks[-1] = chunks[-1]._replace(end=k + 1)
        elif tag != "O":
            chunks.append(Bracket(tag[2:], k, k + 1))
    return chunks


def base_chunks(tree: Tree) -> list[tuple[Bracket, Path]]:
    """A phrase's chunk is the run of words that it has as its own children, at its start.

    Verbs of nested VPs, as in "will narrow", make one chunk.
    """
    found: list[tuple[Bracket, Path]] = []
    for path, (label, start, _) in spans(tree).items():
        node = tree[path]
        own = next(
            (k for k, child in enumerate(node) if not (isinstance(child, str) or is_tag(child))),
            len(node),
        )
        if label not in CHUNK_TYPES or not own:
            continue
        if (
            found
            and label == "VP"
            and found[-1][0][::2] == ("VP", start)
            and tree[path[:-1]].label() == "VP"
        ):
            found[-1] = found[-1][0]._replace(end=start + own), found[-1][1]
        else:
            found.append((Bracket(label, start, start + own), path))
    return found


def from_tree(tree: Tree) -> Chunked:
    words, tags = zip(*tree.pos())
    return Chunked(words, tags, to_bio([chunk for chunk, _ in base_chunks(tree)], len(words)))


def chunk_scores(gold: Sequence[Sequence[str]], test: Sequence[Sequence[str]]) -> dict[str, Any]:
    """A chunk is right only if its type and both its ends are."""
    by_type = defaultdict(list)
    for a, b in zip(gold, test):
        wanted, found = set(to_chunks(a)), set(to_chunks(b))
        for chunk in wanted | found:
            by_type[chunk.label].append(
                Tally(chunk in wanted and chunk in found, chunk in found, chunk in wanted)
            )
    types = {label: added(by_type[label]) for label in sorted(by_type)}
    tokens = [x == y for a, b in zip(gold, test) for x, y in zip(a, b)]
    total = added(list(types.values()))
    return {
        **total.figures(),
        **total._asdict(),
        "accuracy": percent(sum(tokens), len(tokens)),
        "types": {label: tally.figures() for label, tally in types.items()},
    }
