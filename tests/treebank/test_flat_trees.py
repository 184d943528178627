import pickle

from nltk import Tree

from cky.support.trees import brackets
from cky.treebank.flat_trees import flatten, unflatten
from tests.treebank.samples import SMALL, deep_tree


def test_flattening_can_be_undone():
    for tree in [*SMALL, Tree("S", [Tree("A", []), "a"]), None]:
        assert unflatten(flatten(tree)) == tree


def test_a_tree_of_any_depth_can_be_pickled_flat():
    tree = deep_tree("(S (N a) (V b))")
    copy = unflatten(pickle.loads(pickle.dumps(flatten(tree))))
    assert brackets(copy) == brackets(tree)
