import math

from pytest import approx

from cky.grammar.notation.reader import read_grammar
from cky.parsers.weighted.unary_closure import identity_table, unary_closure


def test_closure_finds_best_chains_through_a_cycle():
    grammar = read_grammar("S -> A [0.1] | B [0.9]\nB -> A [0.5] | S [0.5]\nA -> 'a' [1]")
    table = identity_table(grammar)
    list(unary_closure(grammar, table))
    assert (str(table["S", "A"]), math.exp(table["S", "A"].value)) == ("S → B → A", approx(0.45))
    assert table["S", "S"].categories == ("S",)
