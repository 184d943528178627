"""Outside scores: the weight of everything around an item, in all trees or in the best one.

outside(root) = 1
outside(item) = ⊕ over edges:  outside(parent) ⊗ weight(rule) ⊗ inside(sibling)

parent    the item that an edge builds
item      one part of that edge
sibling   its other part, if the rule is binary
⊕, ⊗      the semiring's plus (sum or max) and times; probabilities are held as logs
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from cky.grammar.model import Rule
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.packed_forest import PackedForest
from cky.support.graphs import strongly_connected_components
from cky.weights.equations import Term, solve
from cky.weights.semirings import Semiring, Value


class OutsideUpdate(NamedTuple):
    """`parent` contributed `candidate` to the outside score of `item`, which is now `new`."""

    item: Item
    parent: Item
    edge: Edge
    sibling: Item | None
    candidate: Value
    old: Value | None  # None: this is the first contribution
    new: Value


class CycleSolution(NamedTuple):
    """The outside scores of the items in a unary cycle, solved together."""

    outside: dict[Item, Value]


OutsideStep = OutsideUpdate | CycleSolution


class InsideOutside:
    """The inside scores of a forest, and the outside scores that `steps` or `run` fills in."""

    def __init__(self, forest: PackedForest, root: Item, semiring: Semiring) -> None:
        self.forest = forest
        self.root = root
        self.semiring = semiring
        self.inside = forest.inside(semiring)
        self.outside: dict[Item, Value] = {root: semiring.one}

    def steps(self) -> Iterator[OutsideStep]:
        """Work from the top cell down, each item after all that can be its parent."""
        for component in self._components_top_down():
            if self._is_cycle(component):
                yield self._solve_cycle(component)
            for parent in component:
                for edge, item, sibling in self._parts(parent):
                    if item not in component:
                        yield self._update(parent, edge, item, sibling)

    def run(self) -> "InsideOutside":
        for _ in self.steps():
            pass
        return self

    def _update(self, parent: Item, edge: Edge, item: Item, sibling: Item | None) -> OutsideUpdate:
        """outside(item) ⊕= outside(parent) ⊗ weight(rule) ⊗ inside(sibling)"""
        semiring = self.semiring
        candidate = semiring.times(self.outside[parent], self._rule_and_sibling(edge, sibling))
        old = self.outside.get(item)
        self.outside[item] = candidate if old is None else semiring.plus(old, candidate)
        return OutsideUpdate(item, parent, edge, sibling, candidate, old, self.outside[item])

    def _rule_and_sibling(self, edge: Edge, sibling: Item | None) -> Value:
        """weight(rule) ⊗ inside(sibling). A word, or no sibling, counts as 1."""
        semiring = self.semiring
        inside = self.inside.get(sibling, semiring.one) if sibling else semiring.one
        return semiring.times(semiring.of(edge.rule.weight), inside)

    def _parts(self, parent: Item) -> Iterator[tuple[Edge, Item, Item | None]]:
        """(edge, item, sibling) for each part of each of the parent's edges, words aside."""
        for edge in self.forest.graph[parent]:
            for position, item in enumerate(edge.parts):
                if not is_word(item.label):
                    sibling = edge.parts[1 - position] if len(edge.parts) == 2 else None
                    yield edge, item, sibling

    def _children(self, parent: Item) -> list[Item]:
        return [item for _, item, _ in self._parts(parent)]

    def _components_top_down(self) -> list[list[Item]]:
        """The strongly connected components: longer spans first, and parents first in a cell."""

        def cell_order(component: list[Item]) -> tuple[int, int]:
            start, end, _ = component[0]
            return -(end - start), start

        components = strongly_connected_components(self.forest.graph, self._children)
        components.reverse()  # parents first; the sort is stable, so this order holds in a cell
        return sorted(components, key=cell_order)

    def _is_cycle(self, component: list[Item]) -> bool:
        return len(component) > 1 or component[0] in self._children(component[0])

    def _solve_cycle(self, cycle: list[Item]) -> CycleSolution:
        """Each score is what came from outside the cycle, ⊕ what comes from parents within it."""
        equations: dict[Item, list[Term[Item]]] = {item: [] for item in cycle}
        for item in cycle:
            if item in self.outside:
                equations[item].append((self.outside[item], ()))
        for parent in cycle:
            for edge, item, sibling in self._parts(parent):
                if item in equations:
                    equations[item].append((self._rule_and_sibling(edge, sibling), (parent,)))
        solution = solve(equations, self.semiring)
        self.outside.update(solution)
        return CycleSolution(solution)

    def posterior(self, item: Item) -> float:
        """inside × outside ÷ P(sentence): how often the item occurs in a tree, on average."""
        if item not in self.forest.graph:
            return 0.0
        return math.exp(self.inside[item] + self.outside[item] - self.inside[self.root])

    def expected_counts(self) -> dict[Rule, float]:
        """How often each of the user's rules is used in a tree, on average."""
        counts: dict[Rule, float] = defaultdict(float)
        for parent, edges in self.forest.graph.items():
            for rule, parts in edges:
                if rule.original:
                    inside = sum(self.inside.get(part, 0.0) for part in parts)
                    log_joint = self.outside[parent] + self.semiring.of(rule.weight) + inside
                    counts[rule.original] += math.exp(log_joint - self.inside[self.root])
        return counts
