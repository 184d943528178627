"""The CKY algorithm, in the order of the pseudocode that the CKY view shows.

i, j      the fence posts of the cell being filled
k         the split point, between i and j
B, C      a label of the left part [i,k], and one of the right part [k,j]
A         the left side of a rule A → B C
times     joins the parts of one derivation: × for probabilities, + for costs
plus      joins rival derivations: max for the best tree, + for the sum over all trees

    chart[i,j][A] = plus(chart[i,j][A], chart[i,k][B] times chart[k,j][C] times weight(A → B C))

The semiring supplies `times` and `plus`. It holds probabilities as logs.
"""

from collections.abc import Callable, Iterator
from enum import StrEnum

from cky.grammar.model import Word
from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Apply, Cell, Chart, Item, pair_edge, unit_edge
from cky.parsers.chart.cky_steps import CkyStep, Cycle, Done, Miss, Prune
from cky.parsers.chart.unary_cycles import close_cycle

Beam = Callable[[Cell], list[Label]]  # a finished cell -> the labels to drop


class Order(StrEnum):
    """The order in which the cells are filled."""

    COLUMN = "column"
    LENGTH = "length"


def cky(chart: Chart, order: Order = Order.COLUMN, beam: Beam | None = None) -> Iterator[CkyStep]:
    """Fill the chart, one rule application at a time."""
    times = chart.semiring.times
    plus = chart.semiring.plus
    weight = chart.semiring.of

    for i, j in spans(len(chart.words), order):
        cell = chart.cell(i, j)
        if j == i + 1:
            yield from look_up(chart, i)
        for k in range(i + 1, j):
            left = chart.cell(i, k)
            right = chart.cell(k, j)
            if not left or not right:
                yield Miss(i, k, j)
            for B in left:
                for C in right:
                    rules = chart.grammar.pairs.get((B, C), ())
                    if not rules:
                        yield Miss(i, k, j, (B, C))
                    for rule in rules:  # A → B C
                        A = rule.lhs
                        product = times(times(left[B], right[C]), weight(rule.weight))
                        total = plus(cell[A], product) if A in cell else product
                        backpointer = pair_edge(rule, i, k, j)
                        yield chart.update(backpointer, (left[B], right[C]), product, total)
        yield from unaries(chart, i, j)
        if beam:
            yield from prune(chart, i, j, beam)
        yield Done(i, j)


def spans(n: int, order: Order = Order.COLUMN) -> list[tuple[int, int]]:
    """The cells of a sentence of n words, each after those that it is built from."""
    if order == Order.COLUMN:
        return [(i, j) for j in range(1, n + 1) for i in reversed(range(j))]
    return [(i, i + length) for length in range(1, n + 1) for i in range(n - length + 1)]


def look_up(chart: Chart, i: int) -> Iterator[Apply]:
    """Apply the rules A → word. A word that longer rules use also stays in the cell itself."""
    word = Word(chart.words[i])
    for unit in chart.grammar.units.get(word, ()):
        yield chart.add(unit_edge(unit, i, i + 1))
    if word in chart.grammar.paired:
        chart.cell(i, i + 1)[word] = chart.semiring.one


def unaries(chart: Chart, i: int, j: int) -> Iterator[Apply | Cycle]:
    """Apply the rules A → B within a cell, each B only once its own value is final."""
    categories = [label for label in chart.cell(i, j) if not is_word(label)]
    for component in chart.grammar.components_above(categories):
        if component.cyclic:
            yield from close_cycle(chart, i, j, component)
        for B in component.labels:
            for unit in chart.grammar.units[B]:
                if unit.rule.lhs not in component.labels:
                    yield chart.add(unit_edge(unit, i, j))


def prune(chart: Chart, i: int, j: int, beam: Beam) -> Iterator[Prune]:
    """Drop the entries of a finished cell that fall outside the beam."""
    cell = chart.cell(i, j)
    dropped = beam(cell)
    for label in dropped:
        chart.dropped[Item(i, j, label)] = cell.pop(label)
    if dropped:
        yield Prune(i, j, dropped)
