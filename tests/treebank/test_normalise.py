from cky.support.trees import brackets
from cky.treebank.normalise import ChainEnd, changes_by_stage, normalise, without_unaries
from cky.treebank.reader import read_one_tree


def test_normalising():
    tree = normalise(read_one_tree("( (S-HLN=2 (NP-SBJ-1 (-NONE- *T*-1)) (VP (VP (VB Atone)))) )"))
    assert brackets(tree) == "(TOP (S (VP (VB Atone))))"
    assert [brackets(without_unaries(tree, keep)) for keep in ChainEnd] == [
        "(TOP (S Atone))",
        "(TOP (VB Atone))",
    ]


def test_each_stage_names_the_nodes_that_it_affects():
    tree = read_one_tree("(S (NP-SBJ (-NONE- *)) (VP (VB Go) (RB home)))")
    changes = list(changes_by_stage(tree, ChainEnd.TOP))
    affected = [[node.label() for node in change.affected] for change in changes]
    assert affected == [[], ["NP-SBJ"], ["NP", "-NONE-"], ["VP"]]
    assert brackets(changes[-1].after) == "(TOP (S (VB Go) (RB home)))"
