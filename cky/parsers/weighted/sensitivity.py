"""How the choice between two trees depends on the probability p of one rule.

The other rules of the same category share the rest, 1 − p, in their old proportions.
"""

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Grammar, Rule
from cky.grammar.sentence import Sentence
from cky.parsers.outcome import CkyOutcome
from cky.parsers.parse_trees import rules_used
from cky.support.numbers import clean
from cky.weights.semirings import Value, log

EPSILON = 1e-9  # the search for a tie keeps this far from 0 and 1
BISECTIONS = 40
TIE_POINT_DIGITS = 8
TIE_LOG_ODDS = 1e-6  # trees closer than this count as tied
LARGEST_EXPONENT = 500  # math.exp overflows a little above 700


class TreeScores(NamedTuple):
    """The log probabilities of two trees."""

    first: float
    second: float

    @property
    def log_odds(self) -> float:
        """log(P(first) ÷ P(second)); 0 if both probabilities are 0."""
        return self.first - self.second if self.first != self.second else 0.0

    @property
    def tied(self) -> bool:
        return abs(self.first - self.second) < TIE_LOG_ODDS

    @property
    def first_share(self) -> float:
        """P(first) ÷ (P(first) + P(second))"""
        return 1 / (1 + math.exp(min(-self.log_odds, LARGEST_EXPONENT)))


class RivalTrees:
    """Two trees of one sentence, each reduced to how often it uses each rule."""

    def __init__(self, grammar: Grammar, first: Tree, second: Tree) -> None:
        self.grammar = grammar
        self.first = first
        self.second = second
        self._first_counts = Counter(rules_used(grammar, first))
        self._second_counts = Counter(rules_used(grammar, second))

    def differing_rules(self) -> list[Rule]:
        """The rules that the second tree uses more often, then those that the first does."""
        more_in_second = self._second_counts - self._first_counts
        more_in_first = self._first_counts - self._second_counts
        return [*more_in_second, *more_in_first]

    def scores(self, grammar: Grammar) -> TreeScores:
        """The trees' scores under a grammar of the same rules, with any probabilities."""
        log_weights = {(rule.lhs, rule.rhs): log(rule.weight or 0) for rule in grammar.rules}

        def score(counts: Counter[Rule]) -> float:
            return sum(count * log_weights[rule.lhs, rule.rhs] for rule, count in counts.items())

        return TreeScores(score(self._first_counts), score(self._second_counts))

    def tie_point(self, rule: Rule) -> float | None:
        """The probability of the rule at which the trees tie, by bisection.

        None if the same tree wins at both ends of the range.
        """

        def log_odds(p: float) -> float:
            return self.scores(with_probability(self.grammar, rule, p)).log_odds

        low = EPSILON
        high = 1 - EPSILON
        odds_at_low = log_odds(low)
        product_at_ends = odds_at_low * log_odds(high)
        if not -math.inf < product_at_ends < 0:
            return None
        for _ in range(BISECTIONS):
            middle = (low + high) / 2
            if log_odds(middle) * odds_at_low > 0:
                low = middle
            else:
                high = middle
        return round(low, TIE_POINT_DIGITS)


def with_probability(grammar: Grammar, rule: Rule, p: float) -> Grammar:
    """The grammar with the rule at p, and its category's other rules scaled to share the rest."""
    old_rest = sum(other.weight or 0 for other in grammar.by_lhs[rule.lhs] if other != rule) or 1

    def reweighted(other: Rule) -> Rule:
        if other.lhs != rule.lhs:
            return other
        if other == rule:
            return other._replace(weight=p)
        return other._replace(weight=clean((other.weight or 0) * (1 - p) / old_rest))

    return grammar.with_rules(map(reweighted, grammar.rules))


def two_best_trees(grammar: Grammar, sentence: Sentence) -> list[Tree]:
    """In the grammar's own symbols. There are fewer if the sentence is not ambiguous."""
    derivations = CkyOutcome(grammar, sentence).derivations()
    return [tree for tree, _ in itertools.islice(derivations, 2)]


def preferred_trees(grammar: Grammar, sentences: Sequence[Sentence]) -> list[tuple[Tree, Value]]:
    """The best tree of each sentence, with its log probability."""
    return [CkyOutcome(grammar, sentence).trees(1)[0] for sentence in sentences]
