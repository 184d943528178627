from nltk import Tree

from cky.grammar.notation.reader import read_grammar
from cky.parsers.parse_trees import brackets_only_in, rules_used

LEFT = Tree.fromstring("(S (S (S a) (S a)) (S a))")
RIGHT = Tree.fromstring("(S (S a) (S (S a) (S a)))")


def test_rules_come_in_the_order_of_a_leftmost_derivation():
    grammar = read_grammar("S -> S S | 'a'")
    branch, word = grammar.rules
    assert list(rules_used(grammar, RIGHT)) == [branch, word, branch, word, word]


def test_two_trees_differ_by_their_brackets():
    assert brackets_only_in(LEFT, RIGHT) == [("S", 0, 2)]
    assert brackets_only_in(LEFT, LEFT) == []
