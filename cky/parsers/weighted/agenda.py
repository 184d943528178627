"""Best-first parsing: the item with the best figure of merit moves from the agenda to the chart.

    chart       the finished items, with their values
    agenda      the items that can be built from those in the chart, in order of merit
    candidate   an item on the agenda, with the best edge found for it so far
    i, j        the fence posts of an item

The parser stops as soon as the chart has the start symbol over the whole sentence.
"""

import bisect
import heapq
import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cky.grammar.model import Word
from cky.parsers.chart.chart import Chart, Edge, Item, pair_edge, unit_edge
from cky.parsers.weighted.figures_of_merit import MeritFunction
from cky.weights.semirings import Semiring, Value

MERIT_DIGITS = 11  # merits are rounded, so that rounding errors do not break ties


class Candidate(NamedTuple):
    """Candidates sort by merit, and then by the order in which they were pushed."""

    merit: float
    number: int
    item: Item
    edge: Edge
    value: Value


class Discarded(NamedTuple):
    """An edge for an item that already had the value `old`, on the agenda or in the chart."""

    item: Item
    value: Value
    old: Value
    better: bool  # a better edge is discarded only if its item is in the chart


class AgendaStep(NamedTuple):
    popped: Candidate | None  # None at the start, when the words put their categories on the agenda
    pushed: list[Candidate]  # one for each item: the best that the step found
    discarded: list[Discarded]


def best_first(chart: Chart, merit: MeritFunction) -> Iterator[AgendaStep]:
    agenda = Agenda(chart.semiring, merit)

    start = AgendaStep(None, [], [])
    for i, word in enumerate(chart.words):
        _add_to_chart(chart, agenda, Item(i, i + 1, Word(word)), chart.semiring.one, start)
    yield start

    while chart.value(chart.root) is None:
        best = agenda.pop()
        if best is None:
            return
        chart.back[best.item] = best.edge
        step = AgendaStep(best, [], [])
        _add_to_chart(chart, agenda, best.item, best.value, step)
        yield step


def _add_to_chart(
    chart: Chart, agenda: "Agenda", item: Item, value: Value, step: AgendaStep
) -> None:
    """Put the item in the chart, and push all that it builds with the items already there."""
    chart.cell(item.start, item.end)[item.label] = value
    for edge in _edges_using(chart, item):
        parent = Item(edge.parts[0].start, edge.parts[-1].end, edge.rule.lhs)
        _, parent_value = chart.weigh(edge)
        if old := agenda.latest(parent):
            better = chart.semiring.beats(parent_value, old.value)
            if parent in chart.back or not better:
                step.discarded.append(Discarded(parent, parent_value, old.value, better))
                continue
            if old in step.pushed:
                step.pushed.remove(old)
        step.pushed.append(agenda.push(parent, edge, parent_value))


def _edges_using(chart: Chart, item: Item) -> Iterator[Edge]:
    """The edges with this item as their only part, their left part or their right part."""
    i, j, label = item
    grammar = chart.grammar
    for unit in grammar.units.get(label, ()):
        yield unit_edge(unit, i, j)
    for end in range(j + 1, len(chart.words) + 1):
        for right in chart.cell(j, end):
            for rule in grammar.pairs.get((label, right), ()):
                yield pair_edge(rule, i, j, end)
    for start in range(i):
        for left in chart.cell(start, i):
            for rule in grammar.pairs.get((left, label), ()):
                yield pair_edge(rule, start, i, j)


class Agenda:
    """A priority queue, in which a new candidate for an item replaces the old one."""

    def __init__(self, semiring: Semiring, merit: MeritFunction) -> None:
        self._semiring = semiring
        self._merit = merit
        self._heap: list[Candidate] = []  # a replaced candidate stays until it comes to the top
        self._latest: dict[Item, Candidate] = {}
        self._numbers = itertools.count()

    def latest(self, item: Item) -> Candidate | None:
        """The last candidate that was pushed for the item, whether or not it has been popped."""
        return self._latest.get(item)

    def push(self, item: Item, edge: Edge, value: Value) -> Candidate:
        assert self._semiring.rank
        merit = round(self._merit(item, self._semiring.rank(value)), MERIT_DIGITS)
        candidate = Candidate(merit, next(self._numbers), item, edge, value)
        self._latest[item] = candidate
        heapq.heappush(self._heap, candidate)
        return candidate

    def pop(self) -> Candidate | None:
        while self._heap:
            candidate = heapq.heappop(self._heap)
            if candidate is self._latest[candidate.item]:
                return candidate
        return None


class AgendaSnapshot(NamedTuple):
    top: list[Candidate]  # the best few, best first
    size: int


def agenda_snapshots(steps: Iterable[AgendaStep], top: int) -> Iterator[AgendaSnapshot]:
    """Replay the steps, to give the `top` best candidates on the agenda after each."""
    waiting: list[Candidate] = []
    latest: dict[Item, Candidate] = {}

    def remove(candidate: Candidate) -> None:
        del waiting[bisect.bisect_left(waiting, candidate)]

    for step in steps:
        if step.popped:
            remove(step.popped)
        for candidate in step.pushed:
            if candidate.item in latest:
                remove(latest[candidate.item])
            latest[candidate.item] = candidate
            bisect.insort(waiting, candidate)
        yield AgendaSnapshot(waiting[:top], len(waiting))
