"""A dependency tree, and what can be read off its arcs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cky.errors import CkyError
from cky.support.graphs import cycles
from cky.support.numbers import percent

ROOT = 0


class Arc(NamedTuple):
    head: int
    dependent: int
    label: str = ""


@dataclass(frozen=True)
class DependencyTree:
    """Entry k of each tuple is about word k + 1."""

    words: tuple[str, ...]
    tags: tuple[str, ...]
    arcs: tuple[Arc, ...] = ()  # none, in a sentence still to be parsed
    fine_tags: tuple[str, ...] = ()

    def word(self, number: int) -> str:
        return self.words[number - 1] if number else "ROOT"

    def head(self, number: int) -> int:
        return self.arcs[number - 1].head


def find_cycle(heads: dict[int, int]) -> list[int]:
    """The words of a cycle, each headed by the next; empty if there is none."""
    found = cycles(heads, lambda word: [heads[word]] if word in heads else [])
    return found[0][:-1] if found else []


def crossings(arcs: Sequence[Arc]) -> list[tuple[Arc, Arc]]:
    """The pairs of arcs that cross, the arc from the root included. A projective tree has none."""
    ends = sorted((min(arc[:2]), max(arc[:2]), arc) for arc in arcs)
    return [(first, second) for a, b, first in ends for c, d, second in ends if a < c < b < d]


def ancestors(tree: DependencyTree, word: int) -> list[int]:
    """The word, its head, and so on up to the root."""
    chain = [word]
    while chain[-1] != ROOT:
        chain.append(tree.head(chain[-1]))
    return chain


def subtree(tree: DependencyTree, word: int) -> list[int]:
    return [k for k in range(1, len(tree.words) + 1) if word in ancestors(tree, k)]


def path(tree: DependencyTree, start: int, end: int) -> tuple[list[Arc], list[Arc]]:
    """The arcs up from `start` to the nearest common head, and those down from there to `end`."""
    up, down = ancestors(tree, start), ancestors(tree, end)
    return [tree.arcs[k - 1] for k in up if k not in down], [
        tree.arcs[k - 1] for k in reversed(down) if k not in up
    ]


def attachment_scores(
    gold: Sequence[DependencyTree], test: Sequence[DependencyTree]
) -> dict[str, float]:
    """UAS and LAS over all words, punctuation included. Labels are compared whole."""
    if len(gold) != len(test):
        raise CkyError(
            f"The gold file has {len(gold):,} sentences and the test file {len(test):,}."
        )
    for number, (a, b) in enumerate(zip(gold, test), 1):
        if a.words != b.words:
            raise CkyError(
                f"Sentence {number} (“{' '.join(a.words[:6])} …”) has other words in the test file."
            )
    pairs = [pair for a, b in zip(gold, test) for pair in zip(a.arcs, b.arcs)]
    unlabelled, labelled = sum(a.head == b.head for a, b in pairs), sum(a == b for a, b in pairs)
    return {
        "uas": percent(unlabelled, len(pairs)),
        "las": percent(labelled, len(pairs)),
        "words": len(pairs),
    }
