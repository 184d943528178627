"""Inside-outside re-estimation: count rules in the expected trees, divide, and go again."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.forest import PackedForest
from cky.parsers.outcome import filled
from cky.parsers.weighted.inside_outside import InsideOutside
from cky.weights.semirings import TOTAL


class Round(NamedTuple):
    grammar: Grammar
    logs: list[float]  # log P(sentence) under `grammar`, for each sentence
    counts: list[float]  # the expected count of each rule
    better: Grammar


def reestimate(grammar: Grammar, sentences: Sequence[tuple[str, ...]]) -> Iterator[Round]:
    while True:
        logs, counts = expect(grammar, sentences)
        better = maximise(grammar, counts)
        yield Round(grammar, logs, counts, better)
        grammar = better


def expect(
    grammar: Grammar, sentences: Sequence[tuple[str, ...]]
) -> tuple[list[float], list[float]]:
    binary = Binarized(grammar)
    logs, counts = [], [0.0] * len(grammar.rules)
    for words in sentences:
        chart = filled(binary, words, TOTAL)
        total = chart.value(chart.root)
        if total is None or math.isinf(total):
            raise CkyError(
                f"“{' '.join(words)}” has no parse with a probability above 0 and a finite sum, "
                "so nothing can be learnt from it. Remove it, or mend the grammar."
            )
        found = (
            InsideOutside(PackedForest.below(chart.root, chart), chart.root, TOTAL)
            .run()
            .rule_counts()
        )
        logs.append(total)
        counts = [count + found.get(rule[:2], 0.0) for count, rule in zip(counts, grammar.rules)]
    return logs, counts


def maximise(grammar: Grammar, counts: list[float]) -> Grammar:
    """Relative frequencies. A category that no tree uses keeps its probabilities."""
    sums: dict[str, float] = defaultdict(float)
    for rule, count in zip(grammar.rules, counts):
        sums[rule.lhs] += count
    return grammar.with_rules(
        rule._replace(weight=count / sums[rule.lhs]) if sums[rule.lhs] else rule
        for rule, count in zip(grammar.rules, counts)
    )
