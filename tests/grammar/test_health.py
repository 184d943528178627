import pytest

from cky.grammar import health
from cky.grammar.notation.reader import read_grammar


def test_each_kind_of_symbol():
    grammar = read_grammar("S -> E VPP | Loop\nE -> ε\nLoop -> Loop 'a'\nVP -> 'b'")
    assert health.undefined_symbols(grammar) == ["VPP"]
    assert health.unreachable_categories(grammar) == ["VP"]
    assert health.unproductive_categories(grammar) == ["S", "Loop"]
    assert health.nullable_categories(grammar) == ["E"]


def test_plain_unquoted_words_are_not_suspect():
    assert health.undefined_symbols(read_grammar("S -> NP sleep\nNP -> Robin | cats")) == []


@pytest.mark.parametrize(
    "text, suspects",
    [
        ("S -> Noun Verb\nNoun -> cats", ["Verb"]),
        ("S -> noun nuon\nnoun -> cats", ["nuon"]),
        ("S -> np pn\nnp -> cats", []),
        ("S -> NP | I", ["NP"]),
        ("S -> 'a' + b", ["b"]),
        ("S -> s | t", []),
    ],
)
def test_which_unquoted_words_look_like_categories(text, suspects):
    assert health.undefined_symbols(read_grammar(text)) == suspects
