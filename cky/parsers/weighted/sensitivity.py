"""How the best tree of a sentence depends on the probability p of one rule.

The other rules of the same category share the rest, q = 1 − p, in their old proportions. So

    log P(tree) = constant + a × log p + b × log q

where the tree uses the rule a times, and those other rules b times. The best tree follows the
upper envelope of these curves, and flips where the top curve changes. Two curves can cross twice.
"""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Grammar, Rule
from cky.grammar.sentence import Sentence
from cky.parsers.outcome import CkyOutcome
from cky.parsers.parse_trees import rules_used
from cky.support.numbers import clean
from cky.weights.semirings import TOTAL, log

EPSILON = 1e-9  # the search for flips keeps this far from 0 and 1
BISECTIONS = 60
FLIP_DIGITS = 11
TIE = 1e-9  # log probabilities closer than this count as tied
NARROWEST = 1e-4  # the search for a new tree splits no range of p that is narrower


class Curve(NamedTuple):
    constant: float
    a: int
    b: int

    def at(self, p: float, q: float) -> float:
        return self.constant + self.a * math.log(p) + self.b * math.log(q)


class Stretch(NamedTuple):
    """The tree of this number is the best from p = low to p = high."""

    tree: int
    low: float
    high: float


class Flip(NamedTuple):
    """As the rule's probability rises past p, tree `after` takes over from tree `before`."""

    p: float
    before: int
    after: int


class Envelope:
    """The trees that it is given, then each other tree that is the best for some p."""

    def __init__(
        self, grammar: Grammar, sentence: Sentence, rule: Rule, trees: Sequence[Tree]
    ) -> None:
        self.grammar = grammar
        self.sentence = sentence
        self.rule = rule
        self.trees = list(trees)
        self._curves = list(map(self._curve, trees))
        self._parsed: dict[tuple[float, float], Tree] = {}
        while (tree := self._missing_tree()) is not None:
            self.trees.append(tree)
            self._curves.append(self._curve(tree))
        stretches = top_stretches(self._curves)
        winners = {stretch.tree for stretch in stretches}
        kept = sorted({*range(len(trees)), *winners})
        self.trees = [self.trees[number] for number in kept]
        self.flips = [
            Flip(after.low, kept.index(before.tree), kept.index(after.tree))
            for before, after in itertools.pairwise(stretches)
        ]

    def scores(self, grammar: Grammar) -> list[float]:
        """The trees' log probabilities under a grammar of the same rules."""
        return [log_probability(grammar, tree) for tree in self.trees]

    def _curve(self, tree: Tree) -> Curve:
        used = list(rules_used(self.grammar, tree))
        a = used.count(self.rule)
        b = sum(rule.lhs == self.rule.lhs for rule in used) - a
        return Curve(log_probability(_reweighted(self.grammar, self.rule, 1, 1), tree), a, b)

    def _missing_tree(self) -> Tree | None:
        """A tree that beats all the known ones somewhere.

        In the plane of log p and log q the curves are flat. So a tree that is the best at the
        corners of a triangle round its stretch is the best all along the stretch.
        """
        stretches = top_stretches(self._curves)
        while stretches:
            number, low, high = stretches.pop()
            apex = _apex(low, high)
            for p, q in ((low, 1 - low), (high, 1 - high), apex):
                tree = self._best_tree(p, q)
                best = self._curve(tree).at(p, q)
                if best > max(curve.at(p, q) for curve in self._curves) + TIE:
                    return tree
            beaten = number not in leaders([curve.at(*apex) for curve in self._curves])
            if beaten and high - low > NARROWEST:
                middle = (low + high) / 2
                stretches += [Stretch(number, low, middle), Stretch(number, middle, high)]
        return None

    def _best_tree(self, p: float, q: float) -> Tree:
        if (p, q) not in self._parsed:
            grammar = _reweighted(self.grammar, self.rule, p, q)
            self._parsed[p, q], _ = next(CkyOutcome(grammar, self.sentence).derivations())
        return self._parsed[p, q]


def _apex(low: float, high: float) -> tuple[float, float]:
    """The (p, q) at which the tangents to p + q = 1 meet, in the plane of log p and log q."""
    log_p_rise = math.log(high / low)
    log_q_fall = math.log((1 - low) / (1 - high))
    distance = ((1 - high) * log_q_fall - high * log_p_rise) / (low - high)
    p = low * math.exp((1 - low) * distance)
    q = (1 - low) * math.exp(-low * distance)
    return min(p, 1.0), min(q, 1.0)


def top_stretches(curves: Sequence[Curve]) -> list[Stretch]:
    """The upper envelope, from left to right. Of curves that coincide, the first counts."""
    cuts = {EPSILON, 1 - EPSILON}
    for first, second in itertools.combinations(curves, 2):
        cuts.update(crossings(first, second))
    stretches: list[Stretch] = []
    for low, high in itertools.pairwise(sorted(cuts)):
        p = low + (high - low) / math.pi  # curves may touch in the very middle
        top = leaders([curve.at(p, 1 - p) for curve in curves])[0]
        if stretches and stretches[-1].tree == top:
            stretches[-1] = stretches[-1]._replace(high=high)
        else:
            stretches.append(Stretch(top, low, high))
    return stretches


def crossings(first: Curve, second: Curve) -> Iterator[float]:
    """Each p at which the curves cross. The gap between them turns at most once."""
    gap = Curve(first.constant - second.constant, first.a - second.a, first.b - second.b)
    ends = [EPSILON, 1 - EPSILON]
    if gap.a * gap.b > 0:
        ends.insert(1, gap.a / (gap.a + gap.b))
    for low, high in itertools.pairwise(ends):
        least, most = sorted(gap.at(p, 1 - p) for p in (low, high))
        if least < -TIE and most > TIE:
            yield _zero_between(gap, low, high)


def _zero_between(gap: Curve, low: float, high: float) -> float:
    positive_at_low = gap.at(low, 1 - low) > 0
    for _ in range(BISECTIONS):
        middle = (low + high) / 2
        if (gap.at(middle, 1 - middle) > 0) == positive_at_low:
            low = middle
        else:
            high = middle
    return round(low, FLIP_DIGITS)


def leaders(scores: Sequence[float]) -> list[int]:
    """The numbers of the trees that have the best score."""
    best = max(scores)
    return [number for number, score in enumerate(scores) if score >= best - TIE]


def shares(scores: Sequence[float]) -> list[float]:
    """Each tree's part of the trees' joint probability. Trees of probability 0 have none."""
    best = max(scores)
    if best == -math.inf:
        return [0.0] * len(scores)
    sizes = [math.exp(score - best) for score in scores]
    return [size / sum(sizes) for size in sizes]


def log_probability(grammar: Grammar, tree: Tree) -> float:
    return TOTAL.product(log(rule.weight or 0) for rule in rules_used(grammar, tree))


def differing_rules(grammar: Grammar, first: Tree, second: Tree) -> list[Rule]:
    """The rules that the second tree uses more often, then those that the first does."""
    in_first = Counter(rules_used(grammar, first))
    in_second = Counter(rules_used(grammar, second))
    return [*(in_second - in_first), *(in_first - in_second)]


def with_probability(grammar: Grammar, rule: Rule, p: float) -> Grammar:
    """The grammar with the rule at p, and its category's other rules scaled to share the rest."""
    return _reweighted(grammar, rule, p, 1 - p)


def _reweighted(grammar: Grammar, rule: Rule, p: float, q: float) -> Grammar:
    """Other rules that all had probability 0 share q equally."""
    others = [other for other in grammar.by_lhs[rule.lhs] if other != rule]
    old_rest = sum(other.weight or 0 for other in others)
    weights = {rule: p}
    for other in others:
        proportion = (other.weight or 0) / old_rest if old_rest else 1 / len(others)
        weights[other] = clean(proportion * q)
    return grammar.with_rules(
        each._replace(weight=weights[each]) if each in weights else each for each in grammar.rules
    )


def two_best_trees(grammar: Grammar, sentence: Sentence) -> list[Tree]:
    """In the grammar's own symbols. There are fewer if the sentence is not ambiguous."""
    derivations = CkyOutcome(grammar, sentence).derivations()
    return [tree for tree, _ in itertools.islice(derivations, 2)]
