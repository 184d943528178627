import pytest
from hypothesis import given

from cky import CkyError, LimitError, limits, read_grammar
from cky.grammar.model import Word
from cky.parsers.tables.first_follow import END, Addition, Sets, fill_sets, finished_sets
from tests.helpers import grammars

EXPRESSIONS = """
E -> T E2
E2 -> '+' T E2 |
T -> F T2
T2 -> '*' F T2 |
F -> '(' E ')' | 'id'
"""


def forms_from(grammar, symbols, keep):
    """Every row of symbols that is reached by rewriting, and by cutting a row down to `keep`."""
    seen = {symbols}
    agenda = [symbols]
    for form in agenda:
        for k, symbol in enumerate(form):
            for rule in grammar.by_lhs.get(symbol, ()):
                for piece in keep(form[:k] + rule.rhs + form[k + 1 :]):
                    if piece not in seen:
                        seen.add(piece)
                        agenda.append(piece)
    return seen


def short(form):
    return [form] if len(form) <= 5 else []


def windows(form):
    """What stands next to what does not depend on symbols further off."""
    return [form[k : k + 4] for k in range(max(len(form) - 3, 1))]


@given(grammars(weights=("none",)))
def test_the_sets_are_those_that_derivations_show(grammar):
    sets = finished_sets(grammar)
    grammar = sets.grammar
    rows = forms_from(grammar, (grammar.start, END), windows)
    pairs = {pair for form in rows for pair in zip(form, form[1:])}
    for A in grammar.by_lhs:
        assert (A in sets.nullable) == (() in forms_from(grammar, (A,), short))
        beginnings = forms_from(grammar, (A,), lambda form: [form[:4]])
        assert sets.first[A] == {form[0] for form in beginnings if form and type(form[0]) is Word}
        assert sets.follow[A] == {b for a, b in pairs if a == A and not isinstance(b, str)}


def test_the_expression_grammar_has_its_published_sets():
    sets = finished_sets(read_grammar(EXPRESSIONS))
    follow = {A: " ".join(map(str, sets.in_order(words))) for A, words in sets.follow.items()}
    assert sets.nullable == {"E2", "T2"}
    assert sets.first["E"] == {Word("("), Word("id")}
    assert follow == {"E": ") $", "E2": ") $", "T": "+ ) $", "T2": "+ ) $", "F": "+ * ) $"}


@given(grammars(weights=("none",)))
def test_each_addition_comes_from_the_source_that_it_names(grammar):
    sets = Sets(grammar)
    for step in fill_sets(sets):
        if isinstance(step, Addition) and step.added and step.rule:
            lhs, rhs, _ = step.rule
            at_end = step.source == len(rhs)
            source = sets.follow[lhs] if at_end else sets.first_of_symbol(rhs[step.source])
            assert step.added <= source
            assert step.category == (lhs if step.set_name == "FIRST" else rhs[step.position])


def test_a_word_spelt_like_the_end_is_kept_apart_from_it():
    sets = finished_sets(read_grammar("S -> A '$' | A\nA -> 'a'"))
    assert sets.follow["A"] == {Word("$"), END}


def test_a_grammar_without_sentences_or_with_too_many_rules_is_refused(monkeypatch):
    with pytest.raises(CkyError, match="S derives no sentence"):
        Sets(read_grammar("S -> S 'a'"))
    monkeypatch.setattr(limits, "TABLE_RULES", 7)
    with pytest.raises(LimitError, match="8 rules; the limit is 7"):
        Sets(read_grammar(EXPRESSIONS))
