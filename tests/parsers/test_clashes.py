import re

import pytest
from hypothesis import given, settings

from cky.cli import main
from cky.grammar.agreement.unification import thaw, unify
from cky.grammar.notation.reader import read_grammar
from cky.parsers.clashes import find_clash
from cky.views.verdict import no_parse_reasons
from tests.feature_grammars import SENTENCES, feature_grammars, nltk_counter
from tests.helpers import ROOT, outcome
from tests.shown import scene_of


def bundled(name):
    return (ROOT / "grammars" / f"{name}.fcfg").read_text("utf-8")


NUMBER = bundled("number")
LONGER = NUMBER + "NP[NUM=?n] -> NP[NUM=?n] 'near' NP\nNP[NUM=pl] -> NP 'and' NP\n"
TWO_GAPS = bundled("gaps") + "VP/?x -> 'sit' PP/?x\nPP/PP ->\n"


def reasons(text, sentence):
    return no_parse_reasons(outcome(read_grammar(text), sentence))


@pytest.mark.parametrize(
    ("text", "sentence", "clash"),
    [
        (NUMBER, "these dog chased the cat", "“these” is NUM=pl and “dog” is NUM=sg, but the rule"),
        (NUMBER, "the dog chased this cats", "“this” is NUM=sg and “cats” is NUM=pl"),
        (LONGER, "the dog near the cats chase the cat", "“dog” is NUM=sg and “chase” is NUM=pl"),
        (LONGER, "the dog and the cat chases the cat", "“the dog and the cat” is NUM=pl and “ch"),
        (bundled("person"), "I is late", "“I” is AGR=[PER=1] and “is” is AGR=[PER=3]"),
        (bundled("gaps"), "what cats dream", "“dream” is -OBJ, but the rule VP/?x → V[+OBJ] NP/?x"),
        (TWO_GAPS, "what cats sit", "the empty PP is /PP, but the rule Q → Wh S/NP needs /NP."),
        ("%start S[+Q]\nS[+Q] -> 'eh'\nS[-Q] -> 'so'", "so", "the start symbol S[+Q] needs +Q."),
    ],
)
def test_the_first_reason_names_the_clash_and_its_words(text, sentence, clash):
    first, *others = reasons(text, sentence)
    assert first.startswith("Features clash: ") and clash in first
    assert not any("->" in reason for reason in others)


def test_of_several_readings_the_closest_is_named():
    text = "S -> D[N=?n, C=?c] N[N=?n, C=?c]\nD[N=1, C=1] -> 'd'\nD[N=2, C=2] -> 'd'"
    text += "\nN[N=2, C=3] -> 'n'"
    assert "closest reading: “d” is C=2 and “n” is C=3" in reasons(text, "d n")[0]


def test_no_clash_is_claimed_where_the_words_are_out_of_order():
    assert not any("clash" in reason for reason in reasons(NUMBER, "these dog the cat chases"))


def test_another_start_symbol_is_offered_by_its_name():
    assert reasons(NUMBER, "these dogs")[-1].endswith("use %start NP")
    [action] = scene_of("cky", grammar=NUMBER, sentence="these dogs").actions[:1]
    assert action.inputs["grammar"] == NUMBER.replace("% start S", "%start NP")


def test_the_command_names_the_clash_first(capsys):
    assert main(["parse", str(ROOT / "grammars" / "number.fcfg"), "these dog chased the cat"]) == 1
    assert capsys.readouterr().err.split("\n")[1].startswith("Features clash: “these” is NUM=pl")


@settings(max_examples=40, deadline=None, derandomize=True)
@given(feature_grammars())
def test_a_clash_is_found_exactly_when_only_the_features_are_in_the_way(text):
    grammar = read_grammar(text)
    bare = re.sub(r"/\S+", "_slash", re.sub(r"\[\S*?(?:, \S*?)*\](?=[/\s]|$)", "", text))
    without_features = nltk_counter(bare)
    for words in SENTENCES:
        if outcome(grammar, " ".join(words)).accepted:
            continue
        clash = find_clash(grammar, words)
        assert bool(clash) == bool(without_features(words))
        if clash:
            assert unify(thaw(clash.first.value, {}), thaw(clash.second.value, {}))
            for source in filter(None, [clash.first.source, clash.second.source]):
                phrase = " ".join(words[source.start : source.end])
                name = source.rule.lhs.name
                labels = grammar.features.labels[name]
                assert any(
                    outcome(grammar.starting_at(x), phrase).accepted for x in [name, *labels]
                )
