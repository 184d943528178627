"""The fine pass: Viterbi CKY that tries a rule only where its coarse rule has survived."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from nltk import Tree

from cky.grammar.model import Word
from cky.parsers.chart.arrays import Array, RowIndex, integers
from cky.parsers.chart.binarize import Helper, Label
from cky.support.trees import fold
from cky.treebank.coarse_pass import Survivors
from cky.treebank.projection import coarse_category
from cky.treebank.rule_arrays import NOTHING, RuleArrays, RuleUses


class Trials(NamedTuple):
    """Rules A → B C to try. A slot is a place in the flattened table."""

    weight: Array
    A: Array  # slots, as are B and C
    B: Array
    C: Array


class FineGrammar:
    """A grammar's rules, indexed by their coarse rules."""

    def __init__(self, arrays: RuleArrays, coarse: RuleArrays) -> None:
        self.arrays = arrays
        number = {rule: r for r, rule in enumerate(_coarse_rules(coarse))}
        coarse_rules = integers(number[rule] for rule in _coarse_rules(arrays))
        order = np.argsort(coarse_rules, kind="stable")
        self._by_coarse_rule = RowIndex.of(coarse_rules[order], len(coarse.parent))
        self._weight = arrays.weight[order]
        self._labels = (arrays.parent[order], arrays.left[order], arrays.right[order])

    def refinements(self, coarse: RuleUses, length: int, table: Array) -> Trials:
        """The fine rules of each coarse one, in the same place."""
        uses, rules = self._by_coarse_rule.join(coarse.rules)
        cells = coarse.cells(length, table)
        A, B, C = (cell[uses] + label[rules] for cell, label in zip(cells, self._labels))
        return Trials(self._weight[rules], A, B, C)


def _coarse_rules(arrays: RuleArrays) -> list[tuple[Label, ...]]:
    names = [_coarse_name(label) for label in arrays.labels]
    rules = zip(arrays.parent.tolist(), arrays.left.tolist(), arrays.right.tolist())
    return [(names[A], names[B], names[C]) for A, B, C in rules]


def _coarse_name(label: Label) -> Label:
    if isinstance(label, Helper):
        return (Helper, *map(_coarse_name, label.symbols))
    return coarse_category(label) if isinstance(label, str) else label


class FinePass:
    """Making it fills the table."""

    def __init__(
        self, grammar: FineGrammar, words: Sequence[str], survivors: Mapping[int, Survivors]
    ) -> None:
        self.arrays = grammar.arrays
        self.words = words
        self.look_ups = 0
        table = self.arrays.table(words)
        self._shape = table.shape
        self._root = int(np.ravel_multi_index((len(words), 0, self.arrays.start), table.shape))
        self._inside = table.reshape(-1)
        self._left_child = np.zeros(table.size, np.intp)  # the backpointers; 0 above a word
        self._right_child = np.zeros(table.size, np.intp)
        for length in sorted(survivors):
            binary, unary = (grammar.refinements(uses, length, table) for uses in survivors[length])
            self.look_ups += len(binary.weight)
            self._apply(binary)
            while self._apply(unary):
                pass

    def _apply(self, trials: Trials) -> bool:
        """inside(A) = the max of weight + inside(B) + inside(C). Did any entry rise?"""
        weight, A, B, C = trials
        inside = self._inside
        scores = weight + inside[B] + inside[C]
        old = inside[A]
        np.maximum.at(inside, A, scores)
        best = np.flatnonzero((scores > old) & (scores == inside[A]))
        self._left_child[A[best]] = B[best]
        self._right_child[A[best]] = C[best]
        return len(best) > 0

    @property
    def entries(self) -> int:
        return int(np.isfinite(self._inside.reshape(self._shape)[1:]).sum())

    def best(self) -> tuple[Tree, float] | None:
        """The best parse that is left, and its log probability."""
        if self._inside[self._root] == -math.inf:
            return None
        [tree] = fold(self._root, self._children, self._nodes)
        return tree, float(self._inside[self._root])

    def _children(self, slot: int) -> list[int]:
        children = (int(self._left_child[slot]), int(self._right_child[slot]))
        return [child for child in children if child % len(self.arrays.labels) != NOTHING]

    def _nodes(self, slot: int, below: list[list[Tree | str]]) -> list[Tree | str]:
        """What an entry adds to its parent: a node, a word, or the children of a helper."""
        span, number = divmod(slot, len(self.arrays.labels))
        label = self.arrays.labels[number]
        children = [node for nodes in below for node in nodes]
        children = children or [self.words[span % len(self.words)]]
        return children if isinstance(label, Helper | Word) else [Tree(label, children)]
