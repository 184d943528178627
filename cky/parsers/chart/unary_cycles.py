"""Unary rules that lead round in a cycle within one cell, such as A → B and B → A."""

from collections import deque
from collections.abc import Iterator

from cky.parsers.chart.binarize import Label, UnaryComponent
from cky.parsers.chart.chart import Apply, Chart, Item, unit_edge
from cky.parsers.chart.cky_steps import Cycle
from cky.weights.equations import Term, solve


def close_cycle(chart: Chart, i: int, j: int, cycle: UnaryComponent) -> Iterator[Apply | Cycle]:
    """Give each label of the cycle its final value in the cell [i,j]."""
    if chart.semiring.rank:
        yield from _relax(chart, i, j, cycle)
    else:
        yield _solve_sums(chart, i, j, cycle)


def _relax(chart: Chart, i: int, j: int, cycle: UnaryComponent) -> Iterator[Apply]:
    """For best values: go round the cycle for as long as that improves one."""
    changed = deque(B for B in cycle.labels if B in chart.cell(i, j))
    while changed:
        B = changed.popleft()
        for unit in chart.grammar.units[B]:
            A = unit.rule.lhs
            if A in cycle.labels:
                step = chart.add(unit_edge(unit, i, j))
                yield step
                if step.kept and A not in changed:
                    changed.append(A)


def _solve_sums(chart: Chart, i: int, j: int, cycle: UnaryComponent) -> Cycle:
    """For sums: every turn adds something, so solve the cycle's equations."""
    cell = chart.cell(i, j)
    semiring = chart.semiring
    ways: dict[Label, list[Term[Label]]] = {A: [] for A in cycle.labels}
    for A in cycle.labels:
        if A in cell:
            ways[A].append((cell[A], ()))
    for B in cycle.labels:
        for unit in chart.grammar.units[B]:
            A = unit.rule.lhs
            if A in ways:
                parts = unit_edge(unit, i, j).parts
                empty_values = [chart.value(part) for part in parts if part != Item(i, j, B)]
                weight = semiring.product([semiring.of(unit.rule.weight), *empty_values])
                ways[A].append((weight, (B,)))
    values = solve(ways, semiring)
    cell.update(values)
    return Cycle(i, j, values)
