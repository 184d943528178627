from nltk import Tree

from cky.parsers.weighted.unary_chains import collapse_chains, long_chains, skipped_paths
from cky.support.trees import brackets


def test_a_chain_is_cut_to_its_two_ends():
    tree = Tree.fromstring("(S (NP (Nom (N fish))) (VP (V swim)) and (A (B (C (D d) (E )))))")
    assert (
        brackets(collapse_chains(tree)) == "(S (NP (N fish)) (VP (V swim)) and (A (C (D d) (E ))))"
    )
    assert list(long_chains(tree)) == [["NP", "Nom", "N"], ["A", "B", "C"]]
    assert skipped_paths(tree) == {(0, 0), (3, 0)}


def test_a_tree_may_be_deeper_than_the_recursion_limit():
    tree = Tree("S", ["a"])
    for _ in range(1200):
        tree = Tree("A", [Tree("B", [Tree("S", ["a", tree])])])
    assert brackets(collapse_chains(tree)).count("(") == 2401
    assert len(list(long_chains(tree))) == len(skipped_paths(tree)) == 1200
