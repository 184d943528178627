import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from cky.errors import CkyError
from cky.grammar.analysis import non_cnf_rules
from cky.grammar.notation.reader import read_grammar
from cky.grammar.probabilities import improper_sums
from cky.grammar.rewrite import cnf
from cky.grammar.rewrite.helper_style import HelperNames, HelperSide, HelperStyle
from cky.treebank.rule_counts import rules_in
from tests.helpers import example, grammars, outcome

STYLES = st.builds(HelperStyle, st.sampled_from(HelperSide), st.sampled_from(HelperNames))


WORDS = [list(words) for n in range(4) for words in itertools.product("ab", repeat=n)]


def test_fish_empty():
    assert set(cnf.to_cnf(example("fish-empty")).rules) == set(example("fish-empty.cnf").rules)


def test_houston_as_on_the_slides():
    result = cnf.to_cnf(example("houston"), HelperStyle(HelperSide.LEFT, HelperNames.NUMBERED))
    weights = {str(rule): rule.weight for rule in result.rules}
    expected = {
        "S → Verb NP": 0.05,
        "S → VP PP": 0.03,
        "S → book": 0.01,
        "S → X1 VP": 0.1,
        "X1 → Aux NP": 1,
    }
    assert {name: weights[name] for name in expected} == expected
    assert not improper_sums(result)


@given(grammars(), STYLES)
def test_the_language_and_weights_stay_and_trees_are_restored(grammar, style):
    conversion = cnf.CnfConversion(grammar, style)
    result = conversion.result
    assert result == cnf.to_cnf(grammar, style)
    assert not non_cnf_rules(result)
    assert read_grammar(str(result)) == result
    for words in WORDS:
        before, after = outcome(grammar, words), outcome(result, words)
        assert after.accepted == before.accepted
        if grammar.weights == "cost":
            assert after.best_value == approx(before.best_value)
        assert after.log_total == approx(before.log_total, abs=1e-8)
        if after.first:
            tree = conversion.restore(after.first[0])
            assert (tree.label(), tree.leaves()) == (grammar.start, words)
            assert {rule[:2] for rule in rules_in(tree)} <= {rule[:2] for rule in grammar.rules}


@pytest.mark.parametrize(
    "text, message",
    [("S -> S 'a'", "derives no sentence"), ("S -> S [1] | 'a' [0.5]", "Normalise")],
)
def test_what_cannot_be_converted(text, message):
    with pytest.raises(CkyError, match=message):
        cnf.to_cnf(read_grammar(text))
