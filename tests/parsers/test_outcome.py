import math

from nltk import Tree

from cky.support.trees import brackets
from tests.helpers import outcome


def test_derivations_are_counted_over_the_whole_chart():
    assert outcome("S -> S S | 'a'", "a a a").derivations_in_chart() == 3 + 2 + 2
    assert outcome("S -> S | 'a'", "a").derivations_in_chart() == math.inf


def test_a_restored_tree_has_the_words_as_typed():
    annotated = Tree.fromstring("(S (NP^S UNK) (VP^S UNK))")
    restored = outcome("S -> 'kids' 'ran'", "kids ran").restored(annotated)
    assert brackets(restored) == "(S (NP kids) (VP ran))"
