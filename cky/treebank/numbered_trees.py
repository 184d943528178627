"""Binary trees as arrays, so that NumPy can work on many nodes at once.

Labels, rules and nodes have numbers. Label 0 and node 0 stand for nothing: they are the right
child of a node that has one child. So every phrase rule has the form A → B C.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

import numpy as np
from nltk import Tree

from cky.grammar.annotation import PART
from cky.parsers.chart.arrays import Array, integers
from cky.support.trees import children_of, fold, is_tag
from cky.treebank.annotate import markovised
from cky.treebank.normalise import TOP

NOTHING = 0
ROOT = 1  # the number of the label TOP
WORD_TAG = f"{PART}word"  # the tag of a word that has none in its tree
BATCH_NODES = 500  # so that the rules of a batch fit in the processor's cache

Key = TypeVar("Key", bound=Hashable)


def binary_tree(tree: Tree) -> Tree:
    """The parts of long rules remember no children: their subcategories can learn to."""
    return markovised(with_all_tags(tree), 0)


def with_all_tags(tree: Tree) -> Tree:
    """Each word that has a sibling gets a tag, which a parse does not show."""

    def tagged(node: Tree | str, children: list[Tree | str]) -> Tree | str:
        if isinstance(node, str) or is_tag(node):
            return node
        nodes = [Tree(WORD_TAG, [child]) if isinstance(child, str) else child for child in children]
        return Tree(node.label(), nodes)

    return fold(tree, children_of, tagged)


class NumberedTrees:
    """Trees under TOP, in which a node has one word, or one or two nodes, under it.

    Phrase rule r is rule_parent[r] → rule_left[r] rule_right[r].
    Word rule w is word_tag[w] → words[w].
    Node n has label[n], and uses rule[n], with the children left[n] and right[n].
    """

    def __init__(self, trees: Iterable[Tree]) -> None:
        self._label_id = {"": NOTHING, TOP: ROOT}
        self._rule_id: dict[tuple[int, int, int], int] = {}
        self._word_rule_id: dict[tuple[int, str], int] = {}
        self._nodes = [(NOTHING, 0, NOTHING, NOTHING, -1)]  # label, rule, left, right, height
        self.roots = integers(fold(tree, _child_nodes, self._add_node) for tree in trees)

        self.labels = list(self._label_id)
        rules = np.array(list(self._rule_id), np.intp).reshape(-1, 3)
        self.rule_parent, self.rule_left, self.rule_right = rules.T
        self.word_tag = integers(tag for tag, _ in self._word_rule_id)
        self.words = [word for _, word in self._word_rule_id]
        self.label, self.rule, self.left, self.right, height = np.array(self._nodes).T.copy()

        self.tags = np.flatnonzero(height == 0)  # the nodes over words, in the order of the text
        phrases = np.flatnonzero(height > 0)
        self.nodes_by_rule = _grouped(phrases, self.rule)
        self.batches = [  # of phrases; the children of each are in earlier ones, or are tags
            nodes[start : start + BATCH_NODES]
            for nodes in _grouped(phrases, height)
            for start in range(0, len(nodes), BATCH_NODES)
        ]

    def _add_node(self, node: Tree, children: list[int]) -> int:
        label = _number(self._label_id, node.label())
        left, right, *_ = *children, NOTHING, NOTHING
        left_label, *_, left_height = self._nodes[left]
        right_label, *_, right_height = self._nodes[right]
        if children:
            rule = _number(self._rule_id, (label, left_label, right_label))
        else:
            rule = _number(self._word_rule_id, (label, node[0]))
        self._nodes.append((label, rule, left, right, 1 + max(left_height, right_height)))
        return len(self._nodes) - 1


def _child_nodes(node: Tree) -> Iterable[Tree]:
    return () if is_tag(node) else node


def _number(numbers: dict[Key, int], key: Key) -> int:
    return numbers.setdefault(key, len(numbers))


def _grouped(nodes: Array, keys: Array) -> list[Array]:
    """The nodes with each key, from the lowest key up."""
    groups = defaultdict(list)
    for node, key in zip(nodes.tolist(), keys[nodes].tolist()):
        groups[key].append(node)
    return [integers(groups[key]) for key in sorted(groups)]
