"""Eisner's algorithm: the best projective tree, from spans that have their head at one end.

    n        the number of words; word 0 is ROOT, which may take several dependents
    i, j     the first and last word of a span
    k        the word at which it is split
    open     a span that has just gained the arc between its ends (also called incomplete)
    closed   a span whose head has all its dependents on that side (also called complete)

With the head written first, and the mirror image for a head on the right:

    open(i, j)   = max over k of  closed(i, k) + closed(j, k + 1) + score(i → j)
    closed(i, j) = max over k of  open(i, k) + closed(k, j)
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky.dependency.scores import Scores, ScoreTable, add_scores
from cky.dependency.tree import ROOT, Arc


class Span(NamedTuple):
    head: int
    end: int
    is_closed: bool

    @property
    def left(self) -> int:
        return min(self.head, self.end)

    @property
    def right(self) -> int:
        return max(self.head, self.end)

    @property
    def arc(self) -> Arc | None:
        """The arc that an open span adds."""
        return None if self.is_closed else Arc(self.head, self.end)


def open_span(head: int, end: int) -> Span:
    return Span(head, end, is_closed=False)


def closed_span(head: int, end: int) -> Span:
    return Span(head, end, is_closed=True)


class Entry(NamedTuple):
    """The best way to build a span."""

    span: Span
    score: float
    children: Sequence["Entry"] = ()  # the left and right part; none for a single word
    candidates: Sequence[float] = ()  # the score of each split

    def arcs(self) -> Iterator[Arc]:
        if self.span.arc:
            yield self.span.arc
        for child in self.children:
            yield from child.arcs()


def eisner(n: int, scores: Scores) -> Iterator[Entry]:
    """The entries of the chart as they are filled. The last one covers the sentence."""
    chart = {closed_span(i, i): Entry(closed_span(i, i), 0.0) for i in range(n + 1)}

    def fill(span: Span, splits: list[tuple[Span, Span]], arc_score: float = 0) -> Entry:
        candidates = [
            add_scores(chart[left].score, chart[right].score, arc_score) for left, right in splits
        ]
        best = max(candidates)
        left, right = splits[candidates.index(best)]
        chart[span] = Entry(span, best, (chart[left], chart[right]), candidates)
        return chart[span]

    for width in range(1, n + 1):
        for i in range(n + 1 - width):
            j = i + width

            # Two closed spans face each other, and an arc joins their heads.
            splits = [(closed_span(i, k), closed_span(j, k + 1)) for k in range(i, j)]
            if i != ROOT:
                yield fill(open_span(j, i), splits, scores[j, i])
            yield fill(open_span(i, j), splits, scores[i, j])

            # An open span takes in the closed span of its dependent.
            if i != ROOT:
                splits = [(closed_span(k, i), open_span(j, k)) for k in range(i, j)]
                yield fill(closed_span(j, i), splits)
            splits = [(open_span(i, k), closed_span(k, j)) for k in range(i + 1, j + 1)]
            yield fill(closed_span(i, j), splits)


def best_projective_tree(table: ScoreTable) -> list[Arc]:
    *_, whole_sentence = eisner(len(table.words), table.scores)
    return list(whole_sentence.arcs())
