"""One tree of the sentence in a rewritten grammar, and the same tree in the original rules."""

import itertools
from typing import NamedTuple

from nltk import Tree

from cky.grammar.rewrite.cnf import CnfConversion
from cky.grammar.rewrite.rewriting import Rewriting
from cky.grammar.sentence import Sentence
from cky.parsers.outcome import CkyOutcome
from cky.scene.markup import Html, figure
from cky.scene.scene import Note
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import WeightFormat
from cky.support.trees import Path, preorder, with_leaves
from cky.weights.semirings import TOTAL

CANDIDATE_TREES = 20  # unweighted trees among which the smallest is picked

NO_TREE = Note("Type a sentence that parses, to see its tree before and after.")


class TreePair(NamedTuple):
    tree: Tree
    restored: Tree
    before: CkyOutcome  # of the sentence under the original grammar
    after: CkyOutcome

    def rewritten_figure(self, title: str) -> Html:
        """The new categories are marked."""
        original_categories = set(self.before.grammar.categories)

        def mark_new(path: Path, node: Tree | str) -> str:
            is_new = isinstance(node, Tree) and node.label() not in original_categories
            return "m-new" if is_new else ""

        return figure(draw_tree(self.tree, mark_new), title)

    def restored_figure(self, title: str = "In the original rules") -> Html:
        return figure(draw_tree(self.restored), title)

    def with_weights(self, caption: str) -> str:
        """The caption, and what the sentence weighs under each grammar."""
        weights = self.after.grammar.weights
        if weights == "none":
            return caption
        quantity = "total probability" if weights == "probability" else "lowest cost"
        return (
            f"{caption} The sentence's {quantity} is {_sentence_weight(self.before)} before and"
            f" {_sentence_weight(self.after)} after."
        )


def tree_pair(rewriting: CnfConversion | Rewriting, sentence: Sentence) -> TreePair | None:
    """The best tree or, without weights, the one that is smallest in the original rules."""
    after = CkyOutcome(rewriting.result, sentence)
    if not after.first:
        return None
    count = CANDIDATE_TREES if rewriting.result.weights == "none" else 1
    candidates = [tree for tree, _ in itertools.islice(after.derivations(), count)]
    tree = min(candidates, key=lambda tree: sum(1 for _ in preorder(rewriting.restore(tree))))
    # A treebank grammar has shape classes in place of the words as typed.
    restored = with_leaves(rewriting.restore(tree), sentence.tokens)
    before = CkyOutcome(rewriting.original, sentence)
    return TreePair(with_leaves(tree, sentence.tokens), restored, before, after)


def _sentence_weight(outcome: CkyOutcome) -> str:
    if outcome.grammar.weights == "probability":
        return WeightFormat(TOTAL)(outcome.log_total)
    return WeightFormat.of(outcome.grammar)(outcome.best_value)
