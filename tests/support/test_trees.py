from hypothesis import given
from hypothesis import strategies as st
from nltk import Tree

from cky.support.trees import brackets, children_of, fold, leaves, spans

trees = st.recursive(
    st.sampled_from("abc"),
    lambda below: st.builds(Tree, st.sampled_from("AB"), st.lists(below, max_size=3)),
).filter(lambda tree: isinstance(tree, Tree))


@given(trees)
def test_walks_agree_with_nltk(tree):
    assert leaves(tree) == tree.leaves()
    assert Tree.fromstring(brackets(tree)) == tree
    assert list(spans(tree)) == [p for p in tree.treepositions() if isinstance(tree[p], Tree)]
    for path, (label, start, end) in spans(tree).items():
        assert label == tree[path].label()
        assert start == sum(leaf < path for leaf in tree.treepositions("leaves"))
        assert end - start == len(tree[path].leaves())


def test_depth_is_no_limit():
    tree = "a"
    for _ in range(3000):
        tree = Tree("A", [tree])
    assert fold(tree, children_of, lambda _, sizes: 1 + sum(sizes)) == 3001
    assert leaves(tree) == ["a"]
    assert brackets(tree).count("(A") == len(spans(tree)) == 3000
