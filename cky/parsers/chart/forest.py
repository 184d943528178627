"""The trees of a finished chart. The k best come out lazily.

The method is that of Jiménez and Marzal, and of Huang and Chiang: the next best tree of an item
differs from one already found in a single part. It also works where cycles make the trees endless.

rank         a derivation's place among those of its item; 0 is the best
derivation   an edge, with the rank of the derivation that it uses for each part
candidates   for each item, a heap of the derivations that may be its next best
"""

import heapq
import itertools
from collections.abc import Iterator
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Edge, Hypergraph, Item
from cky.support.trees import Path
from cky.weights.semirings import Value

TIE_DIGITS = 11  # values that agree to this many decimals stay in the order of their discovery


class Derivation(NamedTuple):
    value: Value
    edge: Edge
    ranks: tuple[int, ...]


class Constituent(NamedTuple):
    """A node of the best tree."""

    path: Path
    item: Item
    edge: Edge
    children: list[Item]  # as in the user's rule, with no helpers


class Forest:
    def __init__(self, chart: Hypergraph) -> None:
        self.chart = chart
        self._found: dict[Item, list[Derivation]] = {}
        self._candidates: dict[Item, list[tuple[float, int, Derivation]]] = {}
        self._seen: set[tuple[Item, Edge, tuple[int, ...]]] = set()
        self._exhausted: set[Item] = set()

    def ranked(self, item: Item) -> Iterator[tuple[Tree, Value]]:
        """The item's trees with their values, best first."""
        if self.chart.value(item) is None:
            return
        for rank in itertools.count():
            derivation = self.derivation(item, rank)
            if derivation is None:
                return
            yield self.tree(item, rank), derivation.value

    def tree(self, root: Item, rank: int = 0) -> Tree:
        """The tree in the user's own rules: helpers give way to their children."""
        top: list[Tree | str] = []
        stack = [(root, rank, top)]  # each with the list of children that it joins
        node_count = 0
        while stack:
            item, rank, siblings = stack.pop()
            if is_word(item.label):
                siblings.append(str(item.label))
                continue
            limits.check(node_count, limits.TREE_NODES, "The tree", "nodes")
            node_count += 1
            children = siblings
            if isinstance(item.label, str):
                children = Tree(item.label, [])
                siblings.append(children)
            derivation = self.derivation(item, rank)
            assert derivation
            for part, part_rank in zip(derivation.edge.parts[::-1], derivation.ranks[::-1]):
                stack.append((part, part_rank, children))
        return top[0] if isinstance(root.label, str) else Tree(str(root.label), top)

    def constituents(self, root: Item) -> Iterator[Constituent]:
        """The nodes of the best tree, parents first and left to right."""
        stack: list[tuple[Path, Item]] = [((), root)]
        while stack:
            path, item = stack.pop()
            edge = self.chart.best_edge(item)
            children = list(edge.parts)
            while children and isinstance(children[0].label, Helper):
                children[:1] = self.chart.best_edge(children[0]).parts
            yield Constituent(path, item, edge, children)
            for position in reversed(range(len(children))):
                if not is_word(children[position].label):
                    stack.append(((*path, position), children[position]))

    def best_edges(self, root: Item) -> set[Edge]:
        """The edges of the best tree; none if the root is not in the chart."""
        edges: dict[Item, Edge] = {}
        stack = [] if self.chart.value(root) is None else [root]
        while stack:
            item = stack.pop()
            if item in edges or is_word(item.label):
                continue
            edges[item] = self.chart.best_edge(item)
            stack.extend(edges[item].parts)
        return set(edges.values())

    def best_is_tied(self, item: Item) -> bool:
        """Is the item's second tree as good as its first?"""
        second = self.derivation(item, 1)
        if second is None:
            return False
        return not self.chart.semiring.beats(self.chart.value(item), second.value)

    def derivation(self, item: Item, rank: int) -> Derivation | None:
        """The item's derivation of this rank, or None if it has too few."""
        found = self._found_so_far(item)
        if rank >= len(found):
            self._search(item, rank)
        return found[rank] if rank < len(found) else None

    def _is_known(self, item: Item, rank: int) -> bool:
        """Has this derivation been found, or been found not to exist?"""
        return rank < len(self._found_so_far(item)) or item in self._exhausted

    def _found_so_far(self, item: Item) -> list[Derivation]:
        """The item's derivations, best first. The first comes from its backpointer."""
        if item not in self._found:
            edge = self.chart.best_edge(item)
            ranks = (0,) * len(edge.parts)
            self._found[item] = [Derivation(self.chart.value(item), edge, ranks)]
            self._seen.add((item, edge, ranks))
        return self._found[item]

    def _search(self, item: Item, rank: int) -> None:
        """Find derivations up to this rank. An item's next one needs the next of each part."""
        goals = [(item, rank)]
        while goals:
            item, rank = goals[-1]
            if self._is_known(item, rank):
                goals.pop()
                continue
            last = self._found[item][-1]
            subgoals = [
                (part, part_rank + 1)
                for part, part_rank in zip(last.edge.parts, last.ranks)
                if not is_word(part.label) and not self._is_known(part, part_rank + 1)
            ]
            if subgoals:
                goals.extend(subgoals)
            else:
                self._find_next(item, last)

    def _find_next(self, item: Item, last: Derivation) -> None:
        """Make the neighbours of the item's last derivation candidates, and take the best."""
        if item not in self._candidates:
            self._candidates[item] = []
            for edge in self.chart.edges(item):
                self._push_candidate(item, edge, (0,) * len(edge.parts))
        for position, part in enumerate(last.edge.parts):
            ranks = list(last.ranks)
            ranks[position] += 1
            if not is_word(part.label) and ranks[position] < len(self._found[part]):
                self._push_candidate(item, last.edge, tuple(ranks))
        if self._candidates[item]:
            _, _, best = heapq.heappop(self._candidates[item])
            self._found[item].append(best)
        else:
            self._exhausted.add(item)

    def _push_candidate(self, item: Item, edge: Edge, ranks: tuple[int, ...]) -> None:
        if (item, edge, ranks) in self._seen:
            return
        self._seen.add((item, edge, ranks))
        semiring = self.chart.semiring
        assert semiring.rank
        values = [
            self._found[part][rank].value if rank else self.chart.value(part)
            for part, rank in zip(edge.parts, ranks)
        ]
        value = semiring.product([*values, semiring.of(edge.rule.weight)])
        priority = round(semiring.rank(value), TIE_DIGITS)
        candidate = Derivation(value, edge, ranks)
        heapq.heappush(self._candidates[item], (priority, len(self._seen), candidate))
