import pytest
from hypothesis import given

from cky.grammar.sentence import read_sentence
from cky.support.numbers import typed_as
from cky.teaching.exercises.chart_exercise import ChartExercise
from tests.helpers import example, grammars, sentences


def make_exercise(grammar, sentence, weighted=True):
    return ChartExercise(grammar, read_sentence(sentence, grammar), weighted)


def test_a_wrong_cell_gets_a_specific_answer():
    kids = make_exercise(example("kids"), "kids saw birds with fish")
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
    chart = make_exercise(grammar, words)
    for i, j in chart.cells:
        assert chart.check(i, j, chart.answer_text(i, j)).right
        assert len(chart.hints(i, j)) == 3
        for extra in set("SAB") - set(chart.answer(i, j)):
            feedback = chart.check(i, j, f"{chart.answer_text(i, j)}, {extra}")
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
