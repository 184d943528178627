"""The time and memory that CKY needs, counted after each word."""

from typing import NamedTuple

from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import spans


class Cost(NamedTuple):
    """The cost of the first n words, whose chart is the first n columns."""

    n: int
    cells: int
    splits: int
    trials: int  # one for each binary rule at each split
    entries: int
    room: int  # one place for each label in each cell


def split_count(i: int, j: int) -> int:
    return len(range(i + 1, j))


def binary_rule_count(chart: Chart) -> int:
    """|R|, once long rules are cut into pairs."""
    return sum(map(len, chart.grammar.pairs.values()))


def label_count(chart: Chart) -> int:
    """How many labels a cell could hold: categories, helpers, and words inside longer rules."""
    return len({rule.lhs for rule in chart.grammar.rules} | chart.grammar.paired)


def total_splits(n: int) -> int:
    return sum(split_count(i, j) for i, j in spans(n))


def costs(chart: Chart) -> list[Cost]:
    """For a filled chart, the cost of its first word, of its first two, and so on."""
    rules = binary_rule_count(chart)
    labels = label_count(chart)
    found = []
    for n in range(1, len(chart.words) + 1):
        cells = spans(n)
        splits = total_splits(n)
        entries = sum(len(chart.cell(i, j)) for i, j in cells)
        found.append(Cost(n, len(cells), splits, rules * splits, entries, labels * len(cells)))
    return found
