"""Left-corner chart parsing.

A rule is begun only once its first symbol, the left corner, has been found, and only if the
left-corner table says that its left side can begin something that is expected there.
"""

from collections import defaultdict
from collections.abc import Iterator

from cky.grammar.analysis import left_corners
from cky.grammar.model import Rule, Word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import Dotted, StateSets, Step, dotted


class LeftCorner:
    def __init__(self, chart: StateSets) -> None:
        self.chart = chart
        self.table = left_corners(chart.grammar)
        self.allowed: list[set[str]] = [set() for _ in chart.sets]
        self.begun_by: dict[object, list[Rule]] = defaultdict(list)
        for rule in chart.grammar.rules:
            self.begun_by[rule.rhs[0] if rule.rhs else None].append(rule)

    def parse(self) -> Iterator[Step]:
        chart = self.chart
        yield from self.expect(chart.grammar.start, 0)
        for j, states in enumerate(chart.sets):
            for state in states:  # the set grows on the way
                wanted = dotted(state).next
                if wanted is None:
                    if found := chart.finish(state):
                        yield from chart.complete(found)
                        yield from self.project(found)
                elif isinstance(wanted, Word):
                    yield chart.scan(state)
                else:
                    yield from chart.wait(state, wanted)
                    yield from self.expect(wanted, j)
            if word := chart.word(j):
                yield from self.project(word)

    def project(self, corner: Item) -> Iterator[Step]:
        """Begin the rules that have this left corner, where the table allows them."""
        for rule in self.begun_by[corner.label]:
            yield self.begin(rule, corner)

    def begin(self, rule: Rule, corner: Item) -> Step:
        state = Item(corner.start, corner.end, Dotted(rule, 1))
        sources = (self.chart.finisher.get(corner, corner),)
        if rule.lhs not in self.allowed[corner.start]:
            return Step("filter", state, sources, False)
        return self.chart.add("project", state, (corner,), sources)

    def expect(self, goal: str, j: int) -> Iterator[Step]:
        """Allow the goal's left corners at j. Those that are empty need no word to begin."""
        fresh = [category for category in self.table[goal] if category not in self.allowed[j]]
        self.allowed[j].update(fresh)
        for category in fresh if self.begun_by[None] else ():
            for rule in self.chart.grammar.by_lhs.get(category, ()):
                if not rule.rhs:
                    yield self.chart.add("predict", Item(j, j, Dotted(rule, 0)), (), ())
                elif (corner := Item(j, j, rule.rhs[0])) in self.chart.graph:
                    yield self.begin(rule, corner)


def left_corner(chart: StateSets) -> Iterator[Step]:
    return LeftCorner(chart).parse()
