import pytest

from cky.errors import CkyError
from cky.parsers.judgements import judge_sentences
from cky.teaching.exercises.sampling import random_sentence, random_tests
from tests.helpers import example, outcome


def test_random_exercises_follow_seed_length_and_ambiguity():
    grammar = example("kids")
    for ambiguity, counts in (("one", {1}), ("several", {2})):
        found = [random_sentence(grammar, seed, 5, ambiguity) for seed in (1, 1, 2, 3)]
        assert found[0] == found[1] and len(set(found)) > 1
        assert {outcome(grammar, s.words).count for s in found} == counts
    with pytest.raises(CkyError, match="these occur: 3, 5"):
        random_sentence(grammar, 1, 4, "any")
    checks = judge_sentences(grammar, random_tests(grammar, 4, 5))
    assert all(check.passed for check in checks) and {check.should_parse for check in checks} == {
        True,
        False,
    }
