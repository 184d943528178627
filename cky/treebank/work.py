"""Count CKY's work on held-out trees, with and without pruning.

A look-up tries one rule A → B C at one split point. The kernel does so only where B is there.
The coarse pass tries every rule that could fit, and all those tries count.
"""

import math
import statistics
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nltk import Tree

from cky.grammar.annotation import unannotate
from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.learning.metrics import Tally, sum_tallies
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.kernel import ArrayChart, Pruner
from cky.support.numbers import show
from cky.support.progress import Progress, no_progress
from cky.support.trees import with_leaves
from cky.treebank.accurate import accurate_grammar
from cky.treebank.coarse_to_fine import Passes, coarse_to_fine
from cky.treebank.estimate import InductionOptions, category_counts, induce
from cky.treebank.experiment import ScoredParse, Split, score_parse
from cky.treebank.flat_trees import flatten
from cky.treebank.projection import expected_uses
from cky.treebank.pruning import beam
from cky.weights.semirings import BEST

FINE_GRAMMAR = InductionOptions(parent=True, markov=2)
BEAM_MULTIPLES = (3, 2, 1)  # of the narrowest beam
COARSE_THRESHOLDS = (1e-4, 0.5)

Point = tuple[float, float]


@dataclass(frozen=True)
class Exhaustive:
    def __str__(self) -> str:
        return "Exhaustive"

    def parse(self, grammar: Grammar, words: list[str]) -> Passes:
        return Passes.of(viterbi_chart(grammar, words))


@dataclass(frozen=True)
class Beam:
    width: int
    counts: Mapping[str, float]  # of the categories in training

    def __str__(self) -> str:
        return f"Beam of {self.width}"

    def parse(self, grammar: Grammar, words: list[str]) -> Passes:
        return Passes.of(viterbi_chart(grammar, words, beam(self.width, self.counts)))


@dataclass(frozen=True)
class CoarseToFine:
    threshold: float

    def __str__(self) -> str:
        return f"Coarse-to-fine {show(self.threshold)}"

    def parse(self, grammar: Grammar, words: list[str]) -> Passes:
        return coarse_to_fine(grammar, read_sentence(words, grammar).words, self.threshold)


Method = Exhaustive | Beam | CoarseToFine


class CountedParse(NamedTuple):
    scored: ScoredParse
    entries: int  # in the chart
    look_ups: int  # in all, with those of any coarse pass
    coarse_look_ups: int
    fell_back: bool  # on a chart with no pruning?


class Run(NamedTuple):
    """One method on all the test trees."""

    method: Method
    parses: list[CountedParse]

    @property
    def tally(self) -> Tally:
        return sum_tallies([parse.scored.tally for parse in self.parses])

    @property
    def entries(self) -> int:
        return sum(parse.entries for parse in self.parses)

    @property
    def look_ups(self) -> int:
        return sum(parse.look_ups for parse in self.parses)

    @property
    def coarse_look_ups(self) -> int:
        return sum(parse.coarse_look_ups for parse in self.parses)

    @property
    def fall_backs(self) -> int:
        return sum(parse.fell_back for parse in self.parses)

    def changed_parses(self, exhaustive: "Run") -> int:
        return sum(
            flatten(pruned.scored.parsed) != flatten(exact.scored.parsed)
            for pruned, exact in zip(self.parses, exhaustive.parses)
        )

    def look_ups_by_length(self, with_coarse: bool = True) -> list[tuple[int, float]]:
        """The median for each length of sentence."""
        by_length = defaultdict(list)
        for parse in self.parses:
            look_ups = parse.look_ups - (0 if with_coarse else parse.coarse_look_ups)
            by_length[len(parse.scored.gold.leaves())].append(look_ups)
        return [(length, statistics.median(by_length[length])) for length in sorted(by_length)]


def split_points(words: int) -> int:
    """The ways to choose fence posts i < k < j, which is (n³ − n) ÷ 6."""
    return math.comb(words + 1, 3)


def compare_pruning(
    split: Split, narrowest_beam: int, progress: Progress = no_progress, learned: bool = False
) -> list[Run]:
    """A run for each method, the exhaustive one first. The grammar may have `learned` splits."""
    counts: Mapping[str, float]
    if learned:
        fine = accurate_grammar(split.train, progress)
        counts = expected_uses(fine)
    else:
        fine = induce(split.train, FINE_GRAMMAR)
        counts = category_counts(split.train, FINE_GRAMMAR)
    methods: list[Method] = [Exhaustive()]
    methods += [Beam(multiple * narrowest_beam, counts) for multiple in BEAM_MULTIPLES]
    methods += [CoarseToFine(threshold) for threshold in COARSE_THRESHOLDS]
    runs = []
    for done, method in enumerate(methods):
        parses = []
        for number, gold in enumerate(split.test):
            progress((done + number / len(split.test)) / len(methods), str(method))
            parses.append(count_work(fine, gold, method))
        runs.append(Run(method, parses))
    return runs


def count_work(grammar: Grammar, gold: Tree, method: Method) -> CountedParse:
    best, entries, look_ups, coarse_look_ups, fell_back = method.parse(grammar, gold.leaves())
    parsed = None
    if best:
        tree, _ = best
        parsed = with_leaves(unannotate(tree), gold.leaves())
    return CountedParse(score_parse(gold, parsed), entries, look_ups, coarse_look_ups, fell_back)


def viterbi_chart(grammar: Grammar, words: list[str], pruner: Pruner | None = None) -> ArrayChart:
    return ArrayChart(binarized(grammar), read_sentence(words, grammar).words, BEST, pruner)


class PowerLaw(NamedTuple):
    """y = coefficient × x ^ exponent"""

    coefficient: float
    exponent: float

    def at(self, x: float) -> float:
        return self.coefficient * x**self.exponent


def fit_power_law(points: Sequence[Point]) -> PowerLaw | None:
    """By least squares on the logarithms. It takes two different values of x above 1."""
    usable = [(x, y) for x, y in points if x > 1 and y > 0]
    log_x = [math.log(x) for x, _ in usable]
    log_y = [math.log(y) for _, y in usable]
    if len(set(log_x)) < 2:
        return None
    slope, intercept = statistics.linear_regression(log_x, log_y)
    return PowerLaw(math.exp(intercept), slope)
