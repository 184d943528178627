from pytest import approx

from cky.grammar.notation.reader import read_grammar
from cky.grammar.probabilities import improper_sums, normalised
from cky.grammar.rewrite import cnf
from tests.helpers import outcome


def test_a_pcfg_with_empty_rules_stays_a_pcfg():
    assert not improper_sums(cnf.to_cnf(normalised(read_grammar("S -> A A | S b\nA -> a | ε"))))


def test_many_nullable_symbols_do_not_blow_up():
    text = "S -> " + " ".join(f"A{k}" for k in range(30)) + " [1]\n"
    grammar = read_grammar(text + "".join(f"A{k} -> 'w{k}' [0.5] | [0.5]\n" for k in range(30)))
    result = cnf.to_cnf(grammar)
    assert len(result.rules) < 1000
    for sentence in ("", "w3 w17 w29"):
        assert outcome(result, sentence).record()["total"] == approx(0.5**30)
