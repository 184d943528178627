from cky.grammar.equivalence import compare_languages
from cky.grammar.notation.reader import read_grammar
from cky.grammar.rewrite.cnf import to_cnf
from cky.teaching.exercises.sampling import random_grammar


def test_languages_are_compared_up_to_a_stated_length():
    for seed in range(1, 6):
        grammar = random_grammar(seed, 4)
        assert compare_languages(grammar, to_cnf(grammar), 5) == (None, False, 5)
    difference = compare_languages(
        read_grammar("S -> a S | a"), read_grammar("S -> a | a a | a a a"), 6
    )
    assert difference[:2] == (("a",) * 4, True)
