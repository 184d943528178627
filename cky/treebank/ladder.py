"""A ladder of grammars. Each rung keeps the changes below it, and adds one."""

from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky.grammar.annotation import PARENT, PART
from cky.support.progress import Progress, no_progress
from cky.support.trees import Path, nodes
from cky.treebank import category_splits
from cky.treebank.annotate import markovised
from cky.treebank.category_splits import CategorySplit, with_splits
from cky.treebank.estimate import InductionOptions
from cky.treebank.experiment import Evaluation, Split, compare_grammars

EXAMPLE_WORDS = 7  # an example is as near to this length as can be


class Rung(StrEnum):
    PLAIN = "Plain"
    MARKOV = "Markov"
    PARENTS = "Parents"
    UNARY = "UNARY"
    TAG_PA = "TAG-PA"
    SPLIT_IN = "SPLIT-IN"
    SPLIT_AUX = "SPLIT-AUX"
    SPLIT_CC = "SPLIT-CC"
    POSS_NP = "POSS-NP"
    SPLIT_VP = "SPLIT-VP"
    BASE_NP = "BASE-NP"
    DOMINATES_V = "DOMINATES-V"
    RIGHT_REC_NP = "RIGHT-REC-NP"


SPLITS: dict[Rung, CategorySplit] = {
    Rung.PARENTS: category_splits.phrase_parent,
    Rung.UNARY: category_splits.unary,
    Rung.TAG_PA: category_splits.tag_parent,
    Rung.SPLIT_IN: category_splits.split_in,
    Rung.SPLIT_AUX: category_splits.split_aux,
    Rung.SPLIT_CC: category_splits.split_cc,
    Rung.POSS_NP: category_splits.possessive_np,
    Rung.SPLIT_VP: category_splits.split_vp,
    Rung.BASE_NP: category_splits.base_np,
    Rung.DOMINATES_V: category_splits.dominates_verb,
    Rung.RIGHT_REC_NP: category_splits.right_recursive_np,
}


class Example(NamedTuple):
    """A training tree with the change of one rung alone."""

    tree: Tree
    changed: list[Path]  # none, if the rung changes no tree


class Result(NamedTuple):
    rung: Rung
    evaluation: Evaluation
    example: Example
    added_rules: int  # against the rung below
    added_f1: float  # likewise, between scores that are rounded to one decimal place


def ladder_options(markov: int) -> dict[str, InductionOptions]:
    options = {Rung.PLAIN.value: InductionOptions()}
    for count, rung in enumerate([Rung.MARKOV, *SPLITS]):
        options[rung.value] = InductionOptions(markov=markov, splits=tuple(SPLITS.values())[:count])
    return options


def climb(split: Split, markov: int, progress: Progress = no_progress) -> list[Result]:
    evaluations = compare_grammars(split, ladder_options(markov), progress)
    trees = sorted(split.train, key=lambda tree: abs(len(tree.leaves()) - EXAMPLE_WORDS))
    results = []
    for rung, this, below in zip(Rung, evaluations, [evaluations[0], *evaluations]):
        progress(1, "Finding examples")
        example = _example(trees, _change(rung, markov))
        added_f1 = round(this.tally.f1, 1) - round(below.tally.f1, 1)
        results.append(Result(rung, this, example, this.rules - below.rules, added_f1))
    return results


def _change(rung: Rung, markov: int) -> Callable[[Tree], Tree] | None:
    if rung is Rung.MARKOV:
        return partial(markovised, order=markov)
    return partial(with_splits, splits=[SPLITS[rung]]) if rung in SPLITS else None


def _example(trees: Sequence[Tree], change: Callable[[Tree], Tree] | None) -> Example:
    """The first tree that changes."""
    for tree in map(change, trees) if change else ():
        if changed := [path for path, node in nodes(tree) if _is_annotated(node)]:
            return Example(tree, changed)
    return Example(trees[0], [])


def _is_annotated(node: Tree | str) -> bool:
    return isinstance(node, Tree) and (node.label().startswith(PART) or PARENT in node.label()[1:])
