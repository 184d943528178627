"""Why a cell lacks a category: a rule and a split at which the chart has just one of two parts."""

from collections import defaultdict

from cky.parsers.chart.binarize import BinaryRule, Label
from cky.parsers.chart.chart import Chart, Edge, pair_edge


class NearMisses:
    def __init__(self, chart: Chart) -> None:
        self.chart = chart
        # A label -> for each category, a rule with that label as its left part, or as its right.
        self._by_left: dict[Label, dict[str, BinaryRule]] = defaultdict(dict)
        self._by_right: dict[Label, dict[str, BinaryRule]] = defaultdict(dict)
        for (B, C), rules in chart.grammar.pairs.items():
            for rule in rules:
                if isinstance(rule.lhs, str):
                    self._by_left[B].setdefault(rule.lhs, rule)
                    self._by_right[C].setdefault(rule.lhs, rule)

    def in_cell(self, i: int, j: int) -> dict[str, Edge]:
        """An edge that lacks one part, for each category that the cell nearly has."""
        cell = self.chart.cell
        misses: dict[str, Edge] = {}
        settled = set(cell(i, j))
        for k in range(i + 1, j):
            for labels, index in ((cell(i, k), self._by_left), (cell(k, j), self._by_right)):
                for label in labels:
                    for A, rule in index[label].items():
                        if A not in settled:
                            settled.add(A)
                            misses[A] = pair_edge(rule, i, k, j)
        return misses
