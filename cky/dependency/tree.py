"""A dependency tree, and what can be read off its arcs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from cky.support.graphs import cycles

ROOT = 0


class Arc(NamedTuple):
    head: int
    dependent: int
    label: str = ""

    @property
    def left(self) -> int:
        return min(self.head, self.dependent)

    @property
    def right(self) -> int:
        return max(self.head, self.dependent)


@dataclass(frozen=True)
class DependencyTree:
    """Entry k of each tuple is about word k + 1."""

    words: tuple[str, ...]
    tags: tuple[str, ...]
    arcs: tuple[Arc, ...] = ()  # none, in a sentence still to be parsed
    fine_tags: tuple[str, ...] = ()

    def word(self, number: int) -> str:
        return "ROOT" if number == ROOT else self.words[number - 1]

    def arc_to(self, dependent: int) -> Arc:
        return self.arcs[dependent - 1]

    def head(self, dependent: int) -> int:
        return self.arcs[dependent - 1].head

    def arcs_from(self, head: int) -> list[Arc]:
        return [arc for arc in self.arcs if arc.head == head]


def find_cycle(heads: Mapping[int, int]) -> list[int]:
    """The words of a cycle, each headed by the next; empty if there is none."""
    found = cycles(heads, lambda word: [heads[word]] if word in heads else [])
    return found[0][:-1] if found else []


def crossings(arcs: Sequence[Arc]) -> list[tuple[Arc, Arc]]:
    """The pairs of arcs that cross, the arc from the root included. A projective tree has none."""
    spans = sorted((arc.left, arc.right, arc) for arc in arcs)
    return [
        (first, second)
        for first_left, first_right, first in spans
        for second_left, second_right, second in spans
        if first_left < second_left < first_right < second_right
    ]


def ancestors(tree: DependencyTree, word: int) -> list[int]:
    """The word, its head, and so on up to the root."""
    chain = [word]
    while chain[-1] != ROOT:
        chain.append(tree.head(chain[-1]))
    return chain


def subtree(tree: DependencyTree, word: int) -> list[int]:
    """The word and all words below it, in the order of the sentence."""
    return [k for k in range(1, len(tree.words) + 1) if word in ancestors(tree, k)]


class BrokenSubtree(NamedTuple):
    head: int
    words: list[int]
    gaps: list[int]  # the words that stand among `words` and are not in the subtree


def broken_subtrees(tree: DependencyTree) -> list[BrokenSubtree]:
    """The subtrees that are no unbroken stretch of the sentence. A projective tree has none."""
    broken = []
    for head in range(1, len(tree.words) + 1):
        words = subtree(tree, head)
        gaps = [k for k in range(words[0], words[-1]) if k not in words]
        if gaps:
            broken.append(BrokenSubtree(head, words, gaps))
    return broken


def lift_crossing_arcs(tree: DependencyTree) -> DependencyTree:
    """A projective tree: each word takes its nearest ancestor that is above all words between."""
    words = range(1, len(tree.words) + 1)
    above = {word: set(ancestors(tree, word)) for word in words}
    reach = {ROOT: words}  # the unbroken stretch of its subtree in which each word stands
    for head in words:
        left = right = head
        while head in above.get(left - 1, ()):
            left -= 1
        while head in above.get(right + 1, ()):
            right += 1
        reach[head] = range(left, right + 1)
    arcs = []
    for head, dependent, label in tree.arcs:
        while dependent not in reach[head]:
            head = tree.head(head)
        arcs.append(Arc(head, dependent, label))
    return replace(tree, arcs=tuple(arcs))


def path_between(tree: DependencyTree, start: int, end: int) -> tuple[list[Arc], list[Arc]]:
    """The arcs up from `start` to the nearest common head, and those down from there to `end`."""
    above_start = ancestors(tree, start)
    above_end = ancestors(tree, end)
    up = [tree.arc_to(word) for word in above_start if word not in above_end]
    down = [tree.arc_to(word) for word in reversed(above_end) if word not in above_start]
    return up, down
