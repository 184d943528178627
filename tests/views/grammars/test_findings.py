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
            "S -> NP VPP\nNP -> a\nVP -> b",
            "Undefined symbols",
            "VPP has no rules, so it was read as a word. No rule uses VP",
        ),
        ("S -> VP VPP\nVP -> 'b'", "Undefined symbols", "no rules. Did you mean “VP”?"),
        ("Start -> 'a' | Strat 'b'", "Undefined symbols", "no rules. Did you mean “Start”?"),
        (
            "S -> A B C D F G H 'a'",
            "Undefined symbols",
            "G has no rules. The same goes for H.",
        ),
        ("S -> Noun\nNoun -> 'a'\nNuon -> 'b'", "Unreachable", "If Nuon and Noun are one"),
        (
            "S -> 'a' 'b' | 'b' 'a' | 'a' 'a' | 'b' 'b' | S S S",
            "Chomsky normal form",
            "b b and 1 more.",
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


def test_several_unknown_words_are_all_named():
    [judgement] = judge_sentences(example("dog-bit"), "the zebra ran")
    assert describe_judgement(judgement) == "unknown words “zebra” and “ran”"


@pytest.mark.parametrize("count, ending", [(6, "A5 a"), (7, "and 1 more")])
def test_a_list_of_cycles_that_is_cut_says_so(count, ending):
    grammar = read_grammar("\n".join(f"A{k} -> A{k} 'a' | 'a'" for k in range(count)))
    cycles = findings(grammar)["Left recursion"].text.partition(". ")[0].split("; ")
    assert len(cycles) == count
    assert any(cycle.endswith(ending) for cycle in cycles)
