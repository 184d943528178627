"""Train a parser on most of a corpus, and test it on the rest."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cky import limits
from cky.dependency.classifier import Model, train
from cky.dependency.evaluation import attachment_scores
from cky.dependency.layouts import EMPTY
from cky.dependency.tree import DependencyTree
from cky.support.progress import Progress

HELD_OUT_EVERY = 10


class Experiment(NamedTuple):
    model: Model
    held_out: int  # the number of test sentences
    uas: float
    las: float
    lifted: int  # the number of training trees that are not projective
    las_without_subtypes: float


def split_corpus(
    trees: Sequence[DependencyTree],
) -> tuple[list[DependencyTree], list[DependencyTree]]:
    """The training trees, and the held-out ones: every tenth, until there are enough."""
    training: list[DependencyTree] = []
    held_out: list[DependencyTree] = []
    for number, tree in enumerate(trees, 1):
        if number % HELD_OUT_EVERY == 0 and len(held_out) < limits.HELD_OUT_DEPENDENCY_TREES:
            held_out.append(tree)
        else:
            training.append(tree)
    return training, held_out


def train_and_test(trees: Sequence[DependencyTree], progress: Progress) -> Experiment:
    """The model ignores fine tags, so that it can parse sentences typed as word/TAG."""
    training, held_out = split_corpus([_with_one_tag(tree) for tree in trees])
    model, lifted = train(training, progress)
    parsed = [replace(tree, arcs=model.parse(tree)) for tree in held_out]
    scores = attachment_scores(held_out, parsed)
    return Experiment(
        model, len(held_out), scores["uas"], scores["las"], lifted, scores["las_without_subtypes"]
    )


def _with_one_tag(tree: DependencyTree) -> DependencyTree:
    """Some files fill only the column of fine tags."""
    if tree.fine_tags and set(tree.tags) == {EMPTY}:
        return replace(tree, tags=tree.fine_tags, fine_tags=())
    return replace(tree, fine_tags=())
