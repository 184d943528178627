import pytest
from hypothesis import given, settings

from cky.grammar.notation.reader import read_grammar
from cky.grammar.sentence import read_sentence
from cky.support.numbers import typed_as
from cky.teaching.exercises.chart_exercise import ChartExercise
from tests.helpers import brute_force, example, grammars, sentences, weight_of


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


KIDS = make_exercise(example("kids"), "kids saw birds with fish")


def typed_exercise(grammar, sentence, weighted=True):
    return make_exercise(read_grammar(grammar), sentence, weighted)


@settings(max_examples=20)
@given(grammars(shortest=1), sentences)
def test_only_the_cell_that_brute_force_gives_is_accepted(grammar, words):
    exercise = make_exercise(grammar, words)
    best = max if grammar.weights == "probability" else min
    for i, j in exercise.cells:
        cell = {}
        for label in "SAB":
            if trees := brute_force(grammar.starting_at(label), words[i:j]):
                cell[label] = best(weight_of(grammar, rules) or 0 for _, rules, _ in trees)

        def is_right(entries, i=i, j=j):
            text = ", ".join(f"{label} {weight}" for label, weight in entries.items())
            return exercise.check(i, j, text).right

        assert is_right(cell)
        for label, weight in cell.items():
            assert not is_right({other: cell[other] for other in cell if other != label})
            for wrong in ("", 1.5 * weight + 0.5):
                assert is_right(cell | {label: wrong}) == (grammar.weights == "none")


@pytest.mark.parametrize(
    "i, j, typed, right, text",
    [
        (3, 5, "pp .18", True, "Right: [3,5] holds PP 0.18."),
        (0, 2, "", True, "Right: [0,2] stays empty."),
        (3, 5, "", False, "Something can be built here. Look at the split at 4."),
        (3, 5, "PP", False, "PP is right. Add its probability after it."),
        (1, 2, "P", False, "There is no rule P → saw."),
        (1, 3, "P", False, "No rule of P can cover 2 words."),
        (3, 4, "P 0.5", False, "P is right, but not 0.5. Copy the weight of the rule P → with."),
        (
            *(1, 2, "V 1", False),
            "V is right, but 1 more can be built here."
            " Look for every rule whose right side is just “saw”.",
        ),
        (
            *(3, 5, "PP 0.5", False),
            "PP is right, but not 0.5. Multiply the probabilities of the rule PP → P NP,"
            " P over 3-4 and NP over 4-5, and give two digits or more.",
        ),
    ],
)
def test_each_kind_of_answer_gets_its_own_reply(i, j, typed, right, text):
    assert KIDS.check(i, j, typed) == (right, text)


def test_replies_about_words_in_rules_and_about_costs():
    sums = typed_exercise("%weights cost\nE -> E '+' E [2] | 'n' [1]", "n + n n")
    assert sums.check(1, 4, "E").text.endswith("E over 3-4, but 1-2 has no E.")
    assert (
        "Add the costs of the rule E → E + E, E over 0-1 and E over 2-3,"
        in sums.check(0, 3, "E 5").text
    )
    assert sums.hints(0, 3)[0] == "Look at the splits at 1 and 2."
    pair = typed_exercise("S -> 'a' 'b'", "a a")
    assert pair.check(0, 2, "S").text.endswith("but 1-2 is not “b”.")


def test_without_weights_the_categories_are_enough():
    exercise = typed_exercise("A -> 'a' [1]\nB -> 'a' [1]\nC -> 'a' [1]", "a", weighted=False)
    assert exercise.check(0, 1, "C B A") == (True, "Right: [0,1] holds A, B, C.")
    assert exercise.check(0, 1, "A B").text.startswith("A and B are right, but 1 more")


def test_a_weight_from_a_worse_child_is_known_as_a_worse_way():
    exercise = typed_exercise("S -> A 'b' [0.5]\nA -> 'a' [0.6] | C [0.4]\nC -> 'a' [1]", "a b")
    assert exercise.check(0, 2, "S 0.2").text.startswith("0.2 is one way to build S")
    assert exercise.check(0, 2, "S 0.1").text.startswith("S is right, but not 0.1")


def test_hints_lead_to_an_entry_that_can_be_built_next():
    exercise = typed_exercise("S -> 'a' [0.1] | A [0.9]\nA -> 'a' [1]", "a")
    word_hint = "Look for every rule whose right side is just “a”."
    assert exercise.hints(0, 1)[:2] == [word_hint, "Use the rule A → a, with “a” over 0-1."]
    unary_hint = "Look for a rule that builds on an entry of this same cell."
    assert exercise.hints(0, 1, "A 1")[0] == unary_hint
    assert exercise.hints(0, 1, "A 1, S 0.1")[0] == unary_hint
    assert exercise.hints(0, 1, "A 0.5, S 0.9")[0] == word_hint
    optional = typed_exercise("S -> 'a' E\nE -> ε", "a")
    assert optional.hints(0, 1)[0] == "Look for a rule with “a” whose other symbols can be empty."


def test_hints_for_an_empty_cell():
    assert KIDS.hints(0, 2)[0] == "Try the split at 1."
    assert KIDS.hints(1, 4)[::2] == [
        "Try the splits at 2 and 3.",
        "The cell stays empty: leave the box blank.",
    ]
    assert typed_exercise("S -> 'a' 'b'", "a b").hints(1, 2)[0].endswith("just “b”.")
