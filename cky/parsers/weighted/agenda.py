"""Best-first parsing: the item with the best figure of merit moves from the agenda to the chart.

Merits are ranks, where lower is better: a cost, or minus the log of a probability.
"""

import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from cky.grammar.model import Word
from cky.parsers.chart.binarize import Label, Link, is_word
from cky.parsers.chart.chart import Chart, Edge, Item, pair_edge, unit_edge
from cky.weights.equations import Way, solve
from cky.weights.semirings import COST, Value

Merit = Callable[[Item, float], float]


class Offer(NamedTuple):
    merit: float
    number: int
    item: Item
    edge: Edge
    value: Value


class Step(NamedTuple):
    popped: Offer | None  # None at the start, when the words put their categories on the agenda
    pushed: list[Offer]


def best_first(chart: Chart, merit: Merit) -> Iterator[Step]:
    agenda = Agenda(chart, merit)
    words = [Item(i, i + 1, Word(word)) for i, word in enumerate(chart.words)]
    yield Step(None, [offer for word in words for offer in agenda.enter(word, chart.semiring.one)])
    while chart.value(chart.root) is None and (offer := agenda.pop()):
        chart.back[offer.item] = offer.edge
        yield Step(offer, agenda.enter(offer.item, offer.value))


class Agenda:
    def __init__(self, chart: Chart, merit: Merit) -> None:
        self.chart, self.merit = chart, merit
        self.heap: list[Offer] = []
        self.best: dict[Item, Offer] = {}
        self.numbers = itertools.count()

    def pop(self) -> Offer | None:
        while self.heap:
            offer = heapq.heappop(self.heap)
            if self.best[offer.item] is offer:
                return offer
        return None

    def enter(self, item: Item, value: Value) -> list[Offer]:
        """Put the item in the chart, and on the agenda all that it makes with what is there."""
        self.chart.cell(item.start, item.end)[item.label] = value
        return [offer for edge in self._edges(item) if (offer := self._push(edge))]

    def _edges(self, item: Item) -> Iterator[Edge]:
        chart, (i, j, label) = self.chart, item
        for unit in chart.grammar.units.get(label, ()):
            yield unit_edge(unit, i, j)
        for end in range(j + 1, len(chart.words) + 1):
            for right in chart.cell(j, end):
                yield from (
                    pair_edge(x, i, j, end) for x in chart.grammar.pairs.get((label, right), ())
                )
        for start in range(i):
            for left in chart.cell(start, i):
                yield from (
                    pair_edge(x, start, i, j) for x in chart.grammar.pairs.get((left, label), ())
                )

    def _push(self, edge: Edge) -> Offer | None:
        item, semiring = (
            Item(edge.parts[0].start, edge.parts[-1].end, edge.link.lhs),
            self.chart.semiring,
        )
        assert semiring.rank
        _, value = self.chart.weigh(edge)
        if item in self.chart.back or (
            item in self.best and not semiring.beats(value, self.best[item].value)
        ):
            return None
        merit = round(self.merit(item, semiring.rank(value)), 11)
        self.best[item] = offer = Offer(merit, next(self.numbers), item, edge, value)
        heapq.heappush(self.heap, offer)
        return offer


def raw(chart: Chart) -> Merit:
    """The item's own weight. Small items always look better, so most of the chart gets filled."""
    return lambda item, rank: rank


def per_word(chart: Chart) -> Merit:
    """The geometric mean over the item's words. Quick, but the first parse may not be the best."""
    return lambda item, rank: rank / (item.end - item.start)


def a_star(chart: Chart) -> Merit:
    """The item's weight with a bound on the rest of the tree, which is never too gloomy.

    The bound gives each word outside the item its best rule, and the item the best frame of other
    rules that its label has in any sentence.
    """
    grammar, semiring = chart.grammar, chart.semiring

    def rank(link: Link) -> float:
        assert semiring.rank
        return semiring.rank(semiring.of(link.weight))

    def frame_rank(link: Link) -> float:
        return 0.0 if len(link.rhs) == 1 and is_word(link.rhs[0]) else rank(link)

    if "frames" not in grammar.memo:
        inner = {
            a: [(frame_rank(x), [s for s in x.rhs if not is_word(s)]) for x in links]
            for a, links in grammar.by_lhs.items()
        }
        inside = solve(inner, COST)
        outer: dict[Label, list[Way[Label]]] = defaultdict(list, {chart.root.label: [(0.0, ())]})
        for link in grammar.links:
            sizes = [0.0 if is_word(s) else inside.get(s, math.inf) for s in link.rhs]
            for k, label in enumerate(link.rhs):
                outer[label].append((rank(link) + sum(sizes[:k] + sizes[k + 1 :]), [link.lhs]))
        grammar.memo["frames"] = solve(outer, COST)
    frames = grammar.memo["frames"]
    cheapest = [
        0.0
        if word in grammar.paired
        else min((rank(u.link) for u in grammar.units.get(word, ())), default=0.0)
        for word in map(Word, chart.words)
    ]
    return lambda item, own: (
        own
        + frames.get(item.label, math.inf)
        + sum(cheapest[: item.start])
        + sum(cheapest[item.end :])
    )


MERITS = {"raw": raw, "per-word": per_word, "a-star": a_star}
