import pytest

from cky.grammar.notation.reader import read_grammar
from cky.parsers.judgements import judge_sentences
from cky.views.grammars.findings import describe_judgement, health_findings
from tests.helpers import example


def findings(grammar):
    return {finding.check: finding for finding in health_findings(grammar)}


@pytest.mark.parametrize(
    "text, check, words",
    [
        (
            "S -> NP VPP\nNP -> 'a'\nVP -> 'b'",
            "Undefined symbols",
            "VPP has no rules, so it was read as a word. Did you mean “VP”?",
        ),
        ("S -> NP VPP\nNP -> a\nVP -> b", "Undefined symbols", "VPP has no rules"),
        ("S -> Verb\nverb -> ran", "Undefined symbols", "Verb has no rules"),
        ("S -> 'a'\nT -> 'b'", "Unreachable", "never leads to T"),
        ("S -> 'a' | T\nT -> T 'b'", "Unproductive", "T can never end"),
        ("S -> A B\nA -> ε\nB -> A | 'b'", "Nullable", "S, A and B"),
        ("S -> E T 'a' | 'a'\nE -> ε\nT -> S", "Left recursion", "S → E T a, T → S"),
        ("S -> T E | 'a'\nE -> ε\nT -> S", "Unary cycles", "S → T E, T → S"),
        ("S -> 'a' 'b'", "Chomsky normal form", "because of S → a b"),
        ("S -> 'a' [0.33] | 'b' [0.33]", "Probabilities", "S sums to 0.66"),
        ("E -> E '+' E | 'n'", "Ambiguity", "“n + n + n” has 2 parses"),
    ],
)
def test_each_check_names_what_it_found(text, check, words):
    found = findings(read_grammar(text))[check]
    assert found.status != "ok" and words in found.text


def test_a_healthy_grammar():
    assert {
        f.status for f in health_findings(read_grammar("S → NP VP\nNP → Robin | cats\nVP → sleep"))
    } == {"ok"}
    assert findings(example("kids"))["Ambiguity"].sentence.count(" ") == 4


def test_judgements_in_words():
    judgements = judge_sentences(example("dog-bit"), "the dog bit\n* the dog\nthe zebra bit")
    texts = [describe_judgement(judgement) for judgement in judgements]
    assert texts == ["1 parse", "no parse", "unknown word “zebra”"]
