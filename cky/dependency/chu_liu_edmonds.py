"""Chu-Liu-Edmonds: the best tree, crossing arcs allowed. The root may take several dependents."""

from collections.abc import Generator
from typing import NamedTuple

from cky.dependency.scores import Scores
from cky.dependency.tree import find_cycle

Heads = dict[int, int]


class Choose(NamedTuple):
    scores: Scores
    heads: Heads
    cycle: list[int]


class Contract(NamedTuple):
    cycle: list[int]
    node: int  # the new node that stands for the cycle
    scores: Scores
    origins: dict[tuple[int, int], tuple[int, int]]  # each arc of `scores` -> the arc it stands for


class Expand(NamedTuple):
    node: int
    scores: Scores
    heads: Heads
    entering: tuple[int, int]
    broken: tuple[int, int]


def chu_liu_edmonds(scores: Scores) -> Generator[Choose | Contract | Expand, None, Heads]:
    heads: Heads = {}
    for (h, d), score in scores.items():
        if d not in heads or score > scores[heads[d], d]:
            heads[d] = h
    cycle = find_cycle(heads)
    yield Choose(scores, heads, cycle)
    if not cycle:
        return heads
    yield (smaller := contract(scores, heads, cycle))
    chosen = yield from chu_liu_edmonds(smaller.scores)
    entering = smaller.origins[chosen[smaller.node], smaller.node]
    tree = {d: heads[d] for d in cycle} | {
        d: h for h, d in (smaller.origins[h, d] for d, h in chosen.items())
    }
    yield Expand(smaller.node, scores, tree, entering, (heads[entering[1]], entering[1]))
    return tree


def contract(scores: Scores, heads: Heads, cycle: list[int]) -> Contract:
    """An arc into the cycle scores what it gains over the cycle's arc that it would replace."""
    node = max(heads) + 1
    smaller = Contract(cycle, node, {}, {})
    for (h, d), score in scores.items():
        arc = node if h in cycle else h, node if d in cycle else d
        gain = score - scores[heads[d], d] if d in cycle else score
        if arc != (node, node) and (arc not in smaller.scores or gain > smaller.scores[arc]):
            smaller.scores[arc], smaller.origins[arc] = gain, (h, d)
    return smaller
