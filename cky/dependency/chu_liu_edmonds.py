"""Chu-Liu-Edmonds: the best tree, crossing arcs allowed. ROOT may take several dependents.

    h, d     a head and a dependent: words, or nodes that stand for contracted cycles
    scores   the graph: (h, d) -> the score of the arc h → d
    heads    the chosen arcs: d -> h

Each node chooses its best head. If that gives a cycle, contract the cycle to one node, solve the
smaller graph, and expand the node again.
"""

from collections.abc import Generator, Iterable
from typing import NamedTuple

from cky.dependency.scores import Edge, Scores, ScoreTable, add_scores
from cky.dependency.tree import Arc, find_cycle

Heads = dict[int, int]


class Contract(NamedTuple):
    cycle: list[int]
    cycle_edges: list[Edge]
    node: int  # the new node that stands for the cycle
    scores: Scores  # the smaller graph
    origins: dict[Edge, Edge]  # each of its arcs -> that arc in the larger graph


Contractions = tuple[Contract, ...]  # those that led from the words to a graph, in order


class Choose(NamedTuple):
    scores: Scores
    contractions: Contractions
    heads: Heads
    cycle: list[int]  # empty if the heads form a tree


class Expand(NamedTuple):
    scores: Scores
    contractions: Contractions
    heads: Heads
    node: int
    entering: Edge  # the chosen arc into the cycle
    broken: Edge  # the arc of the cycle that it replaces


def chu_liu_edmonds(
    scores: Scores, contractions: Contractions = ()
) -> Generator[Choose | Contract | Expand, None, Heads]:
    heads = best_heads(scores)
    cycle = find_cycle(heads)
    yield Choose(scores, contractions, heads, cycle)
    if not cycle:
        return heads

    contraction = contract(scores, heads, cycle)
    yield contraction
    smaller_tree = yield from chu_liu_edmonds(contraction.scores, (*contractions, contraction))

    tree = expand(smaller_tree, heads, contraction)
    node = contraction.node
    h, d = contraction.origins[smaller_tree[node], node]
    yield Expand(scores, contractions, tree, node, entering=(h, d), broken=(heads[d], d))
    return tree


def best_heads(scores: Scores) -> Heads:
    heads: Heads = {}
    for (h, d), score in scores.items():
        if d not in heads or score > scores[heads[d], d]:
            heads[d] = h
    return heads


def tied_heads(scores: Scores, edge: Edge) -> list[int]:
    """The other heads that score as much for the arc's dependent."""
    head, dependent = edge
    return [h for h, d in scores if d == dependent and h != head and scores[h, d] == scores[edge]]


def contract(scores: Scores, heads: Heads, cycle: list[int]) -> Contract:
    """An arc into the cycle scores what it gains over the cycle's arc that it would replace."""
    node = max(heads) + 1
    smaller: Scores = {}
    origins: dict[Edge, Edge] = {}
    for (h, d), score in scores.items():
        if h in cycle and d in cycle:
            continue
        if d in cycle:
            edge = (h, node)
            score = add_scores(score, -scores[heads[d], d])
        elif h in cycle:
            edge = (node, d)
        else:
            edge = (h, d)
        if edge not in smaller or score > smaller[edge]:
            smaller[edge] = score
            origins[edge] = (h, d)
    return Contract(cycle, [(heads[d], d) for d in cycle], node, smaller, origins)


def expand(smaller_tree: Heads, heads: Heads, contraction: Contract) -> Heads:
    """The cycle's arcs and the smaller tree's. The arc into the cycle replaces one of the cycle."""
    tree = {d: heads[d] for d in contraction.cycle}
    for dependent, head in smaller_tree.items():
        h, d = contraction.origins[head, dependent]
        tree[d] = h
    return tree


def trace_back(edges: Iterable[Edge], contractions: Contractions) -> list[Arc]:
    """The arcs between words for which these arcs of a contracted graph stand."""
    for contraction in reversed(contractions):
        edges = [contraction.origins[edge] for edge in edges]
    return [Arc(h, d) for h, d in edges]


def arcs_between_words(step: Choose | Expand) -> list[Arc]:
    """The step's chosen arcs, traced back through every contraction."""
    return trace_back([(h, d) for d, h in step.heads.items()], step.contractions)


def contracted_arcs(contractions: Contractions) -> list[Arc]:
    """The arcs between words that lie inside the contracted nodes."""
    arcs = []
    for k, contraction in enumerate(contractions):
        arcs += trace_back(contraction.cycle_edges, contractions[:k])
    return arcs


def maximum_spanning_tree(table: ScoreTable) -> list[Arc]:
    *_, last = chu_liu_edmonds(table.scores)
    assert not isinstance(last, Contract)
    return arcs_between_words(last)
