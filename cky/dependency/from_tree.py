"""From phrases to dependencies: each child's head word depends on the head word of the phrase."""

from itertools import count
from typing import NamedTuple

from nltk import Tree

from cky.dependency.tree import ROOT, Arc, DependencyTree
from cky.support.trees import Path
from cky.treebank.heads import HeadStyle, head_child, relation


class HeadedNode(NamedTuple):
    path: Path
    head_child: int  # its index among the node's children
    head_word: int  # its number in the sentence
    arcs: list[Arc]  # from the head word to the head words of the other children


def find_heads(tree: Tree, style: HeadStyle) -> list[HeadedNode]:
    """Every node with its head, children before their parent."""
    headed_nodes = []
    word_numbers = count(1)

    def find_head_word(node: Tree | str, path: Path) -> int:
        if isinstance(node, str):
            return next(word_numbers)
        head_words = [find_head_word(child, (*path, k)) for k, child in enumerate(node)]
        head = head_child(node, style)
        arcs = [
            Arc(head_words[head], head_words[k], relation(node, head, k))
            for k in range(len(node))
            if k != head
        ]
        headed_nodes.append(HeadedNode(path, head, head_words[head], arcs))
        return head_words[head]

    find_head_word(tree, ())
    return headed_nodes


def to_dependencies(tree: Tree, style: HeadStyle) -> DependencyTree:
    headed_nodes = find_heads(tree, style)
    arcs = [arc for node in headed_nodes for arc in node.arcs]
    arcs.append(Arc(ROOT, headed_nodes[-1].head_word, "root"))
    arcs.sort(key=lambda arc: arc.dependent)
    words, tags = zip(*tree.pos())
    return DependencyTree(words, tags, tuple(arcs))
