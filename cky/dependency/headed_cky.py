"""Plain CKY for dependencies, and its work beside Eisner's.

    i, j   the first and last word of a span; word 0 is ROOT
    k      the last word of its left part
    h, d   the head of one part, and the head of the other, which becomes its dependent

    best(i, j, h) = max over k and d of  best(part with h) + best(part with d) + score(h → d)

A head may stand anywhere in its span, so five positions vary. A join is one sum that is tried.
"""

import math
from collections import Counter, defaultdict
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

from cky.dependency.eisner import eisner
from cky.dependency.scores import Scores
from cky.dependency.tree import ROOT


class Work(NamedTuple):
    best_score: float
    joins: Counter[int]  # by the length of the span, which counts ROOT as a word


def plain_cky_work(n: int, scores: Scores) -> Work:
    best = {(i, i): {i: 0.0} for i in range(n + 1)}  # span -> head -> score
    joins: Counter[int] = Counter()
    for length in range(2, n + 2):
        for i in range(n + 2 - length):
            j = i + length - 1
            cell: dict[int, float] = defaultdict(lambda: -math.inf)
            for k in range(i, j):
                for left, right in product(best[i, k], best[k + 1, j]):
                    parts = best[i, k][left] + best[k + 1, j][right]
                    for h, d in ((left, right), (right, left)):
                        if d != ROOT:
                            cell[h] = max(cell[h], parts + scores[h, d])
                            joins[length] += 1
            best[i, j] = cell
    return Work(best[ROOT, n][ROOT], joins)


def eisner_work(n: int, scores: Scores) -> Work:
    entries = list(eisner(n, scores))
    joins: Counter[int] = Counter()
    for entry in entries:
        joins[entry.span.right - entry.span.left + 1] += len(entry.candidates)
    return Work(entries[-1].score, joins)


class Totals(NamedTuple):
    words: int
    plain_cky: int
    eisner: int


@cache
def total_joins(n: int) -> Totals:
    """The joins of each parser on any n words: the scores make no difference."""
    scores = dict.fromkeys(permutations(range(n + 1), 2), 0.0)
    return Totals(n, plain_cky_work(n, scores).joins.total(), eisner_work(n, scores).joins.total())


def growth(before: Totals, after: Totals) -> tuple[float, float]:
    """By what factor the joins of plain CKY grow, and those of Eisner."""
    return after.plain_cky / before.plain_cky, after.eisner / before.eisner
