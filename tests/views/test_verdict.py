import math

import pytest

from cky.grammar.notation.reader import read_grammar
from cky.scene.scene import Scene
from cky.scene.weight_format import WeightFormat
from cky.teaching.workspace import Workspace
from cky.views.verdict import (
    counted_parses,
    main_reasons,
    no_parse_reasons,
    sum_warnings,
    verdict,
    with_start_actions,
)
from tests.helpers import ROOT, outcome

SEES = (ROOT / "grammars" / "dragon.cfg").read_text("utf-8").replace("V -> 'saw'", "V -> 'sees'")


def test_counts_in_words():
    texts = [counted_parses(count) for count in (0, 1, 2, math.inf)]
    assert texts == ["no parse", "1 parse", "2 parses", "infinitely many parses"]


def test_the_verdict_names_the_kind_of_weight():
    rules = "S -> A [0.25] | 'a' [0.5]\nA -> 'a' [1]"
    weighted = outcome(rules, "a")
    assert verdict(weighted) == "2 parses, best probability 0.5"
    assert verdict(weighted, WeightFormat.of(weighted.grammar, "bits")).endswith("in bits 1")
    assert verdict(outcome(f"%weights cost\n{rules}", "a")) == "2 parses, lowest cost 0.5"
    assert verdict(outcome(rules, "a a")) == "no parse"
    assert verdict(outcome("S -> 'a'", "a")) == "1 parse"
    assert verdict(outcome(rules, "a", "shift-reduce", first_only=True)) == "parse found"
    assert verdict(outcome(rules, "a", "shift-reduce", max_steps=1)) == "stopped, so undecided"


def test_only_sums_other_than_one_get_a_warning():
    assert sum_warnings(read_grammar("S -> 'a' [1]")) == []
    [warning] = sum_warnings(read_grammar("S -> A [0.25] | 'a' [0.5]\nA -> 'a' [1]"))
    assert warning.endswith(": S 0.75.")


@pytest.mark.parametrize("sentence", ["the dragon saw the saw", "the young boy saw the dragon"])
def test_the_advice_for_a_changed_verb_is_its_word_rule(sentence):
    assert no_parse_reasons(outcome(SEES, sentence))[-1].endswith("give a parse: V -> 'saw'")


def test_the_reasons_and_the_one_that_goes_beside_the_editor():
    result = outcome(SEES, "the boy sees dragon")
    reasons = no_parse_reasons(result)
    assert reasons == [
        "The fewest constituents that cover the sentence: [NP the boy] [V sees] [N dragon].",
        "No parse can continue at word 4, “dragon”. Expected there: Det.",
        "One rule that would join the pieces: NP -> N",
    ]
    assert main_reasons(result, reasons) == [reasons[1]]
    assert main_reasons(result, reasons[:2]) == [reasons[1]]
    assert no_parse_reasons(result, advise=False) == reasons[:2]


@pytest.mark.parametrize(
    "grammar, sentence, reason",
    [
        ("S -> 'a' 'b'", "a", "The sentence ends too early. Expected next: “b”."),
        ("S -> 'a' | 'a' 'b'", "a a", "Expected there: “b” or the end of the sentence."),
        ("S -> S 'a'", "a", "S derives no sentence at all."),
        ("S -> 'a'", "", "The sentence has no words, and S cannot be empty. Type a sentence."),
    ],
)
def test_where_parsing_fails(grammar, sentence, reason):
    result = outcome(grammar, sentence)
    [main] = main_reasons(result, no_parse_reasons(result))
    assert main.endswith(reason)


def test_every_unknown_word_is_named():
    result = outcome("S -> 'a'", "t u v w x y z")
    reasons = no_parse_reasons(result)
    assert [reason[:16] for reason in reasons[:-1]] == [f"Unknown word “{w}”" for w in "tuvwx"]
    assert reasons[-1] == "Also unknown: “y” and “z”."
    assert main_reasons(result, reasons) == reasons


def test_a_sentence_of_another_category_is_told_so():
    result = outcome("S -> NP 'bark'\nN -> 'dogs'\nNP -> N", "dogs")
    reasons = no_parse_reasons(result)
    assert main_reasons(result, reasons) == [
        "As a whole, the sentence is NP or N, but the start symbol is S."
        " To parse it as NP, use %start NP"
    ]


RULES = "S -> NP 'bark'  # kept\nNP -> 'dogs'"


@pytest.mark.parametrize(
    "text, changed",
    [
        (RULES, f"%start NP\n{RULES}"),
        (f"% start S # here\n{RULES}", f"%start NP # here\n{RULES}"),
        (f"S ; 1.0\n{RULES}", "%start NP\nS -> NP 'bark'\nNP -> 'dogs'\n"),
    ],
)
def test_the_button_sets_the_start_symbol(text, changed):
    inputs = Workspace("cky", {"grammar": text, "sentence": "dogs"}).view_inputs()
    [action] = with_start_actions(Scene("", [], []), outcome(text, "dogs"), inputs).actions
    assert (action.label, action.inputs) == ("Start from NP", {"grammar": changed})
