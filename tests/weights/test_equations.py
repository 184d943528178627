import math

from pytest import approx

from cky.weights.equations import best_terms, solve
from cky.weights.semirings import COST, COUNT, TOTAL, log


def test_counts_multiply_within_a_term_and_add_across_terms():
    equations = {"x": [(1, ["y", "y"]), (1, [])], "y": [(1, []), (1, [])], "z": [(1, ["z"])]}
    assert solve(equations, COUNT) == {"x": 5, "y": 2}


def test_a_cycle_has_infinitely_many_derivations():
    assert solve({"x": [(1, ["x"]), (1, [])]}, COUNT) == {"x": math.inf}


def test_the_best_term_is_never_a_free_cycle():
    equations = {"x": [(0.0, ["x"]), (3.0, []), (1.0, ["y"])], "y": [(1.0, [])]}
    assert best_terms(equations, COST) == {"x": (2.0, 2), "y": (1.0, 0)}


def total(*terms):
    logs = [(log(weight), factors) for weight, factors in terms]
    return math.exp(solve({"x": logs}, TOTAL)["x"])


def test_cycles_of_probabilities_get_their_least_solution():
    assert total((0.5, ["x"]), (0.25, [])) == approx(0.5)
    assert total((0.75, ["x", "x"]), (0.25, [])) == approx(1 / 3)
    assert total((0, ["x"]), (0.25, [])) == approx(0.25)
    assert total((1, ["x"]), (0.25, [])) == math.inf
