import pytest

from cky.parsers.search.space import DeadEnd
from tests.helpers import outcome


@pytest.mark.parametrize(
    "algorithm, grammar, sentence, reason",
    [
        ("recursive-descent", "S -> a", "a a", DeadEnd.WORDS_LEFT_OVER),
        ("recursive-descent", "S -> a b", "a a", DeadEnd.WRONG_WORD),
        ("recursive-descent", "S -> a b", "a", DeadEnd.INPUT_ENDED),
        ("top-down", "S -> a b", "b a", DeadEnd.NO_RULE_FOR_WORD),
        ("top-down", "S -> a b", "a", DeadEnd.TOO_LONG),
        ("top-down", "S -> a S", "a", DeadEnd.UNPRODUCTIVE),
        ("bottom-up", "S -> a b", "b a", DeadEnd.NOTHING_JOINS),
        ("shift-reduce", "S -> a b", "b a", DeadEnd.NOT_START_SYMBOL),
    ],
)
def test_the_reason_for_a_dead_end(algorithm, grammar, sentence, reason):
    found = outcome(grammar, sentence, algorithm)
    assert found.space.dead_end(found.steps[-1].state) is reason
