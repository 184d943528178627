import pytest
from nltk import Tree

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.reader import read_grammar
from cky.grammar.rewrite.cnf import CnfConversion
from cky.grammar.rewrite.helper_style import HelperSide, HelperStyle
from cky.support.trees import brackets, leaves, preorder
from tests.helpers import outcome


@pytest.mark.parametrize("side", HelperSide)
def test_helpers_go_and_unary_chains_and_empty_constituents_return(side):
    grammar = read_grammar("S -> 'a' E B 'c'\nE -> ε\nB -> C\nC -> 'b'")
    conversion = CnfConversion(grammar, HelperStyle(side))
    tree, _ = outcome(conversion.result, "a b c").first
    assert brackets(conversion.restore(tree)) == "(S a (E ) (B (C b)) c)"


def test_a_long_unary_chain():
    depth = 20_000
    rules = [Rule(f"A{k}", (f"A{k + 1}",)) for k in range(depth)]
    conversion = CnfConversion(Grammar((*rules, Rule(f"A{depth}", (Word("a"),))), "A0"))
    assert len(list(preorder(conversion.restore(Tree("A0", ["a"]))))) == depth + 2


def test_a_deep_tree():
    conversion = CnfConversion(read_grammar("S -> 'a' S | 'a'"))
    tree = Tree("S", ["a"])
    for _ in range(5_000):
        tree = Tree("S", [Tree("@a", ["a"]), tree])
    assert leaves(conversion.restore(tree)) == ["a"] * 5_001
