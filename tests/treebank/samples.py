"""Trees that the treebank tests share."""

from nltk import Tree

from cky.support.resources import GRAMMARS
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import load_trees

SMALL = normalise_treebank(load_trees([str(GRAMMARS / "small-treebank.mrg")]))


def deep_tree(bottom, levels=20_000):
    """The bracketed tree under a unary chain of X."""
    tree = Tree.fromstring(bottom)
    for _ in range(levels):
        tree = Tree("X", [tree])
    return tree
