"""A binarised grammar as NumPy arrays in one semiring, for the kernel."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cky.grammar.model import Word
from cky.parsers.chart.binarize import Binarized, Label, is_word
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import look_up, unaries
from cky.support.graphs import reach
from cky.weights.semirings import BEST, COST, COUNT, TOTAL, Semiring, Value

Array = NDArray[Any]
NEVER = -1e30  # stands for log 0, so that an entry of probability 0 differs from no entry


class Algebra(NamedTuple):
    plus: Any
    times: Any
    zero: float
    dtype: Any = np.float64


ALGEBRAS = {
    BEST: Algebra(np.maximum, np.add, -math.inf),
    COST: Algebra(np.minimum, np.add, math.inf),
    TOTAL: Algebra(np.logaddexp, np.add, -math.inf),
    COUNT: Algebra(np.add, np.multiply, 0),
}
EXACT_COUNT = Algebra(np.frompyfunc(COUNT.plus, 2, 1), np.frompyfunc(COUNT.times, 2, 1), 0, object)


class Runs(NamedTuple):
    """Rows sorted by a key: those of key x are first[x], ..., first[x] + sizes[x] - 1."""

    first: Array
    sizes: Array

    @classmethod
    def of(cls, sorted_keys: Array, size: int) -> "Runs":
        sizes = np.bincount(sorted_keys, minlength=size)
        return cls(np.cumsum(sizes) - sizes, sizes)

    def expand(self, keys: Array) -> tuple[Array, Array]:
        """For all rows of all the keys: the key's place in `keys`, and the row."""
        sizes = self.sizes[keys]
        owner = np.repeat(np.arange(len(keys)), sizes)
        return owner, np.arange(len(owner)) + (self.first[keys] - np.cumsum(sizes) + sizes)[owner]


def integers(values: Iterable[int]) -> Array:
    return np.fromiter(values, np.intp)


class Arrays:
    """Labels are numbered so that those which can be a right part come first."""

    def __init__(self, grammar: Binarized, semiring: Semiring, algebra: Algebra) -> None:
        self.grammar, self.semiring, self.algebra = grammar, semiring, algebra
        rights = dict.fromkeys(pair[1] for pair in grammar.pairs)
        self.labels = list(
            {**rights, **dict.fromkeys([*(p[0] for p in grammar.pairs), *grammar.by_lhs])}
        )
        self.number = number = {label: k for k, label in enumerate(self.labels)}
        self.size, self.rights = len(self.labels), max(len(rights), 1)

        pairs = (rule for rules in grammar.pairs.values() for rule in rules)
        self.rules = sorted(pairs, key=lambda rule: number[rule.rhs[0]])
        self.parent = integers(number[rule.lhs] for rule in self.rules)
        self.left = integers(number[rule.rhs[0]] for rule in self.rules)
        self.right = integers(number[rule.rhs[1]] for rule in self.rules)
        self.weight = self.values(semiring.of(rule.weight) for rule in self.rules)
        self.by_left = Runs.of(self.left, self.size)
        self.parent_order = np.argsort(self.parent, kind="stable")
        self.by_parent = Runs.of(self.parent[self.parent_order], self.size)

        self._close_unaries()
        self._index_first_words()
        self._words: dict[str, tuple[Array, Array, Array]] = {}

    def values(self, values: Iterable[Value]) -> Array:
        return np.array([NEVER if v == -math.inf else v for v in values], self.algebra.dtype)

    def _close_unaries(self) -> None:
        """Let the readable CKY work out what one entry of value `one` leads to within its cell."""
        self.chains: dict[int, Chart] = {}
        rows: list[tuple[int, int, Value]] = []
        for child, label in enumerate(self.labels):
            if label in self.grammar.units and not is_word(label):
                self.chains[child] = chart = Chart(self.grammar, [""], self.semiring)
                chart.cell(0, 1)[label] = self.semiring.one
                list(unaries(chart, 0, 1))
                rows += [(child, self.number[a], value) for a, value in chart.cell(0, 1).items()]
        self.chain_child = integers(row[0] for row in rows)
        self.chain_parent = integers(row[1] for row in rows)
        self.chain_weight = self.values(row[2] for row in rows)
        self.by_child = Runs.of(self.chain_child, self.size)

    def _index_first_words(self) -> None:
        self._begins: dict[Label, set[Label]] = defaultdict(set)
        for rule in self.grammar.grammar.rules:
            for symbol in rule.rhs:
                self._begins[symbol].add(rule.lhs)
                if symbol not in self.grammar.empty:
                    break
        self._openings: dict[Label, Array] = {}
        self.phrasal = np.zeros(self.size, bool)  # can the label cover more than one word?
        self.phrasal[self.parent] = True
        self.phrasal[self.chain_parent[self.phrasal[self.chain_child]]] = True

    def _opened_by(self, label: Label) -> Array:
        if label not in self._openings:
            above = reach([label], lambda other: self._begins.get(other, ()))
            self._openings[label] = integers(
                n for a in above if (n := self.number[a]) < self.rights
            )
        return self._openings[label]

    def word_chart(self, word: str) -> Chart:
        chart = Chart(self.grammar, [word], self.semiring)
        list(look_up(chart, 0))
        return chart

    def word(self, word: str) -> tuple[Array, Array, Array]:
        """A word's labels, their values, and a mask of the right parts that can begin with it."""
        if word not in self._words:
            cell = self.word_chart(word).cell(0, 1)
            labels = integers(self.number[label] for label in cell)
            opens = np.zeros(self.rights, bool)
            opens[labels[labels < self.rights]] = True
            for label in self._begins.get(Word(word), ()):
                opens[self._opened_by(label)] = True
            if not cell:  # unknown words are not remembered: there is no end to them
                return labels, self.values([]), opens
            self._words[word] = labels, self.values(cell.values()), opens
        return self._words[word]


def arrays(grammar: Binarized, semiring: Semiring, algebra: Algebra) -> Arrays:
    if (semiring, algebra) not in grammar.memo:
        grammar.memo[semiring, algebra] = Arrays(grammar, semiring, algebra)
    return grammar.memo[semiring, algebra]
