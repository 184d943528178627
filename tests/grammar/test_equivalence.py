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


def test_the_length_itself_is_compared_and_nothing_longer():
    short, longer = read_grammar("S -> a"), read_grammar("S -> a | a a a | a a a a")
    assert compare_languages(short, longer, 2) == (None, False, 2)
    assert compare_languages(short, longer, 3) == (("a",) * 3, False, 3)
    assert compare_languages(longer, short, 4) == (("a",) * 3, True, 4)


def test_a_search_that_is_cut_short_finds_no_false_difference(monkeypatch):
    monkeypatch.setattr("cky.limits.LANGUAGE_COMPARISON_STEPS", 60)
    left = read_grammar("S -> a S | b S | a | b")
    right = read_grammar("S -> S X | X\nX -> Y\nY -> a | b")
    counterexample, _, checked_length = compare_languages(left, right, 8)
    assert counterexample is None and checked_length < 8
