"""Time CKY on held-out trees, with and without pruning."""

import math
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.learning.metrics import Tally, sum_tallies
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.kernel import ArrayChart, Pruner
from cky.parsers.outcome import CkyOutcome
from cky.support.numbers import show
from cky.support.progress import Progress, no_progress
from cky.treebank import pruning
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.experiment import ScoredParse, Split, score_parse
from cky.treebank.flat_trees import flatten
from cky.weights.semirings import BEST

FINE_GRAMMAR = InductionOptions(parent=True, markov=2)
COARSE_GRAMMAR = InductionOptions(markov=0)
BEAM_WIDTHS = (50, 15, 5)
COARSE_THRESHOLDS = (1e-4, 1e-2)

Point = tuple[float, float]


@dataclass(frozen=True)
class Exhaustive:
    def __str__(self) -> str:
        return "Exhaustive"

    def pruner(self, words: list[str]) -> Pruner | None:
        return None


@dataclass(frozen=True)
class Beam:
    width: int

    def __str__(self) -> str:
        return f"Beam of {self.width}"

    def pruner(self, words: list[str]) -> Pruner | None:
        return pruning.beam(self.width)


@dataclass(frozen=True)
class CoarseToFine:
    coarse: Grammar
    threshold: float

    def __str__(self) -> str:
        return f"Coarse-to-fine {show(self.threshold)}"

    def pruner(self, words: list[str]) -> Pruner | None:
        return pruning.coarse_to_fine(viterbi_chart(self.coarse, words), self.threshold)


Method = Exhaustive | Beam | CoarseToFine


class TimedParse(NamedTuple):
    scored: ScoredParse
    milliseconds: float
    entries: int  # in the chart
    look_ups: int  # of rules


class TimedRun(NamedTuple):
    """One method on all the test trees."""

    method: Method
    parses: list[TimedParse]

    @property
    def tally(self) -> Tally:
        return sum_tallies([parse.scored.tally for parse in self.parses])

    @property
    def mean_milliseconds(self) -> float:
        return statistics.mean(parse.milliseconds for parse in self.parses)

    @property
    def entries(self) -> int:
        return sum(parse.entries for parse in self.parses)

    def share_of_entries(self, exhaustive: "TimedRun") -> float:
        return self.entries / exhaustive.entries

    def changed_parses(self, exhaustive: "TimedRun") -> int:
        return sum(
            flatten(pruned.scored.parsed) != flatten(exact.scored.parsed)
            for pruned, exact in zip(self.parses, exhaustive.parses)
        )

    def medians_by_length(self, measure: Callable[[TimedParse], float]) -> list[Point]:
        by_length = defaultdict(list)
        for parse in self.parses:
            by_length[len(parse.scored.gold.leaves())].append(measure(parse))
        return [(length, statistics.median(by_length[length])) for length in sorted(by_length)]


def compare_pruning(split: Split, progress: Progress = no_progress) -> list[TimedRun]:
    """A run for each method. The first is the exhaustive one."""
    fine = induce(split.train, FINE_GRAMMAR)
    coarse = induce(split.train, COARSE_GRAMMAR)
    methods: list[Method] = [Exhaustive()]
    methods += [Beam(width) for width in BEAM_WIDTHS]
    methods += [CoarseToFine(coarse, threshold) for threshold in COARSE_THRESHOLDS]
    runs = []
    for done, method in enumerate(methods):
        time_parse(fine, split.test[0], method)  # not kept: the first parse compiles the grammar
        parses = []
        for number, gold in enumerate(split.test):
            progress((done + number / len(split.test)) / len(methods), str(method))
            parses.append(time_parse(fine, gold, method))
        runs.append(TimedRun(method, parses))
    return runs


def time_parse(grammar: Grammar, gold: Tree, method: Method) -> TimedParse:
    """Parse on the array kernel, by this thread's own clock. The time includes any coarse pass."""
    words = gold.leaves()
    started = time.thread_time()
    chart = viterbi_chart(grammar, words, method.pruner(words))
    milliseconds = 1000 * (time.thread_time() - started)
    scored = score_parse(gold, _best_tree(chart, grammar, words))
    entries = sum(len(of_length.slots) for of_length in chart.entries.values())
    return TimedParse(scored, milliseconds, entries, chart.look_ups)


def viterbi_chart(grammar: Grammar, words: list[str], pruner: Pruner | None = None) -> ArrayChart:
    return ArrayChart(binarized(grammar), read_sentence(words, grammar).words, BEST, pruner)


def _best_tree(chart: ArrayChart, grammar: Grammar, words: list[str]) -> Tree | None:
    """In the treebank's categories, and over the sentence's own words."""
    for tree, _ in Forest(chart).ranked(chart.root):
        return CkyOutcome(grammar, read_sentence(words, grammar)).restored(tree)
    return None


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
