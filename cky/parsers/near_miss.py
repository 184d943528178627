"""Why a chart lacks an entry: the rule and the splits that come nearest to building it."""

from functools import cache
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.chart.chart import Chart, Item


class NearMiss(NamedTuple):
    missing: int  # how many of the children the chart lacks
    children: tuple[Item, ...]


def nearest_miss(grammar: Grammar, chart: Chart, item: Item) -> NearMiss | None:
    """None if no rule of the item's category, lexical rules aside, can cover so many words."""
    rules = [rule for rule in grammar.by_lhs[str(item.label)] if not rule.is_lexical]
    misses = [_best_splits(chart, rule, item) for rule in rules[: limits.NEAR_MISS_RULES]]
    return min(filter(None, misses), key=lambda miss: miss.missing, default=None)


def _best_splits(chart: Chart, rule: Rule, item: Item) -> NearMiss | None:
    @cache
    def best_from(dot: int, start: int) -> NearMiss | None:
        """The best way to lay rule.rhs[dot:] over the words from `start` to the item's end."""
        if dot == len(rule.rhs):
            return NearMiss(0, ()) if start == item.end else None
        symbol = rule.rhs[dot]
        first_end = start if symbol in chart.empty else start + 1
        last_end = min(start + 1, item.end) if isinstance(symbol, Word) else item.end
        candidates = []
        for end in range(first_end, last_end + 1):
            if rest := best_from(dot + 1, end):
                child = Item(start, end, symbol)
                missing = rest.missing + 1 if chart.value(child) is None else rest.missing
                candidates.append(NearMiss(missing, (child, *rest.children)))
        return min(candidates, key=lambda miss: miss.missing, default=None)

    return best_from(0, item.start)
