"""What a parser found. Each figure is computed when it is first asked for."""

import itertools
import math
from collections.abc import Iterator
from functools import reduce

from nltk import Tree

from cky.errors import LimitError
from cky.grammar.analysis import restricted_to_words
from cky.grammar.annotation import unannotate
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.chart.binarize import Binarized, binarized
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import cky, spans
from cky.parsers.chart.forest import Forest
from cky.parsers.stopping import StopReason
from cky.support.caching import cached_property
from cky.support.json_types import JsonObject
from cky.support.numbers import clean, from_log
from cky.support.trees import brackets, with_leaves
from cky.weights.semirings import COUNT, TOTAL, Semiring, Value

# Past either size, the array kernel is quicker than the CKY loop.
KERNEL_RULES = 300
KERNEL_WORDS = 20
# Past this size, it pays to cut the grammar down to the sentence's words.
HUGE_CATEGORIES = 8_000


class Outcome:
    """The result of any parser. A figure that the algorithm does not compute is None."""

    stopped: StopReason | None = None  # why a search ended early

    def __init__(self, grammar: Grammar, sentence: Sentence) -> None:
        self.grammar = grammar
        self.sentence = sentence

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        """Trees in the grammar's symbols, with their values in its semiring, best first."""
        raise NotImplementedError

    def sum(self, semiring: Semiring) -> Value | None:
        """COUNT or TOTAL over all the trees, of which there is at least one."""
        return None

    def chart_records(self) -> list[JsonObject] | None:
        """The entries of the CKY chart as plain data."""
        return None

    @cached_property
    def first(self) -> tuple[Tree, Value] | None:
        """The first of the derivations."""
        return next(self.derivations(), None)

    @property
    def accepted(self) -> bool | None:
        """None if a search stopped before it could tell."""
        if self.first:
            return True
        return None if self.stopped else False

    @property
    def best_value(self) -> Value | None:
        if self.stopped or not self.first:
            return None
        _, value = self.first
        return value

    @cached_property
    def count(self) -> int | float | None:
        """The exact number of trees, or math.inf."""
        if self.stopped:
            return None
        return self.sum(COUNT) if self.accepted else 0

    @cached_property
    def known_count(self) -> int | float | None:
        """The count; or None where that is past a limit, so that the rest can be shown."""
        try:
            return self.count
        except LimitError:
            return None

    @property
    def log_best(self) -> float | None:
        """The log of the best tree's probability."""
        return self.best_value if self.grammar.weights == "probability" else None

    @cached_property
    def log_total(self) -> float | None:
        """The log of the sum of the trees' probabilities."""
        if self.grammar.weights != "probability" or self.stopped or not self.accepted:
            return None
        return self.sum(TOTAL)

    def weight(self, value: Value | None) -> float | None:
        """A value as the user's kind of weight."""
        if value is None or self.grammar.weights == "none":
            return None
        return clean(value) if self.grammar.weights == "cost" else from_log(value)

    def trees(self, k: int) -> list[tuple[Tree, Value]]:
        """The k best trees over the user's own words."""
        best = itertools.islice(self.derivations(), max(k, 0))
        if self.grammar.treebank:
            return [(self.restored(tree), value) for tree, value in best]
        return list(best)

    def restored(self, tree: Tree) -> Tree:
        """A treebank grammar's tree without annotation, and with the words as they were typed."""
        return with_leaves(unannotate(tree), self.sentence.tokens)

    def record(self, k: int = 1) -> JsonObject:
        """The result as `cky parse --json` prints it."""
        return {
            "tokens": list(self.sentence.tokens),
            "accepted": self.accepted,
            "count": _json_number(self.known_count),
            "best": self.weight(self.best_value),
            "total": _json_number(self.weight(self.log_total)),
            "log_best": None if self.log_best == -math.inf else self.log_best,
            "trees": [
                {"tree": brackets(tree), "weight": self.weight(value)}
                for tree, value in self.trees(k)
            ],
            "chart": self.chart_records(),
            "unknown": list(self.sentence.unknown),
            "stopped": str(self.stopped) if self.stopped else None,
        }


def _json_number(number: float | None) -> float | str | None:
    """JSON has no infinity."""
    return "infinite" if number == math.inf else number


class CkyOutcome(Outcome):
    """The result of CKY, which fills one chart for each semiring that is asked for."""

    def __init__(self, grammar: Grammar, sentence: Sentence) -> None:
        super().__init__(grammar, sentence)
        self._charts: dict[Semiring, Chart] = {}

    @cached_property
    def _binarized(self) -> Binarized:
        if len(self.grammar.by_lhs) < HUGE_CATEGORIES:
            return binarized(self.grammar)
        return Binarized(restricted_to_words(self.grammar, self.sentence.words))

    def chart(self, semiring: Semiring | None = None) -> Chart:
        """The finished chart; by default that of the best values."""
        semiring = semiring or self.grammar.semiring
        if semiring not in self._charts:
            self._charts[semiring] = filled_chart(self._binarized, self.sentence.words, semiring)
        return self._charts[semiring]

    def adopt(self, chart: Chart) -> None:
        """Use a chart that has been filled step by step, and do not fill it again."""
        self._charts.setdefault(chart.semiring, chart)

    @cached_property
    def forest(self) -> Forest:
        return Forest(self.chart())

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        if self.sentence.unknown:
            return iter(())
        return self.forest.ranked(self.chart().root)

    def sum(self, semiring: Semiring) -> Value | None:
        chart = self.chart(semiring)
        return chart.value(chart.root)

    def derivations_in_chart(self) -> int | float:
        """How many derivations all entries have together, whether or not a parse uses them."""
        chart = self.chart(COUNT)
        cells = [chart.empty, *(chart.cell(i, j) for i, j in spans(len(chart.words)))]
        return reduce(COUNT.plus, (count for cell in cells for count in cell.values()), 0)

    def chart_records(self) -> list[JsonObject]:
        best = self.chart()
        counts = self._count_chart()
        return [
            {
                "start": i,
                "end": j,
                "label": label,
                "best": self.weight(value),
                "count": _json_number(counts.cell(i, j)[label]) if counts else None,
            }
            for i, j in spans(len(self.sentence.words))
            for label, value in best.cell(i, j).items()
            if isinstance(label, str)
        ]

    def _count_chart(self) -> Chart | None:
        """None where counting is past a limit."""
        if self.known_count is None:
            return None
        try:
            return self.chart(COUNT)
        except LimitError:
            return None


def filled_chart(grammar: Binarized, words: tuple[str, ...], semiring: Semiring) -> Chart:
    """A finished chart, from the CKY loop or the array kernel, whichever suits the job's size."""
    if grammar.pairs and (len(grammar.rules) > KERNEL_RULES or len(words) > KERNEL_WORDS):
        from cky.parsers.chart.kernel import ArrayChart

        return ArrayChart(grammar, words, semiring)
    chart = Chart(grammar, words, semiring)
    for _ in cky(chart):
        pass
    return chart
