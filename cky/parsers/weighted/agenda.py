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
from cky.parsers.chart.binarize import BinaryRule, Label, is_word
from cky.parsers.chart.chart import Chart, Edge, Item, pair_edge, unit_edge
from cky.weights.equations import Way, solve
from cky.weights.semirings import COST, Value

Merit = Callable[[Item, float], float]


class Candidate(NamedTuple):
    merit: float
    number: int
    item: Item
    edge: Edge
    value: Value


class Step(NamedTuple):
    popped: Candidate | None  # None at the start, when the words put their categories on the agenda
    pushed: list[Candidate]


def best_first(chart: Chart, merit: Merit) -> Iterator[Step]:
    agenda = Agenda(chart, merit)
    words = [Item(i, i + 1, Word(word)) for i, word in enumerate(chart.words)]
    yield Step(
        None, [candidate for word in words for candidate in agenda.enter(word, chart.semiring.one)]
    )
    while chart.value(chart.root) is None and (candidate := agenda.pop()):
        chart.back[candidate.item] = candidate.edge
        yield Step(candidate, agenda.enter(candidate.item, candidate.value))


class Agenda:
    def __init__(self, chart: Chart, merit: Merit) -> None:
        self.chart, self.merit = chart, merit
        self.heap: list[Candidate] = []
        self.best: dict[Item, Candidate] = {}
        self.numbers = itertools.count()

    def pop(self) -> Candidate | None:
        while self.heap:
            candidate = heapq.heappop(self.heap)
            if self.best[candidate.item] is candidate:
                return candidate
        return None

    def enter(self, item: Item, value: Value) -> list[Candidate]:
        """Put the item in the chart, and on the agenda all that it makes with what is there."""
        self.chart.cell(item.start, item.end)[item.label] = value
        return [candidate for edge in self._edges(item) if (candidate := self._push(edge))]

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

    def _push(self, edge: Edge) -> Candidate | None:
        item, semiring = (
            Item(edge.parts[0].start, edge.parts[-1].end, edge.rule.lhs),
            self.chart.semiring,
        )
        assert semiring.rank
        _, value = self.chart.weigh(edge)
        if item in self.chart.back or (
            item in self.best and not semiring.beats(value, self.best[item].value)
        ):
            return None
        merit = round(self.merit(item, semiring.rank(value)), 11)
        self.best[item] = candidate = Candidate(merit, next(self.numbers), item, edge, value)
        heapq.heappush(self.heap, candidate)
        return candidate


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

    def rank(rule: BinaryRule) -> float:
        assert semiring.rank
        return semiring.rank(semiring.of(rule.weight))

    def frame_rank(rule: BinaryRule) -> float:
        return 0.0 if len(rule.rhs) == 1 and is_word(rule.rhs[0]) else rank(rule)

    if "frames" not in grammar.memo:
        inner = {
            a: [(frame_rank(x), [s for s in x.rhs if not is_word(s)]) for x in rules]
            for a, rules in grammar.by_lhs.items()
        }
        inside = solve(inner, COST)
        outer: dict[Label, list[Way[Label]]] = defaultdict(list, {chart.root.label: [(0.0, ())]})
        for rule in grammar.rules:
            sizes = [0.0 if is_word(s) else inside.get(s, math.inf) for s in rule.rhs]
            for k, label in enumerate(rule.rhs):
                outer[label].append((rank(rule) + sum(sizes[:k] + sizes[k + 1 :]), [rule.lhs]))
        grammar.memo["frames"] = solve(outer, COST)
    frames = grammar.memo["frames"]
    cheapest = [
        0.0
        if word in grammar.paired
        else min((rank(u.rule) for u in grammar.units.get(word, ())), default=0.0)
        for word in map(Word, chart.words)
    ]
    return lambda item, own: (
        own
        + frames.get(item.label, math.inf)
        + sum(cheapest[: item.start])
        + sum(cheapest[item.end :])
    )


MERITS = {"raw": raw, "per-word": per_word, "a-star": a_star}
