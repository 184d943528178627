"""What the subcategories that EM learns have come to mean: their rules, and where they stand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from nltk import Tree

from cky.grammar.model import RightSide, Word
from cky.support.progress import Progress, no_progress
from cky.treebank.numbered_trees import NOTHING, NumberedTrees, binary_tree
from cky.treebank.split_merge import Round, Schedule, Stage, split_merge, subcategory_names
from cky.treebank.subcategories import subcategory_counts

KEPT_RIGHT_SIDES = 6  # of each subcategory
LEAST_PROBABILITY = 0.005  # of a right side that is kept


class Subcategory(NamedTuple):
    name: str
    nodes: float  # how many it is expected to have
    right_sides: list[tuple[RightSide, float]]  # the likeliest, with their probabilities
    place: tuple[str, float] | None  # its likeliest parent, with that parent's share of its nodes

    @property
    def others(self) -> float:
        """The probability of all other right sides."""
        return 1 - sum(probability for _, probability in self.right_sides)


class Snapshot(NamedTuple):
    """A round of learning, without its large arrays."""

    cycle: int
    stage: Stage
    log_likelihood: float
    subcategory_count: int
    watched: list[Subcategory]


class Discoveries(NamedTuple):
    rounds: list[Snapshot]
    split: dict[str, list[Subcategory]]  # the categories that end split, commonest first


def discover(
    trees: Sequence[Tree], schedule: Schedule, watched: str, progress: Progress = no_progress
) -> Discoveries:
    """Learn subcategories, and follow those of one category, which the trees must have."""

    def binary_trees() -> Iterator[Tree]:
        for done, tree in enumerate(trees):
            progress(done / len(trees) / schedule.rounds, "Numbering the nodes")
            yield binary_tree(tree)

    numbered = NumberedTrees(binary_trees())
    rounds = []
    for this in split_merge(numbered, schedule):
        subcategories = describe(numbered, this, numbered.labels.index(watched))
        count = int(this.sizes[1:].sum())
        rounds.append(
            Snapshot(this.cycle, this.stage, this.expected.log_likelihood, count, subcategories)
        )
        progress(len(rounds) / schedule.rounds, "Learning subcategories")
    commonest_first = np.argsort(-np.bincount(numbered.label), kind="stable")
    split = {}
    for label in commonest_first[this.sizes[commonest_first] > 1]:
        progress(1, "Describing the subcategories")
        split[numbered.labels[label]] = describe(numbered, this, label)
    return Discoveries(rounds, split)


def describe(trees: NumberedTrees, this: Round, label: int) -> list[Subcategory]:
    names = subcategory_names(trees, this.sizes)
    totals = subcategory_counts(trees, this.expected.counts)[label].tolist()
    described = []
    for x, name in enumerate(names[label]):
        sides = _right_sides(trees, this, names, label, x).most_common(KEPT_RIGHT_SIDES)
        likeliest = [(rhs, n / totals[x]) for rhs, n in sides if n > LEAST_PROBABILITY * totals[x]]
        parents = _parents(trees, this, names, label, x).most_common(1)
        place = next(((parent, n / totals[x]) for parent, n in parents), None)
        described.append(Subcategory(name, totals[x], likeliest, place))
    return described


def _right_sides(
    trees: NumberedTrees, this: Round, names: list[list[str]], label: int, x: int
) -> Counter[RightSide]:
    phrases, words = this.expected.counts
    counts: Counter[RightSide] = Counter()
    for rule in np.flatnonzero(trees.word_tag == label):
        counts[Word(trees.words[rule]),] = words[rule, x].item()
    for rule in np.flatnonzero(trees.rule_parent == label):
        for y, B in enumerate(names[trees.rule_left[rule]]):
            for z, C in enumerate(names[trees.rule_right[rule]]):
                rhs = (B,) if trees.rule_right[rule] == NOTHING else (B, C)
                counts[rhs] = phrases[rule, x, y, z].item()
    return counts


def _parents(
    trees: NumberedTrees, this: Round, names: list[list[str]], label: int, x: int
) -> Counter[str]:
    phrases = this.expected.counts.phrases
    counts: Counter[str] = Counter()
    for children, uses in (
        (trees.rule_left, phrases[:, :, x]),
        (trees.rule_right, phrases[..., x]),
    ):
        for rule in np.flatnonzero(children == label):
            for parent, count in zip(names[trees.rule_parent[rule]], uses[rule].sum(axis=1)):
                counts[parent] += count.item()
    return +counts
