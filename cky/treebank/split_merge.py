"""Learn subcategories in cycles of split, EM, merge and smooth (Petrov and others 2006).

Splitting, merging and smoothing all work on counts. The M step turns those into probabilities.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from cky.grammar.annotation import PARENT
from cky.parsers.chart.arrays import Array
from cky.treebank.numbered_trees import NOTHING, ROOT, NumberedTrees
from cky.treebank.subcategories import (
    Expectation,
    RuleTable,
    e_step,
    m_step,
    ratio,
    subcategory_counts,
    sums_by,
)

NOISE = 0.3  # the most by which a split changes a count, as a share of it


class Stage(StrEnum):
    START = "start"
    SPLIT = "split"
    EM = "EM"
    MERGE = "merge"
    SMOOTH = "smooth"  # a round of EM with smoothed counts


@dataclass(frozen=True)
class Schedule:
    cycles: int
    em_rounds: int  # after each split
    smoothed_rounds: int  # after each merge
    merged_share: float = 0.5  # of the splits of a cycle
    smoothing: float = 0.05
    seed: int = 0

    @property
    def rounds(self) -> int:
        """How many `split_merge` yields."""
        return 1 + self.cycles * (2 + self.em_rounds + self.smoothed_rounds)


class Round(NamedTuple):
    """A grammar, and what it expects of the trees."""

    cycle: int
    stage: Stage
    sizes: Array  # the number of subcategories of each label
    expected: Expectation


def split_merge(trees: NumberedTrees, schedule: Schedule) -> Iterator[Round]:
    def estimate(counts: RuleTable) -> Expectation:
        return e_step(trees, m_step(trees, counts))

    random = np.random.default_rng(schedule.seed)
    sizes = np.ones(len(trees.labels), np.intp)
    expected = estimate(observed_counts(trees))
    yield Round(0, Stage.START, sizes, expected)
    for cycle in range(1, schedule.cycles + 1):
        counts, sizes = split(trees, expected.counts, sizes, random)
        expected = estimate(counts)
        yield Round(cycle, Stage.SPLIT, sizes, expected)
        for _ in range(schedule.em_rounds):
            expected = estimate(expected.counts)
            yield Round(cycle, Stage.EM, sizes, expected)

        counts, sizes = merge(trees, expected, sizes, schedule.merged_share)
        expected = estimate(counts)
        yield Round(cycle, Stage.MERGE, sizes, expected)
        for _ in range(schedule.smoothed_rounds):
            expected = estimate(smooth(trees, expected.counts, schedule.smoothing))
            yield Round(cycle, Stage.SMOOTH, sizes, expected)


def subcategory_names(trees: NumberedTrees, sizes: Array) -> list[list[str]]:
    """For each label: NP^1, NP^2 and so on; or just NP, if it is not split."""
    return [
        [label] if size == 1 else [f"{label}{PARENT}{x}" for x in range(1, size + 1)]
        for label, size in zip(trees.labels, sizes.tolist())
    ]


def observed_counts(trees: NumberedTrees) -> RuleTable:
    """With one subcategory for each label."""
    phrases = np.array([len(nodes) for nodes in trees.nodes_by_rule], float)
    words = np.bincount(trees.rule[trees.tags]).astype(float)
    return RuleTable(phrases.reshape(-1, 1, 1, 1), words.reshape(-1, 1))


def split(
    trees: NumberedTrees, counts: RuleTable, sizes: Array, random: np.random.Generator
) -> tuple[RuleTable, Array]:
    """Subcategory x becomes 2x and 2x + 1. Without the noise, EM would keep the two alike."""
    width = counts.words.shape[1]
    shares = np.tile(np.repeat(np.eye(width), 2, axis=1) / 2, (len(sizes), 1, 1))
    shares[[NOTHING, ROOT]] = np.eye(width, 2 * width)
    new_sizes = 2 * sizes
    new_sizes[[NOTHING, ROOT]] = 1
    phrases, words = _shared_out(trees, counts, shares)
    phrases *= random.uniform(1 - NOISE, 1 + NOISE, phrases.shape)
    words *= random.uniform(1 - NOISE, 1 + NOISE, words.shape)
    return RuleTable(phrases, words), new_sizes


def merge(
    trees: NumberedTrees, expected: Expectation, sizes: Array, share: float
) -> tuple[RuleTable, Array]:
    """Undo that share of the latest splits which the likelihood misses least."""
    losses = merging_losses(trees, expected)
    labels, pairs = np.nonzero(np.arange(losses.shape[1]) < sizes[:, None] // 2)
    least = np.argsort(losses[labels, pairs], kind="stable")[: int(share * len(labels))]

    stays = np.arange(2 * losses.shape[1]) < sizes[:, None]
    stays[labels[least], 2 * pairs[least] + 1] = False
    new_numbers = stays.cumsum(axis=1) - 1  # one that goes gets the number of its twin
    new_sizes = stays.sum(axis=1)
    shares = np.eye(new_sizes.max())[new_numbers]
    return _shared_out(trees, expected.counts, shares), new_sizes


def merging_losses(trees: NumberedTrees, expected: Expectation) -> Array:
    """[label, pair]: the log likelihood that is lost if 2 × pair and 2 × pair + 1 become one.

    It is an estimate: the sum of what would be lost by merging them at one node alone.
    """
    label = trees.label[1:]
    inside = expected.inside[1:].reshape(len(label), -1, 2)
    outside = expected.outside[1:].reshape(len(label), -1, 2)
    totals = subcategory_counts(trees, expected.counts).reshape(len(trees.labels), -1, 2)
    shares = ratio(totals, totals.sum(axis=2, keepdims=True))

    apart = (inside * outside).sum(axis=2)
    merged = (shares[label] * inside).sum(axis=2) * outside.sum(axis=2)
    remaining = np.maximum(1 - apart + merged, np.finfo(float).tiny)
    return sums_by(label, -np.log(remaining), len(trees.labels))


def smooth(trees: NumberedTrees, counts: RuleTable, amount: float) -> RuleTable:
    """Move the rules of each subcategory, by this share, towards those of its whole category."""
    totals = subcategory_counts(trees, counts)
    shares = ratio(totals, totals.sum(axis=1, keepdims=True))
    phrases = counts.phrases.sum(axis=1, keepdims=True) * shares[trees.rule_parent, :, None, None]
    words = counts.words.sum(axis=1, keepdims=True) * shares[trees.word_tag]
    return RuleTable(
        (1 - amount) * counts.phrases + amount * phrases,
        (1 - amount) * counts.words + amount * words,
    )


def _shared_out(trees: NumberedTrees, counts: RuleTable, shares: Array) -> RuleTable:
    """shares[label, x, new x] is the part of a count of x that goes to the new subcategory."""
    phrases = np.einsum("rxyz,rxa->rayz", counts.phrases, shares[trees.rule_parent])
    phrases = np.einsum("rayz,ryb->rabz", phrases, shares[trees.rule_left])
    phrases = np.einsum("rabz,rzc->rabc", phrases, shares[trees.rule_right])
    words = np.einsum("wx,wxa->wa", counts.words, shares[trees.word_tag])
    return RuleTable(np.ascontiguousarray(phrases), words)
