"""A PCFG with no empty rules, as the arrays that both passes of coarse-to-fine read."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cky.grammar.model import Grammar, Symbol, Word
from cky.parsers.chart.arrays import Array, integers
from cky.parsers.chart.binarize import Binarized, Label
from cky.weights.semirings import BEST

NOTHING = 0  # the label of the right child that a unary rule lacks


class RuleArrays:
    """Rule r is parent[r] → left[r] right[r], with the log probability weight[r].

    The rules are in the order of their parents. Those for single words are in the lexicon.
    """

    def __init__(self, grammar: Grammar) -> None:
        label_id: dict[Label, int] = defaultdict(lambda: len(label_id), {None: NOTHING})
        self.start = label_id[grammar.start]
        self._lexicon: dict[Symbol, dict[int, float | None]] = defaultdict(dict)
        phrase_rules = []
        for rule in grammar.rules:
            if rule.is_lexical:
                self._lexicon[rule.rhs[0]][label_id[rule.lhs]] = rule.weight
            else:
                phrase_rules.append(rule)
        rules = []
        for A, (B, *rest), probability, _ in Binarized(grammar.with_rules(phrase_rules)).rules:
            C = rest[0] if rest else None
            rules.append((label_id[A], label_id[B], label_id[C], BEST.of(probability)))
        for label, number in label_id.items():
            if isinstance(label, Word):  # a word in a longer rule is its own label
                self._lexicon[label][number] = 1.0
        rules.sort()
        self.labels = list(label_id)
        self.parent = integers(rule[0] for rule in rules)
        self.left = integers(rule[1] for rule in rules)
        self.right = integers(rule[2] for rule in rules)
        self.weight = np.array([rule[3] for rule in rules], float)

    def table(self, words: Sequence[str]) -> Array:
        """Log probabilities by [length, start, label], with only the words' own labels filled in.

        NOTHING over no words has probability 1, so a unary rule works as a binary one does.
        """
        table = np.full((len(words) + 1, len(words), len(self.labels)), -math.inf)
        table[0, :, NOTHING] = 0
        for start, word in enumerate(words):
            for label, probability in self._lexicon.get(Word(word), {}).items():
                table[1, start, label] = BEST.of(probability)
        return table


class RuleUses(NamedTuple):
    """Places for rules over spans of one length."""

    rules: Array
    starts: Array
    left_lengths: Array  # the words under the left child; with a unary rule, all of them

    def cells(self, length: int, table: Array) -> tuple[Array, Array, Array]:
        """Where the cells of the parents and of the two children begin in the flattened table."""
        _, i, k = self
        _, n, width = table.shape
        right_start = (i + k) % n  # an empty span at the end has no row of its own
        return (
            (length * n + i) * width,
            (k * n + i) * width,
            ((length - k) * n + right_start) * width,
        )
