"""Outside scores: the weight of everything around an item, in all trees or in the best one.

outside(part) = ⊕ over edges: outside(parent) ⊗ rule ⊗ inside(the other part)
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.forest import PackedForest
from cky.support.graphs import components
from cky.weights.equations import Way, solve
from cky.weights.semirings import Semiring, Value


class Pass(NamedTuple):
    """`parent` handed `offer` down to `item`, whose outside score is now `new`."""

    item: Item
    parent: Item
    edge: Edge
    sibling: Item | None
    candidate: Value
    new: Value


class Settle(NamedTuple):
    """The outside scores of items in a unary cycle, solved together."""

    values: dict[Item, Value]


class InsideOutside:
    def __init__(self, forest: PackedForest, root: Item, semiring: Semiring) -> None:
        self.forest, self.root, self.semiring = forest, root, semiring
        self.inside = forest.inside(semiring)
        self.outside: dict[Item, Value] = {root: semiring.one}

    def steps(self) -> Iterator[Pass | Settle]:
        """Work from the top cell down, each item after all that can be its parent."""
        graph, semiring = self.forest.graph, self.semiring
        groups = components(graph, lambda item: (part for part, *_ in self._shares(item)))
        groups.reverse()  # parents first; the sort keeps that order within a cell
        for group in sorted(groups, key=lambda g: (g[0].start - g[0].end, g[0].start)):
            if len(group) > 1 or any(part == group[0] for part, *_ in self._shares(group[0])):
                yield self._settle(group)
            for parent in group:
                for item, edge, sibling, share in self._shares(parent):
                    if item not in group:
                        candidate = new = semiring.times(self.outside[parent], share)
                        if item in self.outside:
                            new = semiring.plus(self.outside[item], candidate)
                        self.outside[item] = new
                        yield Pass(item, parent, edge, sibling, candidate, new)

    def _shares(self, parent: Item) -> Iterator[tuple[Item, Edge, Item | None, Value]]:
        """For each part of each edge: rule ⊗ inside(sibling)."""
        for edge in self.forest.graph[parent]:
            for k, item in enumerate(edge.parts):
                if not is_word(item.label):
                    sibling = edge.parts[1 - k] if len(edge.parts) == 2 else None
                    inside = (
                        self.inside.get(sibling, self.semiring.one)
                        if sibling
                        else self.semiring.one
                    )
                    yield (
                        item,
                        edge,
                        sibling,
                        self.semiring.times(self.semiring.of(edge.rule.weight), inside),
                    )

    def _settle(self, group: list[Item]) -> Settle:
        ways: dict[Item, list[Way[Item]]] = {
            item: [(self.outside[item], ())] if item in self.outside else [] for item in group
        }
        for parent in group:
            for item, _, _, share in self._shares(parent):
                if item in ways:
                    ways[item].append((share, (parent,)))
        self.outside.update(values := solve(ways, self.semiring))
        return Settle(values)

    def run(self) -> "InsideOutside":
        for _ in self.steps():
            pass
        return self

    def posterior(self, item: Item) -> float:
        """inside × outside ÷ P(sentence): how often the item occurs in a tree, on average."""
        return math.exp(self.inside[item] + self.outside[item] - self.inside[self.root])

    def rule_counts(self) -> dict[object, float]:
        """How often each of the user's rules is used in a tree, on average, by (lhs, rhs)."""
        counts: dict[object, float] = defaultdict(float)
        for item, edges in self.forest.graph.items():
            for rule, parts in edges:
                if rule.original:
                    inside = sum(self.inside.get(part, 0.0) for part in parts)
                    log_count = self.outside[item] + self.semiring.of(rule.weight) + inside
                    counts[rule.original[:2]] += math.exp(log_count - self.inside[self.root])
        return counts
