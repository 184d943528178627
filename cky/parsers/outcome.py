"""What a parser found. Each figure is worked out when it is first asked for."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from nltk import Tree

from cky.errors import LimitError
from cky.grammar.analysis import for_words
from cky.grammar.annotation import unannotate
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.chart.binarize import Binarized, binarized
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import cky, spans
from cky.parsers.chart.forest import Forest
from cky.support.caching import cached_property
from cky.support.numbers import clean, from_log
from cky.support.trees import brackets
from cky.weights.semirings import COUNT, TOTAL, Semiring, Value

KERNEL_RULES, KERNEL_WORDS = 300, 20  # past either, arrays are quicker than the readable CKY
HUGE_CATEGORIES = 8_000  # past this, cutting the grammar down to the sentence's words pays


class Outcome:
    """A figure that the algorithm does not compute is None."""

    stopped = ""  # why a search ended early: "limit", "loop" or "greedy"

    def __init__(self, grammar: Grammar, sentence: Sentence) -> None:
        self.grammar = grammar
        self.sentence = sentence

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        """Trees in the grammar's symbols, with their values in its semiring, best first."""
        raise NotImplementedError

    def sum(self, semiring: Semiring) -> Value | None:
        """COUNT or TOTAL over all the trees, of which there is at least one."""
        return None

    def entries(self) -> list[dict[str, Any]] | None:
        return None

    @cached_property
    def first(self) -> tuple[Tree, Value] | None:
        return next(self.derivations(), None)

    @property
    def accepted(self) -> bool | None:
        return True if self.first else None if self.stopped else False

    @property
    def best_value(self) -> Value | None:
        return self.first[1] if self.first and not self.stopped else None

    @cached_property
    def count(self) -> int | float | None:
        return None if self.stopped else self.sum(COUNT) if self.accepted else 0

    @cached_property
    def known_count(self) -> int | float | None:
        """The count; or None where that is past a limit, so that the rest can be shown."""
        try:
            return self.count
        except LimitError:
            return None

    @cached_property
    def log_total(self) -> float | None:
        defined = self.grammar.weights == "probability" and self.accepted and not self.stopped
        return self.sum(TOTAL) if defined else None

    def weight(self, value: Value | None) -> float | None:
        """A value as the user's kind of weight."""
        if value is None or self.grammar.weights == "none":
            return None
        return clean(value) if self.grammar.weights == "cost" else from_log(value)

    def trees(self, k: int) -> list[tuple[Tree, Value]]:
        """The k best trees over the user's own words."""
        found = itertools.islice(self.derivations(), max(k, 0))
        return [(self.restored(tree) if self.grammar.treebank else tree, v) for tree, v in found]

    def restored(self, tree: Tree) -> Tree:
        tree, tokens = unannotate(tree), iter(self.sentence.tokens)
        for path in tree.treepositions("leaves"):
            tree[path] = next(tokens)
        return tree

    def record(self, k: int = 1) -> dict[str, Any]:
        """The result as `cky parse --json` prints it."""
        log_best = self.best_value if self.grammar.weights == "probability" else None
        return {
            "tokens": list(self.sentence.tokens),
            "accepted": self.accepted,
            "count": _finite(self.known_count),
            "best": self.weight(self.best_value),
            "total": _finite(self.weight(self.log_total)),
            "log_best": None if log_best == -math.inf else log_best,
            "trees": [{"tree": brackets(t), "weight": self.weight(v)} for t, v in self.trees(k)],
            "chart": self.entries(),
            "unknown": list(self.sentence.unknown),
            "stopped": self.stopped or None,
        }


def _finite(number: float | None) -> float | str | None:
    return "infinite" if number == math.inf else number


class CkyOutcome(Outcome):
    def __init__(self, grammar: Grammar, sentence: Sentence) -> None:
        super().__init__(grammar, sentence)
        self._charts: dict[Semiring, Chart] = {}

    @cached_property
    def _binarized(self) -> Binarized:
        if len(self.grammar.by_lhs) < HUGE_CATEGORIES:
            return binarized(self.grammar)
        return Binarized(for_words(self.grammar, self.sentence.words))

    def chart(self, semiring: Semiring | None = None) -> Chart:
        """The finished chart; by default that of the best values."""
        semiring = semiring or self.grammar.semiring
        if semiring not in self._charts:
            self._charts[semiring] = filled(self._binarized, self.sentence.words, semiring)
        return self._charts[semiring]

    @cached_property
    def forest(self) -> Forest:
        return Forest(self.chart())

    def derivations(self) -> Iterator[tuple[Tree, Value]]:
        return iter(()) if self.sentence.unknown else self.forest.ranked(self.chart().root)

    def sum(self, semiring: Semiring) -> Value | None:
        return self.chart(semiring).value(self.chart(semiring).root)

    @property
    def _counts(self) -> Chart | None:
        try:
            return None if self.known_count is None else self.chart(COUNT)
        except LimitError:
            return None

    def entries(self) -> list[dict[str, Any]]:
        best, counts = self.chart(), self._counts
        return [
            {
                "start": i,
                "end": j,
                "label": label,
                "best": self.weight(best.cell(i, j)[label]),
                "count": _finite(counts.cell(i, j)[label]) if counts else None,
            }
            for i, j in spans(len(self.sentence.words))
            for label in best.cell(i, j)
            if isinstance(label, str)
        ]


def filled(grammar: Binarized, words: tuple[str, ...], semiring: Semiring) -> Chart:
    """A finished chart, from whichever of the two CKYs suits the size of the job."""
    if grammar.pairs and (len(grammar.rules) > KERNEL_RULES or len(words) > KERNEL_WORDS):
        from cky.parsers.chart.kernel import ArrayChart

        return ArrayChart(grammar, words, semiring)
    chart = Chart(grammar, words, semiring)
    for _ in cky(chart):
        pass
    return chart
