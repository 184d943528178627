"""Inside-outside re-estimation: expectation maximisation for a PCFG.

    E step   count(A → β) = the uses of the rule in each tree, weighted by P(tree | sentence)
    M step   P(A → β) = count(A → β) ÷ count(A)

Counts are lists in the order of the grammar's rules.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.packed_forest import PackedForest
from cky.parsers.outcome import filled_chart
from cky.parsers.weighted.inside_outside import InsideOutside
from cky.weights.semirings import TOTAL, log

CHANGE_DIGITS = 12  # changes are rounded, so that rounding errors do not break ties

Corpus = Sequence[tuple[str, ...]]


class Round(NamedTuple):
    grammar: Grammar
    log_probabilities: list[float]  # of each sentence, under `grammar`
    counts: list[float]  # the expected count of each rule
    new_grammar: Grammar

    @property
    def log_likelihood(self) -> float:
        return sum(self.log_probabilities)

    def category_count(self, category: str) -> float:
        return category_counts(self.grammar, self.counts)[category]

    def most_changed_rule(self) -> int:
        """The number of the rule whose probability changes by the greatest factor.

        A rule that no tree uses is passed over.
        """

        def change(number: int) -> float:
            if not self.counts[number] > 0:
                return -math.inf
            old = self.grammar.rules[number].weight or 0
            new = self.new_grammar.rules[number].weight or 0
            return round(abs(log(new) - log(old)), CHANGE_DIGITS)

        return max(range(len(self.counts)), key=change)


def reestimate(grammar: Grammar, sentences: Corpus) -> Iterator[Round]:
    """Round after round, without end."""
    while True:
        log_probabilities, counts = expectation(grammar, sentences)
        new_grammar = maximisation(grammar, counts)
        yield Round(grammar, log_probabilities, counts, new_grammar)
        grammar = new_grammar


def expectation(grammar: Grammar, sentences: Corpus) -> tuple[list[float], list[float]]:
    """The log probability of each sentence, and the expected count of each rule."""
    binary_grammar = Binarized(grammar)
    log_probabilities = []
    counts = [0.0 for _ in grammar.rules]
    for words in sentences:
        chart = filled_chart(binary_grammar, words, TOTAL)
        log_probability = chart.value(chart.root)
        if log_probability is None or math.isinf(log_probability):
            raise CkyError(
                f"“{' '.join(words)}” has no parse with a probability above 0 and a finite sum, "
                "so nothing can be learnt from it. Remove it, or mend the grammar."
            )
        log_probabilities.append(log_probability)
        forest = PackedForest.below(chart.root, chart)
        sentence_counts = InsideOutside(forest, chart.root, TOTAL).run().expected_counts()
        for number, rule in enumerate(grammar.rules):
            counts[number] += sentence_counts.get(rule, 0.0)
    return log_probabilities, counts


def maximisation(grammar: Grammar, counts: list[float]) -> Grammar:
    """Relative frequencies. A category that no tree uses keeps its probabilities."""
    totals = category_counts(grammar, counts)
    return grammar.with_rules(
        rule._replace(weight=count / totals[rule.lhs]) if totals[rule.lhs] else rule
        for rule, count in zip(grammar.rules, counts)
    )


def category_counts(grammar: Grammar, counts: list[float]) -> dict[str, float]:
    """count(A): the counts of each category's rules, added up."""
    totals: dict[str, float] = defaultdict(float)
    for rule, count in zip(grammar.rules, counts):
        totals[rule.lhs] += count
    return totals


def run_rounds(grammar: Grammar, sentences: Corpus, rounds: int) -> list[Round]:
    """So many rounds, and one more that gives the likelihood under the last new grammar."""
    work = rounds * len(grammar.rules) * sum(len(words) ** 3 for words in sentences)
    limits.check(
        work,
        limits.REESTIMATION_WORK,
        "Re-estimation",
        "units of work (rounds × rules × words³)",
        "Use fewer or shorter sentences.",
    )
    return list(itertools.islice(reestimate(grammar, sentences), rounds + 1))
