import pytest
from nltk import Tree

from cky.grammar.annotation import unannotate
from cky.treebank.annotate import with_parents
from cky.treebank.category_splits import with_splits
from cky.treebank.ladder import SPLITS
from tests.views.treebanks.random_trees import random_tree, seeded

TREE = Tree.fromstring("""
(TOP (S (SBAR (IN If) (S (NP (DT that)) (VP (VBZ is) (ADJP (RB so)))))
        (NP (NP (NNP A) (CC &) (NNP B) (POS 's)) (NN cook))
        (VP (VP (VBZ Has) (VP (VBN left) (PP (IN at) (NP (CD six)))))
            (CC but)
            (VP (VBD took) (NP (NP (DT a) (NN pot)) (PP (IN of) (NP (NN tea))))))))
""")


@pytest.mark.parametrize(
    ("rung", "marked"),
    [
        ("UNARY", "NP^one that, DT^only that, ADJP^one so, RB^only so, NP^one six, NP^one tea"),
        ("SPLIT-IN", "IN^clause If, IN^noun of"),
        ("SPLIT-AUX", "VBZ^be is, VBZ^have Has"),
        ("SPLIT-CC", "CC^amp &, CC^but but"),
        ("POSS-NP", "NP^poss A"),
        ("SPLIT-VP", "VP^fin is, VP^fin Has, VP^fin Has, VP^vbn left, VP^fin took"),
        ("BASE-NP", "NP^base that, NP^base A, NP^base six, NP^base a, NP^base tea"),
        (
            "DOMINATES-V",
            "S^v If, SBAR^v If, S^v that, VP^v is, VP^v Has, VP^v Has, VP^v left, VP^v took",
        ),
        ("RIGHT-REC-NP", "NP^rec a"),
    ],
)
def test_the_nodes_that_each_split_marks_with_their_first_words(rung, marked):
    nodes = with_splits(TREE, [SPLITS[rung]]).subtrees(lambda node: "^" in node.label())
    assert ", ".join(f"{node.label()} {node.leaves()[0]}" for node in nodes) == marked


@seeded(20)
def test_splits_can_be_undone_and_two_of_them_are_parent_annotation(rng):
    tree = Tree("TOP", [random_tree(rng, list("abcde"), 0.2), Tree("NP", ["a", "b"])])
    assert unannotate(with_splits(tree, list(SPLITS.values()))) == tree
    assert with_splits(tree, [SPLITS["Parents"], SPLITS["TAG-PA"]]) == with_parents(tree, True)
