from cky.grammar.notation.reader import read_grammar
from cky.parsers.ambiguity import ambiguous_sentence


def test_the_shortest_ambiguous_sentence_is_found():
    assert ambiguous_sentence(read_grammar("S -> S S | 'a'")) == (("a", "a", "a"), 2)
    assert ambiguous_sentence(read_grammar("S -> 'a' S | 'a'")).words is None


def test_a_search_that_runs_out_of_work_claims_no_more_than_it_checked(monkeypatch):
    grammar = read_grammar("S -> S S | 'a'")
    monkeypatch.setattr("cky.limits.AMBIGUITY_PARSING_WORK", 1 + 8 + 27)
    assert ambiguous_sentence(grammar).words == ("a", "a", "a")
    monkeypatch.setattr("cky.limits.AMBIGUITY_PARSING_WORK", 8 + 27)
    words, checked_below = ambiguous_sentence(grammar)
    assert words is None and checked_below <= 3
