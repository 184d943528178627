import copy

from hypothesis import given
from hypothesis import strategies as st
from nltk import Tree

from cky.support.deep_tree import DeepTree

labels = st.sampled_from(["S", "NP", "Nominal"])
subtrees = st.recursive(
    st.sampled_from(["a", "telescope", "S"]),
    lambda below: st.builds(Tree, labels, st.lists(below, max_size=3)),
)
trees = st.builds(Tree, labels, st.lists(subtrees, max_size=3))


@given(trees)
def test_walks_agree_with_nltk(theirs):
    ours = DeepTree.convert(theirs)
    for method in ("leaves", "height", "pos", "productions"):
        assert getattr(ours, method)() == getattr(theirs, method)()
    assert list(ours.subtrees(len)) == list(theirs.subtrees(len))
    for order in ("preorder", "postorder", "bothorder", "leaves"):
        assert ours.treepositions(order) == theirs.treepositions(order)
    assert all(ours[path] == theirs[path] for path in theirs.treepositions())


@given(trees, st.integers(0, 40), st.booleans())
def test_printing_agrees_with_nltk(theirs, margin, quotes):
    ours = DeepTree.convert(theirs)
    assert str(ours) == str(theirs)
    assert repr(ours).replace("DeepTree", "Tree") == repr(theirs)
    assert ours.pformat(margin, 3, ":", "[]", quotes) == theirs.pformat(
        margin, 3, ":", "[]", quotes
    )
    assert ours.pformat_latex_qtree() == theirs.pformat_latex_qtree()


@given(trees, trees)
def test_comparison_agrees_with_nltk(first, second):
    ours = DeepTree.convert(first)
    assert (ours == second) == (second == ours) == (first == second)
    assert (ours != second) == (first != second)
    assert (ours < DeepTree.convert(second)) == (first < second)


def test_a_tree_deeper_than_the_recursion_limit():
    tree = DeepTree("A", ["a"])
    for _ in range(1999):
        tree = DeepTree("A", [tree])
    assert copy.deepcopy(tree) == tree
    assert not tree < tree
    assert tree.pos() == [("a", "A")]
    assert tree[tree.treepositions("leaves")[0]] == "a"
    assert str(tree).count("(A") == len(tree.productions()) == tree.height() - 1 == 2000
