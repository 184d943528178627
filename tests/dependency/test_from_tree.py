from nltk import Tree

from cky.dependency.from_tree import to_dependencies
from cky.treebank.heads import HeadStyle


def test_content_and_function_heads():
    tree = Tree.fromstring(
        "(S (NP (PRP we)) (VP (MD can) (VP (VB swim) (PP (IN in) (NP (NNS lakes))))))"
    )
    assert [tuple(arc) for arc in to_dependencies(tree, HeadStyle.CONTENT).arcs] == [
        (3, 1, "subj"),
        (3, 2, "aux"),
        (0, 3, "root"),
        (5, 4, "case"),
        (3, 5, "pmod"),
    ]
    assert [arc.head for arc in to_dependencies(tree, HeadStyle.FUNCTION).arcs] == [2, 0, 2, 3, 4]
