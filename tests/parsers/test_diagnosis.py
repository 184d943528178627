from cky.grammar.notation.reader import read_grammar
from cky.parsers.diagnosis import FailurePoint, failure_point, joining_rule, smallest_cover
from tests.helpers import outcome

GRAMMAR = read_grammar("S -> NP VP\nNP -> N\nVP -> V\nN -> 'kids'\nV -> 'run'")
WORDS = ("kids", "run", "run")


def test_the_failure_point_ends_the_longest_possible_prefix():
    assert failure_point(GRAMMAR, ("kids",)) == FailurePoint(1, ["V"], could_end=False)
    assert failure_point(GRAMMAR, WORDS) == FailurePoint(2, [], could_end=True)


def test_the_joining_rule_gives_the_sentence_a_parse():
    cover = smallest_cover(outcome(GRAMMAR, WORDS).chart())
    assert list(map(str, cover)) == ["S[0,2]", "VP[2,3]"]
    rule = joining_rule(GRAMMAR, WORDS, cover)
    assert outcome(GRAMMAR.with_rules([*GRAMMAR.rules, rule]), WORDS).accepted
