"""Earley's algorithm: predict, scan and complete, one state set after another."""

from collections.abc import Iterator

from cky.grammar.model import Word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import Dotted, StateSets, Step, dotted


def earley(chart: StateSets) -> Iterator[Step]:
    predicted = {(0, chart.grammar.start)}
    yield from predict(chart, chart.grammar.start, 0, ())
    for j, states in enumerate(chart.sets):
        for state in states:  # the set grows on the way
            wanted = dotted(state).next
            if wanted is None:
                if found := chart.finish(state):
                    yield from chart.complete(found)
            elif isinstance(wanted, Word):
                yield chart.scan(state)
            else:
                if (j, wanted) not in predicted:
                    predicted.add((j, wanted))
                    yield from predict(chart, wanted, j, (state,))
                yield from chart.wait(state, wanted)


def predict(chart: StateSets, category: str, j: int, sources: tuple[Item, ...]) -> Iterator[Step]:
    """Begin each of the category's rules, except those that begin with the wrong word."""
    for rule in chart.grammar.by_lhs.get(category, ()):
        first = rule.rhs[0] if rule.rhs else None
        if not isinstance(first, Word) or chart.words[j : j + 1] == (first.text,):
            yield chart.add("predict", Item(j, j, Dotted(rule, 0)), (), sources)
