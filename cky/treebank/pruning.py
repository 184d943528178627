"""Pruning for the array kernel: beams, and coarse-to-fine.

length         the number of words that a cell covers
slot           an entry's place among the cells of one length: start * label_count + label
inside         the log probability of an entry's best subtree
outside        that of the best way to complete it to a parse
max-marginal   inside + outside: that of the best parse with the entry in it
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from cky.grammar.annotation import PART, base_category
from cky.parsers.chart.arrays import Array, ArrayGrammar, integers
from cky.parsers.chart.binarize import Label
from cky.parsers.chart.kernel import ActiveItems, ArrayChart, Pruner
from cky.treebank.estimate import GLUE_PIECE, GLUE_SEQUENCE

NO_PROJECTION = -1
GLUE = -2  # the projection of the last resort, which a coarse parse makes needless


def beam(width: int, counts: Mapping[str, int]) -> Pruner:
    """Keep the best entries of each cell. Single words and the top cell keep everything.

    Entries are ranked by inside probability × the count of their category in training.
    """

    def keep(chart: ArrayChart, length: int, slots: Array, values: Array) -> Array:
        if length in (1, len(chart.words)):
            return np.ones(len(slots), bool)
        starts, labels = np.divmod(slots, chart.arrays.label_count)  # the starts ascend
        priors = [counts.get(str(chart.arrays.labels[label]), 0) for label in labels]
        with np.errstate(divide="ignore"):
            merits = values + np.log(priors)
        best_first_by_cell = np.lexsort((-merits, starts))
        first_of_cell = starts.searchsorted(starts)
        rank_in_cell = np.empty(len(slots), np.intp)
        rank_in_cell[best_first_by_cell] = np.arange(len(slots)) - first_of_cell
        return rank_in_cell < width

    return keep


class Pruning(NamedTuple):
    pruner: Pruner | None
    look_ups: int = 0  # of rules, that it took to make the pruner


def coarse_to_fine(coarse: ArrayChart, threshold: float) -> Pruning:
    """Keep an entry if its coarse max-marginal is at least `threshold` times the best parse's.

    If the coarse grammar has no parse, nothing is pruned.
    """
    best = coarse.value(coarse.root)
    if best is None:
        return Pruning(None, coarse.look_ups)
    marginals, outside_look_ups = max_marginals(coarse)
    lowest = best + math.log(threshold)

    def keep(chart: ArrayChart, length: int, slots: Array, values: Array) -> Array:
        starts, labels = np.divmod(slots, chart.arrays.label_count)
        coarse_labels = _projection(chart.arrays, coarse.arrays)[labels]
        kept = coarse_labels == NO_PROJECTION
        projected = coarse_labels >= 0
        coarse_slots = starts * coarse.arrays.label_count + coarse_labels
        kept[projected] = marginals[length][coarse_slots[projected]] >= lowest
        return kept

    return Pruning(keep, coarse.look_ups + outside_look_ups)


def max_marginals(chart: ArrayChart) -> tuple[dict[int, Array], int]:
    """Length -> slot -> max-marginal, by an outside pass from the longest cell down.

    Also the look-ups that the pass needs: only those for a parent that is in some parse.
    """
    arrays = chart.arrays
    n = len(chart.words)
    outside = {
        length: np.full((n - length + 1) * arrays.label_count, -math.inf)
        for length in range(1, n + 1)
    }
    outside[n][arrays.label_id[chart.root.label]] = 0.0
    active = {
        length: chart.active_items(length, *entries) for length, entries in chart.entries.items()
    }
    marginals = {}
    look_ups = 0
    for length in range(n, 0, -1):
        _pass_down_unary_chains(arrays, outside[length])
        slots, inside = chart.entries[length]
        marginals[length] = np.full(len(outside[length]), -math.inf)
        marginals[length][slots] = inside + outside[length][slots]
        for left_length, items, right_inside in chart.splits(length, active):
            look_ups += int(np.isfinite(marginals[length].take(items.target)).sum())
            _pass_down_binary_rules(arrays, outside, length, left_length, items, right_inside)
    return marginals, look_ups


def _pass_down_unary_chains(arrays: ArrayGrammar, outside: Array) -> None:
    """outside(B) = max over the chains A ⇒ B of outside(A) + weight"""
    by_label = outside.reshape(-1, arrays.label_count).T
    from_parents = by_label[arrays.chain_parent] + arrays.chain_weight[:, None]
    np.maximum.at(by_label, arrays.chain_child, from_parents)


def _pass_down_binary_rules(
    arrays: ArrayGrammar,
    outside: dict[int, Array],
    length: int,
    left_length: int,
    items: ActiveItems,
    right_inside: Array,
) -> None:
    """For A → B C: outside(B) = max of outside(A) + inside(C) + weight, and likewise for C."""
    parent_outside = outside[length].take(items.target)
    in_a_parse = np.flatnonzero(parent_outside + right_inside > -math.inf)
    parent_outside = parent_outside[in_a_parse]
    rules = items.rules[in_a_parse]
    starts = items.target[in_a_parse] // arrays.label_count

    left_slots = starts * arrays.label_count + arrays.left[rules]
    left_outside = parent_outside + right_inside[in_a_parse] + arrays.weight[rules]
    np.maximum.at(outside[left_length], left_slots, left_outside)

    right_slots = (starts + left_length) * arrays.label_count + arrays.right[rules]
    right_outside = parent_outside + items.values[in_a_parse]  # the values are inside(B) + weight
    np.maximum.at(outside[length - left_length], right_slots, right_outside)


def _projection(fine: ArrayGrammar, coarse: ArrayGrammar) -> Array:
    """The number of each fine label's coarse label."""
    memo = fine.grammar.memo
    key = ("projection", coarse)
    if key not in memo:
        numbers = {**coarse.label_id, GLUE_SEQUENCE: GLUE, GLUE_PIECE: GLUE}
        coarse_labels = map(_coarse_label, fine.labels)
        memo[key] = integers(numbers.get(label, NO_PROJECTION) for label in coarse_labels)
    return memo[key]


def _coarse_label(label: Label) -> Label:
    """Without parent or Markov history: NP^S is NP, and @NP^S_DT is @NP."""
    if not isinstance(label, str):
        return label
    if label.startswith(PART):
        return base_category(label.split("_")[0])
    return base_category(label)
