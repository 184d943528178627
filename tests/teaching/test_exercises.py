import itertools

import pytest
from hypothesis import assume, given

from cky.errors import CkyError
from cky.grammar.notation.reader import read_grammar
from cky.grammar.rewrite.cnf import to_cnf
from cky.grammar.sentence import read_sentence
from cky.parsers.search.search import path_to
from cky.support.numbers import typed_as
from cky.teaching.exercises.fill_chart import ChartExercise
from cky.teaching.exercises.manual_parsing import SearchDriver
from cky.teaching.exercises.seeded import fresh_grammar, fresh_sentence, fresh_tests
from cky.teaching.exercises.writing import compare_languages
from cky.views.grammars.findings import run_tests
from tests.helpers import example, grammars, outcome, sentences


def exercise(grammar, sentence, weighted=True):
    return ChartExercise(grammar, read_sentence(sentence, grammar), weighted)


def test_a_wrong_cell_gets_a_specific_answer():
    kids = exercise(example("kids"), "kids saw birds with fish")
    assert (
        kids.check(1, 4, "VP 0.1").text == "VP needs V over 1-2 and NP over 2-4, but 2-4 has no NP."
    )
    assert "there is a better one" in kids.check(1, 5, "VP 0.0068").text
    assert "1 more" in kids.check(1, 2, "V 1").text
    assert "Did you mean “NP”" in kids.check(0, 1, "PN").text
    assert kids.hints(3, 5) == [
        "Look at the split at 4.",
        "Use the rule PP → P NP, with P over 3-4 and NP over 4-5.",
        "The cell holds: PP 0.18.",
    ]


@given(grammars(), sentences)
def test_the_last_hint_is_right_and_an_extra_category_is_wrong(grammar, words):
    chart = exercise(grammar, words)
    for i, j in chart.cells:
        assert chart.check(i, j, chart.written(i, j)).right
        assert len(chart.hints(i, j)) == 3
        for extra in set("SAB") - set(chart.answer(i, j)):
            feedback = chart.check(i, j, f"{chart.written(i, j)}, {extra}")
            assert not feedback.right and extra in feedback.text


@pytest.mark.parametrize(
    "text, right",
    [
        ("0.0009072", True),
        (".00091", True),
        ("9,07e-4", True),
        ("9.1x10^-4", True),
        ("9.072 × 10⁻⁴", True),
        ("0.0009", False),
        ("0.00090", False),
        ("0", False),
        ("x", False),
    ],
)
def test_numbers_as_people_round_them(text, right):
    assert typed_as(text, 0.0009072) == right


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
@given(grammars(shortest=1), sentences)
def test_can_finish_agrees_with_a_full_search(algorithm, grammar, words):
    search = outcome(grammar, words, algorithm, max_steps=300)
    assume(not search.stopped)
    good = {
        k for n, step in enumerate(search.steps) if step.parse for k in path_to(search.steps, n)
    }
    for number, step in itertools.islice(enumerate(search.steps), 40):
        assert step.move.op == "B" or SearchDriver(search.space).can_finish(step.state) == (
            number in good
        )


def test_fresh_exercises_follow_seed_length_and_ambiguity():
    grammar = example("kids")
    for ambiguity, counts in (("one", {1}), ("several", {2})):
        found = [fresh_sentence(grammar, seed, 5, ambiguity) for seed in (1, 1, 2, 3)]
        assert found[0] == found[1] and len(set(found)) > 1
        assert {outcome(grammar, s.words).count for s in found} == counts
    with pytest.raises(CkyError, match="these occur: 3, 5"):
        fresh_sentence(grammar, 1, 4, "any")
    checks = run_tests(grammar, fresh_tests(grammar, 4, 5))
    assert all(check.passed for check in checks) and {check.should_parse for check in checks} == {
        True,
        False,
    }


def test_languages_are_compared_up_to_a_stated_length():
    for seed in range(1, 6):
        grammar = fresh_grammar(seed, 4)
        assert compare_languages(grammar, to_cnf(grammar), 5) == (None, False, 5)
    difference = compare_languages(
        read_grammar("S -> a S | a"), read_grammar("S -> a | a a | a a a"), 6
    )
    assert difference[:2] == (("a",) * 4, True)
