from nltk import Tree

from cky.grammar.annotation import unannotate
from cky.support.trees import brackets, preorder


def test_parents_heads_and_parts_are_taken_out():
    tree = Tree.fromstring("(S (S~ran (NP^S (DT a) (@NP_DT (JJ big) (NN dog))) (VP~ran ran)))")
    assert brackets(unannotate(tree)) == "(S (NP (DT a) (JJ big) (NN dog)) (VP ran))"


def test_a_deep_tree():
    tree = "word"
    for _ in range(10_000):
        tree = Tree("NP^S", [Tree("@NP", [tree])])
    assert sum(1 for _ in preorder(unannotate(tree))) == 10_001
