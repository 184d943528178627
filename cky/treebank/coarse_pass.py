"""The coarse pass: find the uses of rules that are in a good parse of the coarse grammar.

Tables are indexed by [length, start, label], where length is the number of words in the span.

inside    the log probability of an entry's best subtree
outside   that of the best way to complete it to a parse
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cky.parsers.chart.arrays import Array
from cky.treebank.rule_arrays import NOTHING, RuleArrays, RuleUses

ROUNDING = 1e-9  # by which two sums of the same logs can differ


class Survivors(NamedTuple):
    """Those of one length."""

    binary: RuleUses
    unary: RuleUses


class RuleSet:
    """Some rules of a grammar, in the order of their parents."""

    def __init__(self, grammar: RuleArrays, chosen: Array) -> None:
        self.rules = np.flatnonzero(chosen)
        self.parent = grammar.parent[chosen]
        self.left = grammar.left[chosen]
        self.right = grammar.right[chosen]
        self.weight = grammar.weight[chosen]
        self._parents, self._firsts = np.unique(self.parent, return_index=True)

    def improve(self, cells: Array, scores: Array) -> bool:
        """cells[start, A] = the max of itself and scores[start, rule of A]. Did any cell rise?"""
        old = cells[:, self._parents]
        new = np.maximum(old, np.maximum.reduceat(scores, self._firsts, axis=1))
        cells[:, self._parents] = new
        return bool((new > old).any())


class CoarseGrammar:
    def __init__(self, arrays: RuleArrays) -> None:
        self.arrays = arrays
        self.unary = RuleSet(arrays, arrays.right == NOTHING)
        self.binary = RuleSet(arrays, arrays.right != NOTHING)
        is_phrase = np.isin(np.arange(len(arrays.labels)), arrays.parent)
        # Only these binary rules can have more than one word under each child.
        self.inner = np.flatnonzero(is_phrase[self.binary.left] & is_phrase[self.binary.right])


class CoarsePass:
    """Making it runs Viterbi CKY, with all the spans of one length at once."""

    def __init__(self, grammar: CoarseGrammar, words: Sequence[str]) -> None:
        self.grammar = grammar
        self.n = n = len(words)
        self.root = (n, 0, grammar.arrays.start)
        self.look_ups = 0
        self.inside = grammar.arrays.table(words)
        self._rule_scores: dict[
            int, Array
        ] = {}  # length -> [start, binary rule], at its best split
        # The children's scores for each inner rule: by [length, start] and by [length, end].
        self._lefts = np.empty((n + 1, n + 1, len(grammar.inner)))
        self._rights = np.empty_like(self._lefts)
        for length in range(1, n + 1):
            self._fill(length)

    def _cells(self, table: Array, length: int) -> Array:
        return table[length, : self.n - length + 1]

    def _fill(self, length: int) -> None:
        binary, unary, inner = self.grammar.binary, self.grammar.unary, self.grammar.inner
        cells = self._cells(self.inside, length)
        if length > 1:
            self._rule_scores[length] = self._best_splits(length) + binary.weight
            binary.improve(cells, self._rule_scores[length])
        while unary.improve(cells, cells.take(unary.left, axis=1) + unary.weight):
            pass
        self._lefts[length, : len(cells)] = cells.take(binary.left[inner], axis=1)
        self._rights[length, length:] = cells.take(binary.right[inner], axis=1)

    def _best_splits(self, length: int) -> Array:
        """[start, A → B C]: the max over the splits of inside(B) + inside(C)."""
        binary, inner = self.grammar.binary, self.grammar.inner
        starts = self.n - length + 1

        def split_after(k: int) -> Array:
            B = self.inside[k, :starts].take(binary.left, axis=1)
            C = self.inside[length - k, k : k + starts].take(binary.right, axis=1)
            self.look_ups += B.size
            return B + C

        best = split_after(1)
        if length > 2:
            best = np.maximum(best, split_after(length - 1))
        if length > 3:
            sums = self._lefts[2 : length - 1, :starts] + self._rights[length - 2 : 1 : -1, length:]
            self.look_ups += sums.size
            best[:, inner] = np.maximum(best[:, inner], sums.max(axis=0))
        return best

    def survivors(self, threshold: float) -> dict[int, Survivors]:
        """By length, the uses whose best parse has `threshold` times the top probability, or more.

        The best parse of a survivor has only survivors, so outside scores go down only by those.
        """
        if self.inside[self.root] == -math.inf:
            return {}
        lowest = self.inside[self.root] + math.log(threshold) - ROUNDING
        outside = np.full_like(self.inside, -math.inf)
        outside[self.root] = 0
        found = {}
        for length in range(self.n, 0, -1):
            unary = self._pass_down_unary_rules(outside, length, lowest)
            binary = self._pass_down_binary_rules(outside, length, lowest)
            found[length] = Survivors(binary, unary)
        return found

    def _pass_down_unary_rules(self, outside: Array, length: int, lowest: float) -> RuleUses:
        """For A → B: outside(B) = the max of outside(A) + weight."""
        unary = self.grammar.unary
        cells = self._cells(outside, length)
        below = self._cells(self.inside, length).take(unary.left, axis=1)
        while True:
            above = cells.take(unary.parent, axis=1) + unary.weight
            starts, rules = _places(above + below >= lowest)
            children = (starts, unary.left[rules])
            if not (above[starts, rules] > cells[children]).any():
                return RuleUses(unary.rules[rules], starts, np.full_like(starts, length))
            np.maximum.at(cells, children, above[starts, rules])

    def _pass_down_binary_rules(self, outside: Array, length: int, lowest: float) -> RuleUses:
        """For A → B C: outside(B) = the max of outside(A) + weight + inside(C). Likewise for C."""
        binary = self.grammar.binary
        above = self._cells(outside, length).take(binary.parent, axis=1)
        starts, rules = _places(above + self._rule_scores.get(length, -math.inf) >= lowest)
        uses = RuleUses(binary.rules[rules], starts, np.arange(1, length)[:, None])
        _, left_cells, right_cells = uses.cells(length, self.inside)
        B = left_cells + binary.left[rules]
        C = right_cells + binary.right[rules]
        self.look_ups += B.size
        inside = self.inside.reshape(-1)
        best_parses = above[starts, rules] + binary.weight[rules] + inside[B] + inside[C]
        good = splits, kept = _places(best_parses >= lowest)
        for child in (B[good], C[good]):
            np.maximum.at(outside.reshape(-1), child, best_parses[good] - inside[child])
        return RuleUses(uses.rules[kept], starts[kept], splits + 1)


def _places(mask: Array) -> tuple[Array, Array]:
    """The rows and columns that are true. This is several times as fast as np.nonzero."""
    return np.divmod(np.flatnonzero(mask), mask.shape[1])
