"""Attachment scores: the percentage of words with the right head (UAS), and label too (LAS)."""

from collections.abc import Sequence

from cky.dependency.tree import DependencyTree
from cky.errors import CkyError
from cky.support.numbers import percent

QUOTED_SENTENCE_WORDS = 6  # words of a sentence that an error message quotes


def attachment_scores(
    gold: Sequence[DependencyTree], test: Sequence[DependencyTree]
) -> dict[str, float]:
    """UAS and LAS over all words, punctuation included. LAS compares whole labels.

    UD's own script takes nmod:poss for nmod, which gives the LAS without subtypes.
    """
    _check_same_sentences(gold, test)
    words = 0
    right_heads = 0
    right_heads_and_labels = 0
    right_but_for_subtypes = 0
    for gold_tree, test_tree in zip(gold, test):
        for gold_arc, test_arc in zip(gold_tree.arcs, test_tree.arcs):
            words += 1
            if test_arc.head == gold_arc.head:
                right_heads += 1
                if without_subtype(test_arc.label) == without_subtype(gold_arc.label):
                    right_but_for_subtypes += 1
            if test_arc == gold_arc:
                right_heads_and_labels += 1
    return {
        "uas": percent(right_heads, words),
        "las": percent(right_heads_and_labels, words),
        "las_without_subtypes": percent(right_but_for_subtypes, words),
        "words": words,
    }


def without_subtype(label: str) -> str:
    return label.partition(":")[0]


def _check_same_sentences(gold: Sequence[DependencyTree], test: Sequence[DependencyTree]) -> None:
    if len(gold) != len(test):
        raise CkyError(
            f"The gold file has {len(gold):,} sentences and the test file {len(test):,}."
        )
    for number, (gold_tree, test_tree) in enumerate(zip(gold, test), 1):
        if gold_tree.words != test_tree.words:
            opening = " ".join(gold_tree.words[:QUOTED_SENTENCE_WORDS])
            raise CkyError(f"Sentence {number} (“{opening} …”) has other words in the test file.")
