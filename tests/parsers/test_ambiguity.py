from cky.grammar.notation.reader import read_grammar
from cky.parsers.ambiguity import ambiguous_sentence


def test_the_shortest_ambiguous_sentence_is_found():
    assert ambiguous_sentence(read_grammar("S -> S S | 'a'")) == (("a", "a", "a"), 2)
    assert ambiguous_sentence(read_grammar("S -> 'a' S | 'a'")).words is None
