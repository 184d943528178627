from cky.dependency.tree import BrokenSubtree, broken_subtrees, crossings, path_between
from tests.dependency.examples import BOOKED_A_FLIGHT, IS_PROJECTIVE, tree_with_heads


def test_the_path_between_two_words():
    up, down = path_between(BOOKED_A_FLIGHT, 1, 3)
    assert [arc.label for arc in up] == ["subj"]
    assert [arc.label for arc in down] == ["dobj", "det"]


def test_a_projective_tree_has_no_crossing_and_no_gap():
    for heads, projective in IS_PROJECTIVE[5].items():
        tree = tree_with_heads(heads)
        assert projective == (not crossings(tree.arcs)) == (not broken_subtrees(tree))


def test_a_broken_subtree_names_its_gap():
    assert broken_subtrees(tree_with_heads([2, 0, 1])) == [BrokenSubtree(1, [1, 3], [2])]
