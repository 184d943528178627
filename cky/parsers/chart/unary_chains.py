"""The unary closure for the kernel: what an entry of value `one` leads to within its cell.

It applies the rules in the order of `unaries` in cky.py, so it breaks ties in the same way, but it
makes no step records. A property test holds the two equal.
"""

import math
from collections import defaultdict, deque
from typing import NamedTuple

from cky.parsers.chart.binarize import Binarized, Label, UnaryComponent, UnitRule
from cky.parsers.chart.chart import Cell, Chart
from cky.parsers.chart.unary_cycles import close_cycle
from cky.weights.semirings import COUNT, Semiring, Value


class Chains(NamedTuple):
    """The chains A ⇒* B of one B."""

    values: Cell  # by A
    top_rules: dict[Label, UnitRule]  # by A, the first rule of its best chain


class WeightedUnit(NamedTuple):
    parent: Label
    empty: Value  # of the nullable label beside the child, or `one`
    weight: Value
    unit: UnitRule


class UnaryClosure:
    def __init__(self, grammar: Binarized, semiring: Semiring) -> None:
        self.grammar = grammar
        self.semiring = semiring
        self._chart = Chart(grammar, [""], semiring)
        # By child: the rules that stay in its component, and those that leave it.
        self._staying: dict[Label, list[WeightedUnit]] = defaultdict(list)
        self._leaving: dict[Label, list[WeightedUnit]] = defaultdict(list)
        for component in grammar.components:
            members = set(component.labels)
            for B in component.labels:
                for unit in grammar.units.get(B, ()):
                    group = self._staying if unit.rule.lhs in members else self._leaving
                    group[B].append(self._weighted(unit))

    def chains_above(self, child: Label) -> Chains:
        chains = Chains({child: self.semiring.one}, {})
        for component in self.grammar.components_above([child]):
            if component.cyclic:
                self._close_cycle(component, chains)
            for B in component.labels:
                self._apply(B, self._leaving[B], chains)
        return chains

    def _weighted(self, unit: UnitRule) -> WeightedUnit:
        A, rhs, weight, _ = unit.rule
        empty = self._chart.empty[rhs[1 - unit.child]] if len(rhs) == 2 else self.semiring.one
        return WeightedUnit(A, empty, self.semiring.of(weight), unit)

    def _apply(self, B: Label, units: list[WeightedUnit], chains: Chains) -> list[Label]:
        """Apply these rules A → B. Returns each A whose value has changed."""
        semiring = self.semiring
        plus, times = semiring.plus, semiring.times
        values, top_rules = chains
        changed = []
        for A, empty, weight, unit in units:
            product = times(times(values[B], empty), weight)
            old = values.get(A)
            total = product if old is None else plus(old, product)
            if total != old and (old is None or not semiring.rank or semiring.beats(product, old)):
                values[A] = total
                top_rules[A] = unit
                changed.append(A)
        return changed

    def _close_cycle(self, cycle: UnaryComponent, chains: Chains) -> None:
        if self.semiring.rank:
            queue = deque(B for B in cycle.labels if B in chains.values)
            while queue:
                B = queue.popleft()
                for A in self._apply(B, self._staying[B], chains):
                    if A not in queue:
                        queue.append(A)
        elif self.semiring is COUNT:
            chains.values.update(dict.fromkeys(cycle.labels, math.inf))
        else:
            self._chart.cells[0, 1] = chains.values
            list(close_cycle(self._chart, 0, 1, cycle))
