"""The CKY algorithm.

i, j     the fence posts of the cell being filled
k        the split point, between i and j
B, C     a label from the left part [i, k] and one from the right part [k, j]
"""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from cky.grammar.model import Word
from cky.parsers.chart.binarize import Label, UnaryComponent
from cky.parsers.chart.chart import Apply, Chart, Item, pair_edge, unit_edge
from cky.weights.equations import Way, solve
from cky.weights.semirings import Value

Order = Literal["column", "length"]
Beam = Callable[[dict[Label, Value]], list[Label]]  # a finished cell -> the labels to drop


class Miss(NamedTuple):
    """No rule joins the pair; or, with no pair, one part of the split is empty."""

    i: int
    k: int
    j: int
    pair: tuple[Label, ...] = ()


class Cycle(NamedTuple):
    """The values of labels in a unary cycle, once every number of turns is added in."""

    i: int
    j: int
    values: dict[Label, Value]


class Prune(NamedTuple):
    i: int
    j: int
    labels: list[Label]


class Done(NamedTuple):
    i: int
    j: int


Step = Apply | Miss | Cycle | Prune | Done


def cky(chart: Chart, order: Order = "column", beam: Beam | None = None) -> Iterator[Step]:
    """Fill the chart, one rule application at a time."""
    for i, j in spans(len(chart.words), order):
        for k in range(i + 1, j):
            if not (chart.cell(i, k) and chart.cell(k, j)):
                yield Miss(i, k, j)
            for B in chart.cell(i, k):
                for C in chart.cell(k, j):
                    rules = chart.grammar.pairs.get((B, C), ())
                    for rule in rules:
                        yield chart.add(i, j, pair_edge(rule, i, k, j))
                    if not rules:
                        yield Miss(i, k, j, (B, C))
        if j == i + 1:
            yield from look_up(chart, i)
        yield from unaries(chart, i, j)
        if beam and (dropped := beam(chart.cell(i, j))):
            for label in dropped:
                del chart.cell(i, j)[label]
            yield Prune(i, j, dropped)
        yield Done(i, j)


def spans(n: int, order: Order = "column") -> list[tuple[int, int]]:
    """The cells, each after those it is built from."""
    if order == "column":
        return [(i, j) for j in range(1, n + 1) for i in reversed(range(j))]
    return [(i, i + length) for length in range(1, n + 1) for i in range(n - length + 1)]


def look_up(chart: Chart, i: int) -> Iterator[Apply]:
    """Apply the rules A → word. A word that longer rules use also stays in the cell itself."""
    word = Word(chart.words[i])
    for unit in chart.grammar.units.get(word, ()):
        yield chart.add(i, i + 1, unit_edge(unit, i, i + 1))
    if word in chart.grammar.paired:
        chart.cell(i, i + 1)[word] = chart.semiring.one


def unaries(chart: Chart, i: int, j: int) -> Iterator[Apply | Cycle]:
    """Apply the rules A → B within a cell, each B only once its own value is final."""
    categories = [label for label in chart.cell(i, j) if not isinstance(label, Word)]
    for group in chart.grammar.groups_from(categories):
        if group.cyclic:
            yield from (relax if chart.semiring.rank else solve_unary_cycle)(chart, i, j, group)
        for B in group.labels:
            for unit in chart.grammar.units[B]:
                if unit.rule.lhs not in group.labels:
                    yield chart.add(i, j, unit_edge(unit, i, j))


def relax(chart: Chart, i: int, j: int, group: UnaryComponent) -> Iterator[Apply]:
    """Go round a unary cycle for as long as that improves something."""
    changed = [B for B in group.labels if B in chart.cell(i, j)]
    while changed:
        for unit in chart.grammar.units[changed.pop(0)]:
            if unit.rule.lhs in group.labels:
                yield (step := chart.add(i, j, unit_edge(unit, i, j)))
                if step.kept and unit.rule.lhs not in changed:
                    changed.append(unit.rule.lhs)


def solve_unary_cycle(chart: Chart, i: int, j: int, group: UnaryComponent) -> Iterator[Cycle]:
    """Sums never settle by going round, so solve the cycle's equations instead."""
    cell, semiring = chart.cell(i, j), chart.semiring
    ways: dict[Label, list[Way[Label]]] = {
        A: [(cell[A], ())] if A in cell else [] for A in group.labels
    }
    for B in group.labels:
        for unit in chart.grammar.units[B]:
            if unit.rule.lhs in ways:
                empties = [
                    chart.value(p) for p in unit_edge(unit, i, j).parts if p != Item(i, j, B)
                ]
                weight = semiring.product([semiring.of(unit.rule.weight), *empties])
                ways[unit.rule.lhs].append((weight, (B,)))
    values = solve(ways, semiring)
    cell.update(values)
    yield Cycle(i, j, values)
