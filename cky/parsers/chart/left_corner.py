"""Left-corner chart parsing: Earley's scan and complete, with project in place of predict.

A rule is begun only once its first symbol, the left corner, has been found, and only if the
left-corner table says that its left side can begin something that is expected there.

j            the set being processed, which holds the states that end at j
corner       a word or a constituent that has been found
allowed[j]   the categories that can begin something expected at j
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from cky.grammar.analysis import left_corners
from cky.grammar.model import Rule, Word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.earley import complete, scan, wait
from cky.parsers.chart.state_sets import DottedRule, EarleyOp, EarleyStep, StateSets, dotted_rule


def left_corner(chart: StateSets) -> Iterator[EarleyStep]:
    return LeftCorner(chart).parse()


class LeftCorner:
    def __init__(self, chart: StateSets) -> None:
        self.chart = chart
        self.table = left_corners(chart.grammar)
        self.allowed: list[set[str]] = [set() for _ in chart.sets]
        self.has_empty_rules = False
        self.rules_by_corner: dict[Hashable, list[Rule]] = defaultdict(list)
        for rule in chart.grammar.rules:
            if rule.rhs:
                self.rules_by_corner[rule.rhs[0]].append(rule)
            else:
                self.has_empty_rules = True

    def parse(self) -> Iterator[EarleyStep]:
        chart = self.chart
        yield from self.expect(chart.grammar.start, 0)
        for j, states in enumerate(chart.sets):
            for state in states:  # the set grows on the way
                wanted = dotted_rule(state).next_symbol
                if wanted is None:
                    if constituent := chart.finish(state):
                        yield from complete(chart, constituent)
                        yield from self.project(constituent)
                elif isinstance(wanted, Word):
                    yield scan(chart, state)
                else:
                    yield from wait(chart, state, wanted)
                    yield from self.expect(wanted, j)
            if word := chart.word(j):
                yield from self.project(word)

    def project(self, corner: Item) -> Iterator[EarleyStep]:
        """Begin each rule that has this left corner."""
        for rule in self.rules_by_corner[corner.label]:
            yield self.begin(rule, corner)

    def begin(self, rule: Rule, corner: Item) -> EarleyStep:
        """B [i,j] adds A → B • β [i,j], if the table allows an A at i."""
        state = Item(corner.start, corner.end, DottedRule(rule, 1))
        sources = (self.chart.source_of(corner),)
        if rule.lhs not in self.allowed[corner.start]:
            return EarleyStep(EarleyOp.FILTER, state, sources, False)
        return self.chart.add(EarleyOp.PROJECT, state, (corner,), sources)

    def expect(self, goal: str, j: int) -> Iterator[EarleyStep]:
        """Allow the goal's left corners at j."""
        allowed = self.allowed[j]
        newly_allowed = [category for category in self.table[goal] if category not in allowed]
        allowed.update(newly_allowed)
        if self.has_empty_rules:
            for category in newly_allowed:
                yield from self.begin_without_word(category, j)

    def begin_without_word(self, category: str, j: int) -> Iterator[EarleyStep]:
        """Begin the category's empty rules, and those whose left corner was found empty at j."""
        for rule in self.chart.grammar.by_lhs.get(category, ()):
            if not rule.rhs:
                yield self.chart.add(EarleyOp.PREDICT, Item(j, j, DottedRule(rule, 0)), (), ())
                continue
            corner = Item(j, j, rule.rhs[0])
            if corner in self.chart.graph:
                yield self.begin(rule, corner)
