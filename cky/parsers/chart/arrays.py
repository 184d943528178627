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
from cky.support.graphs import breadth_first
from cky.weights.semirings import BEST, COST, COUNT, TOTAL, Semiring, Value

Array = NDArray[Any]
LOG_ZERO = -1e30  # it is finite, so that an entry of probability 0 differs from no entry


class ArraySemiring(NamedTuple):
    """A semiring's operations on whole arrays. `zero` stands for no entry."""

    plus: np.ufunc
    times: np.ufunc
    zero: float
    dtype: type = np.float64


FLOAT_SEMIRINGS = {
    BEST: ArraySemiring(np.maximum, np.add, -math.inf),
    COST: ArraySemiring(np.minimum, np.add, math.inf),
    TOTAL: ArraySemiring(np.logaddexp, np.add, -math.inf),
    COUNT: ArraySemiring(np.add, np.multiply, 0),
}
# Counts as Python's integers, which are slow but have no greatest value.
EXACT_COUNT = ArraySemiring(
    np.frompyfunc(COUNT.plus, 2, 1), np.frompyfunc(COUNT.times, 2, 1), 0, object
)


class RowIndex(NamedTuple):
    """Rows sorted by a key: those of key x are first[x], ..., first[x] + counts[x] - 1."""

    first: Array
    counts: Array

    @classmethod
    def of(cls, sorted_keys: Array, key_count: int) -> "RowIndex":
        counts = np.bincount(sorted_keys, minlength=key_count)
        return cls(np.cumsum(counts) - counts, counts)

    def rows(self, key: int) -> slice:
        return slice(self.first[key], self.first[key] + self.counts[key])

    def join(self, keys: Array) -> tuple[Array, Array]:
        """Pair each key with each of its rows. Returns the positions in `keys`, and the rows."""
        counts = self.counts[keys]
        positions = np.repeat(np.arange(len(keys)), counts)
        pairs_before = np.cumsum(counts) - counts
        rows = np.arange(len(positions)) + (self.first[keys] - pairs_before)[positions]
        return positions, rows


class WordEntries(NamedTuple):
    """The cell of one word, before unary rules."""

    labels: Array
    values: Array
    can_begin: Array  # for each right child: can it begin with this word?


def integers(values: Iterable[int]) -> Array:
    return np.fromiter(values, np.intp)


class ArrayGrammar:
    """Labels are numbered, with those that can be a right child first.

    Binary rule r is parent[r] → left[r] right[r], with the value weight[r].
    Unary chain c is chain_parent[c] ⇒* chain_child[c], with the value chain_weight[c].
    """

    def __init__(self, grammar: Binarized, semiring: Semiring, operations: ArraySemiring) -> None:
        self.grammar = grammar
        self.semiring = semiring
        self.operations = operations
        self._number_labels()
        self._index_binary_rules()
        self._close_unary_rules()
        self._find_phrasal_labels()
        self._left_corner_parents = _left_corner_parents(grammar)
        self._right_children_cache: dict[Label, Array] = {}
        self._word_cache: dict[str, WordEntries] = {}

    def _number_labels(self) -> None:
        right_children = dict.fromkeys(right for _, right in self.grammar.pairs)
        left_children = [left for left, _ in self.grammar.pairs]
        self.labels = list(dict.fromkeys([*right_children, *left_children, *self.grammar.by_lhs]))
        self.label_id = {label: k for k, label in enumerate(self.labels)}
        self.label_count = len(self.labels)
        self.right_child_count = max(len(right_children), 1)

    def _index_binary_rules(self) -> None:
        label_id = self.label_id
        binary_rules = (rule for rules in self.grammar.pairs.values() for rule in rules)
        self.rules = sorted(binary_rules, key=lambda rule: label_id[rule.rhs[0]])
        self.parent = integers(label_id[rule.lhs] for rule in self.rules)
        self.left = integers(label_id[rule.rhs[0]] for rule in self.rules)
        self.right = integers(label_id[rule.rhs[1]] for rule in self.rules)
        self.weight = self._as_array(self.semiring.of(rule.weight) for rule in self.rules)
        self.rules_by_left = RowIndex.of(self.left, self.label_count)
        self._parent_order = np.argsort(self.parent, kind="stable")
        self._rules_by_parent = RowIndex.of(self.parent[self._parent_order], self.label_count)

    def _close_unary_rules(self) -> None:
        """The plain CKY works out what one entry of value `one` leads to within its cell."""
        self.chain_charts: dict[int, Chart] = {}  # by child; they hold the chains' backpointers
        children = []
        parents = []
        weights = []
        for child, label in enumerate(self.labels):
            if label not in self.grammar.units or is_word(label):
                continue
            chart = Chart(self.grammar, [""], self.semiring)
            chart.cell(0, 1)[label] = self.semiring.one
            list(unaries(chart, 0, 1))
            self.chain_charts[child] = chart
            for parent, weight in chart.cell(0, 1).items():
                children.append(child)
                parents.append(self.label_id[parent])
                weights.append(weight)
        self.chain_child = integers(children)
        self.chain_parent = integers(parents)
        self.chain_weight = self._as_array(weights)
        self.chains_by_child = RowIndex.of(self.chain_child, self.label_count)

    def _find_phrasal_labels(self) -> None:
        """A label is phrasal if it can cover more than one word."""
        self.is_phrasal = np.zeros(self.label_count, bool)
        self.is_phrasal[self.parent] = True
        chains_over_phrases = self.is_phrasal[self.chain_child]
        self.is_phrasal[self.chain_parent[chains_over_phrases]] = True

    def _as_array(self, values: Iterable[Value]) -> Array:
        finite = [LOG_ZERO if value == -math.inf else value for value in values]
        return np.array(finite, self.operations.dtype)

    def rules_of(self, parent: int) -> Array:
        return self._parent_order[self._rules_by_parent.rows(parent)]

    def word_chart(self, word: str) -> Chart:
        chart = Chart(self.grammar, [word], self.semiring)
        list(look_up(chart, 0))
        return chart

    def word_entries(self, word: str) -> WordEntries:
        if word in self._word_cache:
            return self._word_cache[word]
        cell = self.word_chart(word).cell(0, 1)
        labels = integers(self.label_id[label] for label in cell)
        can_begin = np.zeros(self.right_child_count, bool)
        can_begin[labels[labels < self.right_child_count]] = True
        for label in self._left_corner_parents.get(Word(word), ()):
            can_begin[self._right_children_beginning_with(label)] = True
        entries = WordEntries(labels, self._as_array(cell.values()), can_begin)
        if cell:  # caching unknown words would let the cache grow without bound
            self._word_cache[word] = entries
        return entries

    def _right_children_beginning_with(self, label: Label) -> Array:
        if label not in self._right_children_cache:
            ancestors = breadth_first(
                [label], lambda child: self._left_corner_parents.get(child, ())
            )
            ids = integers(self.label_id[ancestor] for ancestor in ancestors)
            self._right_children_cache[label] = ids[ids < self.right_child_count]
        return self._right_children_cache[label]


def _left_corner_parents(grammar: Binarized) -> dict[Label, set[Label]]:
    """For each symbol, the left sides of the rules in which only nullable symbols precede it."""
    parents: dict[Label, set[Label]] = defaultdict(set)
    for rule in grammar.grammar.rules:
        for symbol in rule.rhs:
            parents[symbol].add(rule.lhs)
            if symbol not in grammar.nullable:
                break
    return parents


def array_grammar(
    grammar: Binarized, semiring: Semiring, operations: ArraySemiring
) -> ArrayGrammar:
    """The grammar's arrays, which are built once for each semiring."""
    if (semiring, operations) not in grammar.memo:
        grammar.memo[semiring, operations] = ArrayGrammar(grammar, semiring, operations)
    return grammar.memo[semiring, operations]
