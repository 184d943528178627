"""A packed forest: all trees of a sentence, as a list of edges for each item."""

from collections.abc import Mapping, Sequence

from cky import limits
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Edge, Hypergraph, Item
from cky.support.caching import cached_property
from cky.support.graphs import breadth_first
from cky.weights.equations import Term, best_terms, solve
from cky.weights.semirings import Semiring, Value


class PackedForest:
    def __init__(self, graph: Mapping[Item, Sequence[Edge]], semiring: Semiring) -> None:
        self.graph = graph
        self.semiring = semiring

    @classmethod
    def below(cls, root: Item, chart: Hypergraph) -> "PackedForest":
        """The part of a chart that some tree of the root uses."""
        graph: dict[Item, list[Edge]] = {}
        edge_count = 0

        def expand(item: Item) -> list[Item]:
            nonlocal edge_count
            graph[item] = list(chart.edges(item))
            edge_count += len(graph[item])
            limits.check(edge_count, limits.FOREST_EDGES, "The parse forest", "edges")
            return [part for edge in graph[item] for part in edge.parts if not is_word(part.label)]

        breadth_first([root], expand)
        return cls(graph, chart.semiring)

    def ways(self, semiring: Semiring) -> dict[Item, list[Term[Item]]]:
        """The forest as a system of equations, with a term for each edge."""
        return {
            item: [(semiring.of(edge.rule.weight), _nonterminal_parts(edge)) for edge in edges]
            for item, edges in self.graph.items()
        }

    def inside(self, semiring: Semiring) -> dict[Item, Value]:
        """Each item's sum over all its trees."""
        return solve(self.ways(semiring), semiring)

    @cached_property
    def _best(self) -> dict[Item, tuple[Value, int]]:
        """Each item's best value, and the number of the edge that gives it."""
        return best_terms(self.ways(self.semiring), self.semiring)

    def value(self, item: Item) -> Value | None:
        if is_word(item.label):
            return self.semiring.one
        if item not in self._best:
            return None
        value, _ = self._best[item]
        return value

    def best_edge(self, item: Item) -> Edge:
        _, number = self._best[item]
        return self.graph[item][number]

    def edges(self, item: Item) -> Sequence[Edge]:
        return self.graph.get(item, ())


def _nonterminal_parts(edge: Edge) -> list[Item]:
    return [part for part in edge.parts if not is_word(part.label)]
