from collections import Counter

from cky import limits
from cky.grammar.notation.reader import read_grammar
from cky.grammar.sentence import read_sentence
from cky.parsers.effort import Effort, growing_sentences, measure, most_built
from cky.parsers.stopping import StopReason
from cky.support.trees import Bracket

GRAMMAR = read_grammar("S -> A b | A c\nA -> a a")
SENTENCE = read_sentence("a a c", GRAMMAR)


def test_a_search_rebuilds_what_a_chart_builds_once():
    search = measure("recursive-descent", GRAMMAR, SENTENCE, 100)
    assert (search.parses, search.backtracks, search.rebuilt) == (1, 1, 1)
    assert most_built([search])[0] == Bracket("A", 0, 2)
    for algorithm in ("earley", "left-corner", "cky"):
        chart = measure(algorithm, GRAMMAR, SENTENCE, 100)
        assert (chart.parses, chart.backtracks, chart.rebuilt, chart.stopped) == (1, 0, 0, None)


def test_searches_and_cky_stop_at_the_limit():
    for algorithm in ("shift-reduce", "cky"):
        assert measure(algorithm, GRAMMAR, SENTENCE, 2).stopped is StopReason.LIMIT


def test_a_sentence_grows_while_it_can_be_stepped():
    def lengths(extension, times):
        return [len(s.words) for s in growing_sentences(GRAMMAR, SENTENCE, extension, times)]

    assert lengths("a b", 2) == [3, 5, 7]
    assert lengths("", 2) == [3]
    assert lengths("a", 100)[-1] == limits.STEPPED_WORDS


def test_an_extension_that_is_not_used_is_not_read():
    too_long = "a " * (limits.PARSED_WORDS + 1)
    assert list(growing_sentences(GRAMMAR, SENTENCE, too_long, 0)) == [SENTENCE]


def test_phrases_come_before_single_words_and_the_most_built_first():
    word, rare, common = Bracket("N", 2, 3), Bracket("A", 0, 3), Bracket("B", 1, 3)
    effort = Effort(0, 0, 0, Counter({word: 9, rare: 1, common: 2}), None)
    assert most_built([effort]) == [common, rare, word]


def test_an_empty_constituent_and_those_that_it_finishes_are_built():
    grammar = read_grammar("S -> a E\nE -> ε")
    effort = measure("recursive-descent", grammar, read_sentence("a", grammar), 100)
    assert effort.built == {Bracket("E", 1, 1): 1, Bracket("S", 0, 1): 1}
