import pytest

from cky.grammar.notation.reader import read_grammar


@pytest.mark.parametrize(
    "text, opening",
    [
        ("N -> 'a'\nS -> N N", "The start symbol is S, because N,"),
        ("S -> a", "Read as words, as they have no rules: a."),
        ("3 S a\n1 S b", "Some weights are above 1"),
        ("S -> 'a'\nS -> 'a'", "Line 2: S → a is written twice"),
    ],
)
def test_a_note_names_a_line_only_if_it_is_about_one(text, opening):
    assert any(note.startswith(opening) for note in read_grammar(text).notes)


@pytest.mark.parametrize(
    "text, weights",
    [
        ("3 S a\n1 S b\n0 S c", [0.75, 0.25, 0]),
        ("2 S A\n0 A a", [1, 0]),
        ("1 S a\n1 S b", [1, 1]),
        ("%weights cost\n3 S a\n1 S b", [3, 1]),
    ],
)
def test_numbers_above_one_in_a_gr_file_are_counts(text, weights):
    assert [rule.weight for rule in read_grammar(text).rules] == weights


def test_whole_numbers_that_end_every_rule_are_weights():
    grammar = read_grammar("%weights cost\nS -> A A 2\nA -> a 3")
    assert [rule.weight for rule in grammar.rules] == [2, 3]
    assert [rule.weight for rule in read_grammar("S -> A A 1\nA -> a 1").rules] == [1, 1]
