"""Earley's algorithm: predict, scan and complete, one state set after another.

A → α • β [i,j]   a state: α has been found between fence posts i and j, and β is still wanted
j                 the set being processed, which holds the states that end at j
B                 a category after a dot
"""

from collections.abc import Iterator

from cky.grammar.model import Word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import DottedRule, EarleyOp, EarleyStep, StateSets, dotted_rule


def earley(chart: StateSets) -> Iterator[EarleyStep]:
    predicted = {(0, chart.grammar.start)}
    yield from predict(chart, chart.grammar.start, 0, ())
    for j, states in enumerate(chart.sets):
        for state in states:  # the set grows on the way
            wanted = dotted_rule(state).next_symbol
            if wanted is None:
                if constituent := chart.finish(state):
                    yield from complete(chart, constituent)
            elif isinstance(wanted, Word):
                yield scan(chart, state)
            else:
                if (j, wanted) not in predicted:
                    predicted.add((j, wanted))
                    yield from predict(chart, wanted, j, (state,))
                yield from wait(chart, state, wanted)


def predict(chart: StateSets, B: str, j: int, sources: tuple[Item, ...]) -> Iterator[EarleyStep]:
    """A → α • B β [i,j] adds B → • γ [j,j] for each rule of B that the next word allows."""
    next_word = chart.words[j] if j < len(chart.words) else None
    for rule in chart.grammar.by_lhs.get(B, ()):
        first = rule.rhs[0] if rule.rhs else None
        if not isinstance(first, Word) or first.text == next_word:
            yield chart.add(EarleyOp.PREDICT, Item(j, j, DottedRule(rule, 0)), (), sources)


def scan(chart: StateSets, state: Item) -> EarleyStep:
    """A → α • w β [i,j] adds A → α w • β [i,j+1], if w is the next word."""
    word = chart.word(state.end)
    if word and word.label == dotted_rule(state).next_symbol:
        return chart.advance(EarleyOp.SCAN, state, word)
    return EarleyStep(EarleyOp.FAIL, state, (), is_new=False)


def complete(chart: StateSets, constituent: Item) -> Iterator[EarleyStep]:
    """B [k,j] adds A → α B • β [i,j] for each waiting state A → α • B β [i,k]."""
    k = constituent.start
    B = str(constituent.label)
    for state in chart.waiting.get((k, B), ()):
        yield chart.advance(EarleyOp.COMPLETE, state, constituent)


def wait(chart: StateSets, state: Item, B: str) -> Iterator[EarleyStep]:
    """Let `complete` find the state. If an empty B has been completed here already, catch up."""
    j = state.end
    chart.waiting[j, B].append(state)
    empty = Item(j, j, B)
    if empty in chart.graph:
        yield chart.advance(EarleyOp.COMPLETE, state, empty)
