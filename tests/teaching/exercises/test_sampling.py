import pytest

from cky.errors import CkyError
from cky.parsers.judgements import judge_sentences
from cky.teaching.exercises.sampling import random_grammar, random_sentence, random_tests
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


def test_tests_are_five_of_each_kind_and_no_longer_than_asked():
    lines = random_tests(example("kids"), 1, 3).split("\n")
    assert [line.startswith("*") for line in lines] == [False] * 5 + [True] * 5
    assert len(set(lines)) == 10 and {len(line.split()) for line in lines[:5]} == {3}
    assert {len(line.split()) for line in lines[5:]} <= {2, 3, 4}
    with pytest.raises(CkyError, match="up to 1 word turned up"):
        random_tests(example("kids"), 1, 1)


def test_an_exercise_number_keeps_its_grammar():
    assert [len(rule.rhs) for rule in random_grammar(1, 4).rules] == [4, 1, 2, 1, 2, 0]
    assert len(random_grammar(1, 3).rules[0].rhs) == 3
    assert random_grammar(1, 4) == random_grammar(1, 4) != random_grammar(2, 4)


def test_a_number_in_a_stored_link_keeps_its_exercise():
    """These are recorded draws. A class that shares a link relies on their staying the same."""

    def right_sides(seed):
        rules = random_grammar(seed, 5).rules
        return " ".join("".join(map(str, rule.rhs)) or "ε" for rule in rules)

    assert [right_sides(seed) for seed in (1, 2, 3)] == [
        "SbaA B bB a ba ε",
        "AASa B ab a bb ε",
        "ABAa A ab a ba ε",
    ]
    kids = example("kids")
    assert " ".join(random_sentence(kids, 1, 5, "any").words) == "kids saw fish with kids"
    assert random_tests(kids, 1, 3).split("\n") == [
        "kids saw birds",
        "fish saw birds",
        "kids saw binoculars",
        "saw saw saw",
        "saw saw kids",
        "*saw saw saw saw",
        "*saw binoculars saw",
        "*kids kids saw birds",
        "*kids saw birds birds",
        "*saw birds",
    ]
