"""The texts and settings that the treebank views share."""

from functools import lru_cache

from nltk import Tree

from cky import limits
from cky.grammar.notation.recent import SMALL_TEXT
from cky.scene.setting import Setting
from cky.scene.view import Field, Inputs
from cky.treebank.experiment import Split, train_test_split
from cky.treebank.normalise import normalise_treebank, without_top
from cky.treebank.reader import each_tree, read_one_tree, read_trees

TREE = Field(
    "tree",
    "Tree",
    "(S (NP (NNS kids))\n"
    "   (VP (VBD saw)\n"
    "       (NP (NP (NNS birds))\n"
    "           (PP (IN with) (NP (NNS fish))))))",
    lines=9,
    upload=limits.TREE_BYTES,
)
TREEBANK = Field(
    "treebank", "Treebank", file="small-treebank.mrg", upload=limits.CORPUS_BYTES, check=read_trees
)
MOST_SENTENCES = Setting(
    "held_out", "Most test sentences", 60, bounds=(1, limits.HELD_OUT_SENTENCES)
)
MOST_WORDS = Setting(
    "longest", "Most words in a test sentence", 25, bounds=(2, limits.HELD_OUT_SENTENCE_WORDS)
)


def _read_normalised(text: str) -> list[Tree]:
    return normalise_treebank(each_tree(text))


_read_small = lru_cache(maxsize=8)(_read_normalised)
_read_large = lru_cache(maxsize=1)(_read_normalised)


def read_treebank(inputs: Inputs) -> list[Tree]:
    """The normalised trees. They are cached and shared, so they must not be changed."""
    inputs.progress(0, "Reading trees")
    is_small = len(inputs.text(TREEBANK)) < SMALL_TEXT
    return inputs.read(TREEBANK, _read_small if is_small else _read_large)


def split_treebank(inputs: Inputs) -> Split:
    return train_test_split(read_treebank(inputs), inputs[MOST_SENTENCES], inputs[MOST_WORDS])


def can_be_split(inputs: Inputs) -> bool:
    """Are there trees both to learn from and to test on? A long text is taken to have them."""
    return len(inputs.text(TREEBANK)) >= SMALL_TEXT or bool(split_treebank(inputs).test)


def plain_tree(inputs: Inputs) -> Tree:
    """The tree without function tags, traces or a wrapper."""
    [tree] = inputs.read(TREE, lambda text: normalise_treebank([read_one_tree(text)]))
    return without_top(tree)
