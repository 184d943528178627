import itertools

from hypothesis import assume, given, settings

from cky.grammar.model import Rule, Word
from cky.grammar.notation.reader import read_grammar
from cky.parsers.diagnosis import FailurePoint, failure_point, mending_rule, smallest_cover
from tests.helpers import brute_force, grammars, outcome, sentences

GRAMMAR = read_grammar("S -> NP VP\nNP -> N\nVP -> V\nN -> 'kids'\nV -> 'run'")
WORDS = ("kids", "run", "run")


def advice(grammar, sentence):
    result = outcome(grammar, sentence)
    words = result.sentence.words
    cover = smallest_cover(result.chart())
    return mending_rule(result.grammar, words, cover, failure_point(result.grammar, words))


def test_the_failure_point_ends_the_longest_possible_prefix():
    assert failure_point(GRAMMAR, ("kids",)) == FailurePoint(1, ["V"], could_end=False)
    assert failure_point(GRAMMAR, WORDS) == FailurePoint(2, [], could_end=True)
    assert failure_point(GRAMMAR, ("run",)) == FailurePoint(0, ["N"], could_end=False)
    nested = read_grammar("S -> 'a' S 'b' | 'c' 'd'")
    assert failure_point(nested, ("a", "b")).expected == [Word("a"), Word("c")]
    assert failure_point(nested, ("a", "c", "d")) == (3, [Word("b")], False)


def test_the_cover_takes_the_topmost_categories_and_bare_words():
    cover = smallest_cover(outcome(GRAMMAR, WORDS).chart())
    assert list(map(str, cover)) == ["S[0,2]", "VP[2,3]"]
    cover = smallest_cover(outcome("S -> A 'b' A\nA -> 'a'", "b a").chart())
    assert cover == [(0, 1, Word("b")), (1, 2, "A")]


@settings(max_examples=25)
@given(grammars(), sentences)
def test_the_cover_is_smallest_and_the_advice_gives_a_parse(grammar, words):
    assume(words and not brute_force(grammar, words))
    chart = outcome(grammar, words).chart()

    def is_piece(i, j):
        return j == i + 1 or any(isinstance(label, str) for label in chart.cell(i, j))

    fewest = min(
        cuts + 1
        for cuts in range(len(words))
        for posts in itertools.combinations(range(1, len(words)), cuts)
        if all(is_piece(i, j) for i, j in itertools.pairwise((0, *posts, len(words))))
    )
    assert len(smallest_cover(chart)) == fewest
    assert brute_force(grammar.with_rules([*grammar.rules, advice(grammar, words)]), words)


def test_a_word_rule_is_preferred_and_the_failing_word_is_tried_first():
    grammar = "S -> A B | B A\nA -> 'a' | 'b'\nB -> 'c'"
    assert advice(grammar, "a b") == Rule("B", (Word("b"),))
    assert advice(grammar, "b a") == Rule("B", (Word("a"),))


def test_the_word_that_lacks_a_rule_may_come_before_the_failure():
    grammar = "S -> A 'x' 'y' | B 'x' 'z'\nA -> 'a'\nB -> 'b'"
    assert advice(grammar, "a x z") == Rule("B", (Word("a"),))


def test_a_joining_rule_is_short_and_like_an_old_one():
    grammar = "S -> NP VP\nVP -> V NP\nNP -> D N\nD -> 'the'\nN -> 'boy'\nV -> 'sees'"
    assert advice(grammar, "the boy sees") == Rule("VP", ("V",))
    assert advice(grammar, "the boy sees boy") == Rule("NP", ("N",))


def test_past_the_limits_the_start_symbol_joins_all_the_pieces(monkeypatch):
    monkeypatch.setattr("cky.limits.JOINING_RULE_WORK", 0)
    monkeypatch.setattr("cky.limits.DIAGNOSIS_EARLEY_STEPS", 1)
    assert failure_point(GRAMMAR, WORDS) is None
    assert advice(GRAMMAR, "run kids") == Rule("S", ("VP", "NP"))
