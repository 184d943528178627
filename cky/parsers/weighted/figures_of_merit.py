"""Figures of merit, which put the agenda of a best-first parser in order.

A merit is computed from the item's rank: its cost, or minus the log of its probability.
So a lower merit is better, and merits add where probabilities multiply.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from enum import StrEnum

from cky.grammar.model import Word
from cky.parsers.chart.binarize import BinaryRule, Label, is_word
from cky.parsers.chart.chart import Chart, Item
from cky.weights.equations import Term, solve
from cky.weights.semirings import COST

MeritFunction = Callable[[Item, float], float]  # (item, its rank) -> its merit


class FigureOfMerit(StrEnum):
    RAW = "raw"
    PER_WORD = "per-word"
    A_STAR = "a-star"


def merit_function(figure: FigureOfMerit, chart: Chart) -> MeritFunction:
    """The figure of merit for the chart's grammar and words."""
    match figure:
        case FigureOfMerit.RAW:
            return raw_weight
        case FigureOfMerit.PER_WORD:
            return weight_per_word
        case FigureOfMerit.A_STAR:
            return a_star(chart)


def raw_weight(item: Item, rank: float) -> float:
    """The item's own weight. Small items always look better, so most of the chart gets filled."""
    return rank


def weight_per_word(item: Item, rank: float) -> float:
    """The geometric mean over the item's words. Quick, but the first parse may not be the best."""
    return rank / (item.end - item.start)


def a_star(chart: Chart) -> MeritFunction:
    """The item's weight with the estimate of its outside score."""
    estimate = outside_estimate(chart)
    return lambda item, rank: rank + estimate(item)


def outside_estimate(chart: Chart) -> Callable[[Item], float]:
    """An admissible estimate of the rank of everything around an item.

    The estimate gives each word outside the item its best lexical rule, and the item the best
    context of other rules that its label has in any sentence.
    """
    memo = chart.grammar.memo
    if _context_bounds not in memo:
        memo[_context_bounds] = _context_bounds(chart)
    context_bounds = memo[_context_bounds]
    word_bounds = [_word_bound(chart, Word(word)) for word in chart.words]

    def estimate(item: Item) -> float:
        context = context_bounds.get(item.label, math.inf)
        words_before = sum(word_bounds[: item.start])
        words_after = sum(word_bounds[item.end :])
        return context + words_before + words_after

    return estimate


def _word_bound(chart: Chart, word: Word) -> float:
    """The best rank of a lexical rule for the word; 0 if a longer rule has the word itself."""
    if word in chart.grammar.paired:
        return 0.0
    units = chart.grammar.units.get(word, ())
    return min((_rank(chart, unit.rule) for unit in units), default=0.0)


def _context_bounds(chart: Chart) -> dict[Label, float]:
    """For each label, the best rank of the rules around it in any tree, lexical rules aside."""
    subtree_bounds = _subtree_bounds(chart)
    contexts: dict[Label, list[Term[Label]]] = defaultdict(list)
    contexts[chart.root.label].append((0.0, ()))
    for rule in chart.grammar.rules:
        for position, label in enumerate(rule.rhs):
            siblings = rule.rhs[:position] + rule.rhs[position + 1 :]
            siblings_rank = sum(
                subtree_bounds.get(sibling, math.inf)
                for sibling in siblings
                if not is_word(sibling)
            )
            contexts[label].append((_rank(chart, rule) + siblings_rank, [rule.lhs]))
    return solve(contexts, COST)


def _subtree_bounds(chart: Chart) -> dict[Label, float]:
    """For each label, the best rank of the rules under it in any tree, lexical rules aside."""
    subtrees: dict[Label, list[Term[Label]]] = defaultdict(list)
    for lhs, rules in chart.grammar.by_lhs.items():
        for rule in rules:
            is_lexical = len(rule.rhs) == 1 and is_word(rule.rhs[0])
            rank = 0.0 if is_lexical else _rank(chart, rule)
            categories = [label for label in rule.rhs if not is_word(label)]
            subtrees[lhs].append((rank, categories))
    return solve(dict(subtrees), COST)


def _rank(chart: Chart, rule: BinaryRule) -> float:
    assert chart.semiring.rank
    return chart.semiring.rank(chart.semiring.of(rule.weight))
