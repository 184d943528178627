"""The packed forest: all trees of a sentence, shared. The k best come out lazily.

The method is that of Jiménez and Marzal, and of Huang and Chiang: the next best tree of an item
differs from one already found in a single part. It also works where cycles make the trees endless.
"""

import heapq
import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from nltk import Tree

from cky import limits
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Edge, Item
from cky.support.caching import cached_property
from cky.support.graphs import reach
from cky.weights.equations import Way, best_ways, solve
from cky.weights.semirings import Semiring, Value


class Source(Protocol):
    """A chart of best values."""

    semiring: Semiring

    def value(self, item: Item) -> Value | None: ...
    def best_edge(self, item: Item) -> Edge: ...
    def edges(self, item: Item) -> Iterable[Edge]: ...


class Derivation(NamedTuple):
    value: Value
    edge: Edge
    ranks: tuple[int, ...]  # which derivation of each part it uses


class Forest:
    def __init__(self, source: Source) -> None:
        self.source = source
        self._found: dict[Item, list[Derivation]] = {}
        self._waiting: dict[Item, list[tuple[float, int, Derivation]]] = {}
        self._seen: set[tuple[Item, Edge, tuple[int, ...]]] = set()
        self._spent: set[Item] = set()
        limits.allow_deep_trees()

    def ranked(self, item: Item) -> Iterator[tuple[Tree, Value]]:
        """The item's trees with their values, best first."""
        if self.source.value(item) is None:
            return
        for rank in itertools.count():
            if not (derivation := self.derivation(item, rank)):
                return
            yield self.tree(item, rank), derivation.value

    def tree(self, item: Item, rank: int = 0) -> Tree:
        """The tree in the user's own rules: helpers give way to their children."""
        size = itertools.count()

        def build(item: Item, rank: int) -> list[Tree | str]:
            if is_word(item.label):
                return [str(item.label)]
            limits.check(next(size), limits.TREE_NODES, "The tree", "nodes")
            derivation = self.derivation(item, rank)
            assert derivation
            parts = zip(derivation.edge.parts, derivation.ranks)
            children = [child for part, k in parts for child in build(part, k)]
            return [Tree(item.label, children)] if isinstance(item.label, str) else children

        built = build(item, rank)
        return built[0] if isinstance(item.label, str) else Tree(str(item.label), built)

    def derivation(self, item: Item, rank: int) -> Derivation | None:
        if item not in self._found:
            edge = self.source.best_edge(item)
            self._found[item] = [Derivation(self.source.value(item), edge, (0,) * len(edge.parts))]
            self._seen.add((item, edge, (0,) * len(edge.parts)))
        found = self._found[item]
        while len(found) <= rank and item not in self._spent:
            self._offer_next(item, found[-1])
            if self._waiting[item]:
                found.append(heapq.heappop(self._waiting[item])[2])
            else:
                self._spent.add(item)
        return found[rank] if rank < len(found) else None

    def _offer_next(self, item: Item, last: Derivation) -> None:
        if item not in self._waiting:
            self._waiting[item] = []
            for edge in self.source.edges(item):
                self._offer(item, edge, (0,) * len(edge.parts))
        for k, (part, rank) in enumerate(zip(last.edge.parts, last.ranks)):
            if not is_word(part.label) and self.derivation(part, rank + 1):
                self._offer(item, last.edge, (*last.ranks[:k], rank + 1, *last.ranks[k + 1 :]))

    def _offer(self, item: Item, edge: Edge, ranks: tuple[int, ...]) -> None:
        if (item, edge, ranks) in self._seen:
            return
        self._seen.add((item, edge, ranks))
        semiring = self.source.semiring
        assert semiring.rank
        values = [
            self._found[part][rank].value if rank else self.source.value(part)
            for part, rank in zip(edge.parts, ranks)
        ]
        value = semiring.product([*values, semiring.of(edge.rule.weight)])
        entry = round(semiring.rank(value), 11), len(self._seen), Derivation(value, edge, ranks)
        heapq.heappush(self._waiting[item], entry)


class PackedForest:
    """A forest whose edges are all written out."""

    def __init__(self, graph: Mapping[Item, Sequence[Edge]], semiring: Semiring) -> None:
        self.graph = graph
        self.semiring = semiring

    @classmethod
    def below(cls, root: Item, source: Source) -> "PackedForest":
        """The part of a chart that some tree of the root uses."""
        graph: dict[Item, list[Edge]] = {}
        size = 0

        def parts(item: Item) -> Iterator[Item]:
            nonlocal size
            graph[item] = list(source.edges(item))
            size += len(graph[item])
            limits.check(size, limits.FOREST_EDGES, "The parse forest", "edges")
            return (p for edge in graph[item] for p in edge.parts if not is_word(p.label))

        reach([root], parts)
        return cls(graph, source.semiring)

    def ways(self, semiring: Semiring) -> dict[Item, list[Way[Item]]]:
        return {
            item: [
                (semiring.of(edge.rule.weight), [p for p in edge.parts if not is_word(p.label)])
                for edge in edges
            ]
            for item, edges in self.graph.items()
        }

    def inside(self, semiring: Semiring) -> dict[Item, Value]:
        return solve(self.ways(semiring), semiring)

    @cached_property
    def _best(self) -> dict[Item, tuple[Value, int]]:
        return best_ways(self.ways(self.semiring), self.semiring)

    def value(self, item: Item) -> Value | None:
        return self.semiring.one if is_word(item.label) else self._best.get(item, (None,))[0]

    def best_edge(self, item: Item) -> Edge:
        return self.graph[item][self._best[item][1]]

    def edges(self, item: Item) -> Sequence[Edge]:
        return self.graph.get(item, ())
