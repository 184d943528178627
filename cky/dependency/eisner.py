"""Eisner's algorithm: the best projective tree, from spans that have their head at one end.

An *open* span has just gained the arc between its two ends. A *closed* one has all the
dependents that its head will get on that side. The root may take several dependents.
"""

from collections.abc import Iterator
from typing import NamedTuple

from cky.dependency.scores import Scores
from cky.dependency.tree import ROOT, Arc


class Span(NamedTuple):
    head: int
    end: int
    closed: bool


class Step(NamedTuple):
    span: Span
    score: float
    parts: tuple[Span, Span]
    candidates: list[float]  # one for each split


def eisner(n: int, scores: Scores) -> Iterator[Step]:
    best = {Span(i, i, True): 0.0 for i in range(n + 1)}

    def choose(span: Span, splits: list[tuple[Span, Span]], arc: float) -> Step:
        candidates = [best[a] + best[b] + arc for a, b in splits]
        best[span] = max(candidates)
        return Step(span, best[span], splits[candidates.index(best[span])], candidates)

    for length in range(1, n + 1):
        for i in range(n + 1 - length):
            j = i + length
            halves = [(Span(i, k, True), Span(j, k + 1, True)) for k in range(i, j)]
            if i != ROOT:
                yield choose(Span(j, i, False), halves, scores[j, i])
            yield choose(Span(i, j, False), halves, scores[i, j])
            if i != ROOT:
                yield choose(
                    Span(j, i, True),
                    [(Span(k, i, True), Span(j, k, False)) for k in range(i, j)],
                    0,
                )
            yield choose(
                Span(i, j, True),
                [(Span(i, k, False), Span(k, j, True)) for k in range(i + 1, j + 1)],
                0,
            )


def arcs_in(span: Span, back: dict[Span, tuple[Span, Span]]) -> list[Arc]:
    own = [] if span.closed else [Arc(span.head, span.end)]
    return own + [arc for part in back.get(span, ()) for arc in arcs_in(part, back)]
