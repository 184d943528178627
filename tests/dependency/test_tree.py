from cky.dependency.tree import (
    BrokenSubtree,
    ancestors,
    broken_subtrees,
    crossings,
    lift_crossing_arcs,
    path_between,
)
from tests.dependency.examples import BOOKED_A_FLIGHT, IS_PROJECTIVE, heads_of, tree_with_heads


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


def test_lifting_moves_just_the_non_projective_arcs_and_leaves_a_projective_tree():
    for heads in IS_PROJECTIVE[5]:
        tree = tree_with_heads(heads)
        lifted = lift_crossing_arcs(tree)
        assert IS_PROJECTIVE[5][heads_of(lifted.arcs)]
        for old, new in zip(tree.arcs, lifted.arcs):
            between = range(old.left + 1, old.right)
            assert (new == old) == all(old.head in ancestors(tree, word) for word in between)
            assert new.head in ancestors(tree, old.head)
