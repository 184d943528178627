"""The texts that the treebank views share."""

from functools import lru_cache

from nltk import Tree

from cky import limits
from cky.scene.view import SMALL_TEXT, Field, Inputs
from cky.treebank.estimate import prepared
from cky.treebank.reader import each_tree, read_one_tree, read_trees

TREE = Field(
    "tree",
    "Tree",
    "(S (NP (NNS kids))\n   (VP (VBD saw)\n       (NP (NP (NNS birds))\n           (PP (IN with)"
    " (NP (NNS fish))))))",
    lines=9,
    upload=limits.MB,
)
TREEBANK = Field(
    "treebank", "Treebank", file="small-treebank.mrg", upload=limits.CORPUS_BYTES, check=read_trees
)


def _prepared(text: str) -> list[Tree]:
    return prepared(each_tree(text))


_small, _large = lru_cache(maxsize=8)(_prepared), lru_cache(maxsize=1)(_prepared)


def treebank(inputs: Inputs) -> list[Tree]:
    """The normalised trees. They are shared, so they must not be changed."""
    inputs.progress(0, "Reading trees")
    return inputs.read(TREEBANK, _small if len(inputs.text(TREEBANK)) < SMALL_TEXT else _large)


def below_top(tree: Tree) -> Tree:
    return tree[0] if len(tree) == 1 and isinstance(tree[0], Tree) else tree


def plain_tree(inputs: Inputs) -> Tree:
    """The tree without function tags, traces or a wrapper."""
    return below_top(inputs.read(TREE, lambda text: prepared([read_one_tree(text)])[0]))
