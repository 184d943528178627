"""A binarised grammar as NumPy arrays in one semiring, for the kernel."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from cky.parsers.chart.binarize import Binarized, is_word
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import look_up
from cky.parsers.chart.unary_chains import Chains, UnaryClosure
from cky.support.graphs import breadth_first
from cky.weights.semirings import BEST, COST, COUNT, TOTAL, Semiring, Value

Array = NDArray[Any]
T = TypeVar("T")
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
# Counts as Python's integers, which are slow but have no greatest value. With the first, a count
# past 10³⁰⁸ cannot meet an infinite one. The second is slower still, and has no such gap.
INTEGER_COUNT = ArraySemiring(np.add, np.multiply, 0, object)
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
        positions = np.arange(len(keys)).repeat(counts)
        pairs_before = counts.cumsum() - counts
        rows = (self.first[keys] - pairs_before)[positions]
        rows += np.arange(len(rows))
        return positions, rows


class WordEntries(NamedTuple):
    """The cell of one word, before unary rules."""

    labels: Array
    values: Array
    can_begin: Array  # for each right child: can it begin with this word?


def integers(values: Iterable[int]) -> Array:
    return np.fromiter(values, np.intp)


class NumberedGrammar:
    """What the arrays of all semirings share. `ArrayGrammar` explains the names."""

    def __init__(self, grammar: Binarized) -> None:
        self.grammar = grammar
        self._number_labels()
        self._index_binary_rules()
        self._left_corner_parents = self._find_left_corner_parents()
        self._can_begin_cache: dict[frozenset[int], Array] = {}

    def can_begin_with(self, labels: frozenset[int]) -> Array:
        """For each right child: can it begin with one of these labels?"""
        if labels not in self._can_begin_cache:
            above = integers(breadth_first(labels, lambda B: self._left_corner_parents.get(B, ())))
            can_begin = np.zeros(self.right_child_count, bool)
            can_begin[above[above < self.right_child_count]] = True
            self._can_begin_cache[labels] = can_begin
        return self._can_begin_cache[labels]

    def _number_labels(self) -> None:
        right_children = dict.fromkeys(right for _, right in self.grammar.pairs)
        left_children = [left for left, _ in self.grammar.pairs]
        parents = [rule.lhs for rule in self.grammar.rules]
        self.labels = list(dict.fromkeys([*right_children, *left_children, *parents]))
        self.label_id = {label: k for k, label in enumerate(self.labels)}
        self.right_child_count = max(len(right_children), 1)
        self.unary_children = [
            k
            for k, label in enumerate(self.labels)
            if label in self.grammar.units and not is_word(label)
        ]

    def _index_binary_rules(self) -> None:
        label_id = self.label_id
        binary_rules = (rule for rules in self.grammar.pairs.values() for rule in rules)
        self.rules = sorted(binary_rules, key=lambda rule: label_id[rule.rhs[0]])
        self.parent = integers(label_id[rule.lhs] for rule in self.rules)
        self.left = integers(label_id[rule.rhs[0]] for rule in self.rules)
        self.right = integers(label_id[rule.rhs[1]] for rule in self.rules)
        self.rules_by_left = RowIndex.of(self.left, len(self.labels))
        self.parent_order = np.argsort(self.parent, kind="stable")
        self.rules_by_parent = RowIndex.of(self.parent[self.parent_order], len(self.labels))

    def _find_left_corner_parents(self) -> dict[int, set[int]]:
        """For each B, every A with a rule in which B can cover the first word."""
        parents = defaultdict(set)
        for left, parent in zip(self.left.tolist(), self.parent.tolist()):
            parents[left].add(parent)
        for child in self.unary_children:
            units = self.grammar.units[self.labels[child]]
            parents[child].update(self.label_id[unit.rule.lhs] for unit in units)
        return parents


class ArrayGrammar:
    """Labels are numbered, with those that can be a right child first.

    Binary rule r is parent[r] → left[r] right[r], with the value weight[r].
    Unary chain c is chain_parent[c] ⇒* chain_child[c], with the value chain_weight[c].
    """

    def __init__(self, grammar: Binarized, semiring: Semiring, operations: ArraySemiring) -> None:
        self.grammar = grammar
        self.semiring = semiring
        self.operations = operations
        self._numbered = numbered = _once(grammar, NumberedGrammar)
        self.labels = numbered.labels
        self.label_id = numbered.label_id
        self.label_count = len(numbered.labels)
        self.right_child_count = numbered.right_child_count
        self.rules = numbered.rules
        self.parent = numbered.parent
        self.left = numbered.left
        self.right = numbered.right
        self.rules_by_left = numbered.rules_by_left
        self.weight = self._as_array(semiring.of(rule.weight) for rule in self.rules)
        self._index_unary_chains()
        self._find_phrasal_labels()
        self._word_cache: dict[str, WordEntries] = {}
        self._chain_cache: dict[int, tuple[Array, Array]] = {}

    def _index_unary_chains(self) -> None:
        self.chains = _once(self.grammar, _unary_chains, self.semiring)  # by child
        cells = [chains.values for chains in self.chains.values()]
        self.chain_child = integers(self.chains).repeat(integers(map(len, cells)))
        self.chain_parent = integers(self.label_id[parent] for cell in cells for parent in cell)
        self.chain_weight = self._as_array(weight for cell in cells for weight in cell.values())
        self.chains_by_child = RowIndex.of(self.chain_child, self.label_count)

    def _find_phrasal_labels(self) -> None:
        """A label is phrasal if it can cover more than one word."""
        self.is_phrasal = np.zeros(self.label_count, bool)
        self.is_phrasal[self.parent] = True
        chains_over_phrases = self.is_phrasal[self.chain_child]
        self.is_phrasal[self.chain_parent[chains_over_phrases]] = True
        self.right_is_phrasal = self.is_phrasal[self.right]  # for each rule

    def _as_array(self, values: Iterable[Value]) -> Array:
        finite = [LOG_ZERO if value == -math.inf else value for value in values]
        return np.array(finite, self.operations.dtype)

    def rules_of(self, parent: int) -> Array:
        return self._numbered.parent_order[self._numbered.rules_by_parent.rows(parent)]

    def chains_below(self, parent: int) -> tuple[Array, Array]:
        """The children and values of the parent's chains. The first is the chain of no rules."""
        if parent not in self._chain_cache:
            chains = np.flatnonzero((self.chain_parent == parent) & (self.chain_child != parent))
            children = np.append(parent, self.chain_child[chains])
            weights = np.append(self.semiring.one, self.chain_weight[chains])
            self._chain_cache[parent] = children, weights
        return self._chain_cache[parent]

    def word_chart(self, word: str) -> Chart:
        chart = Chart(self.grammar, [word], self.semiring)
        list(look_up(chart, 0))
        return chart

    def word_entries(self, word: str) -> WordEntries:
        if word in self._word_cache:
            return self._word_cache[word]
        cell = self.word_chart(word).cell(0, 1)
        labels = integers(self.label_id[label] for label in cell)
        can_begin = self._numbered.can_begin_with(frozenset(labels.tolist()))
        entries = WordEntries(labels, self._as_array(cell.values()), can_begin)
        if cell:  # caching unknown words would let the cache grow without bound
            self._word_cache[word] = entries
        return entries


def _unary_chains(grammar: Binarized, semiring: Semiring) -> dict[int, Chains]:
    numbered = _once(grammar, NumberedGrammar)
    closure = UnaryClosure(grammar, semiring)
    return {B: closure.chains_above(numbered.labels[B]) for B in numbered.unary_children}


def _once(grammar: Binarized, build: Callable[..., T], *arguments: Hashable) -> T:
    """build(grammar, *arguments), which the grammar remembers."""
    key = (build, *arguments)
    if key not in grammar.memo:
        grammar.memo[key] = build(grammar, *arguments)
    return grammar.memo[key]


def array_grammar(
    grammar: Binarized, semiring: Semiring, operations: ArraySemiring
) -> ArrayGrammar:
    """The grammar's arrays, which are built once for each semiring."""
    return _once(grammar, ArrayGrammar, semiring, operations)
