"""Solve a system of equations in a semiring, also where a variable depends on itself.

    x = w1 ⊗ y ⊗ z  ⊕  w2 ⊗ x  ⊕  w3      is written      {x: [(w1, [y, z]), (w2, [x]), (w3, [])]}

A *term* is a weight and the variables that it multiplies, its *factors*. Unary cycles, empty
rules, outside scores and packed forests are all systems of this form.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TypeVar

from cky import limits
from cky.support.graphs import strongly_connected_components
from cky.weights.newton import LogTerm, least_solution
from cky.weights.semirings import COUNT, RECOGNISE, TOTAL, Semiring, Value

Variable = TypeVar("Variable", bound=Hashable)
Term = tuple[Value, Sequence[Variable]]
Equations = Mapping[Variable, Sequence[Term[Variable]]]


def solve(equations: Equations[Variable], semiring: Semiring) -> dict[Variable, Value]:
    """The value of every derivable variable: the sum over all its derivations."""
    if semiring.rank:
        best = best_terms(equations, semiring)
        return {variable: value for variable, (value, _) in best.items()}

    derivable = _derivable(equations)

    def dependencies(variable: Variable) -> Iterator[Variable]:
        for _, factors in derivable[variable]:
            yield from factors

    values: dict[Variable, Value] = {}
    for component in strongly_connected_components(derivable, dependencies):
        variable = component[0]
        if len(component) > 1 or variable in dependencies(variable):
            values.update(_solve_cycle(component, derivable, values, semiring))
            continue
        for weight, factors in derivable[variable]:
            value = semiring.product([weight, *(values[factor] for factor in factors)])
            if variable in values:
                value = semiring.plus(values[variable], value)
            values[variable] = value
    return values


def best_terms(
    equations: Equations[Variable], semiring: Semiring
) -> dict[Variable, tuple[Value, int]]:
    """Each derivable variable's best value, and the index of the term that gives it.

    This is Knuth's generalisation of Dijkstra's algorithm. The chosen terms never form a cycle,
    even where going round one costs nothing.
    """
    assert semiring.rank
    terms = [
        (variable, index, weight, factors)
        for variable in equations
        for index, (weight, factors) in enumerate(equations[variable])
    ]
    unsolved_factors = []  # for each term, how many of its factors have no value yet
    terms_using = defaultdict(list)
    agenda = []  # the terms whose factors all have values, best first
    for number, (_, _, weight, factors) in enumerate(terms):
        unsolved_factors.append(len(factors))
        for factor in factors:
            terms_using[factor].append(number)
        if not factors:
            agenda.append((semiring.rank(weight), number, weight))
    heapq.heapify(agenda)

    best: dict[Variable, tuple[Value, int]] = {}
    while agenda:
        _, number, value = heapq.heappop(agenda)
        variable, index, _, _ = terms[number]
        if variable in best:
            continue
        best[variable] = value, index
        for user in terms_using[variable]:
            unsolved_factors[user] -= 1
            if unsolved_factors[user] == 0:
                _, _, weight, factors = terms[user]
                value = semiring.product([weight, *(best[factor][0] for factor in factors)])
                heapq.heappush(agenda, (semiring.rank(value), user, value))
    return best


def _derivable(equations: Equations[Variable]) -> Equations[Variable]:
    """The system without the variables that have no derivation, or the terms that use them."""
    unweighted = {
        variable: [(True, factors) for _, factors in terms] for variable, terms in equations.items()
    }
    derivable = best_terms(unweighted, RECOGNISE)
    return {
        variable: [
            (weight, factors)
            for weight, factors in equations[variable]
            if all(factor in derivable for factor in factors)
        ]
        for variable in derivable
    }


def _solve_cycle(
    cycle: list[Variable],
    equations: Equations[Variable],
    known: Mapping[Variable, Value],
    semiring: Semiring,
) -> dict[Variable, Value]:
    """The values of variables that depend on each other, given those of all their other factors."""
    if semiring is COUNT:
        return dict.fromkeys(cycle, math.inf)
    assert semiring is TOTAL, "a cycle has too many derivations to keep every one"
    limits.check(len(cycle), limits.CYCLE_SYMBOLS, "A cycle of rules", "symbols")

    index = {variable: k for k, variable in enumerate(cycle)}
    terms = []
    for variable in cycle:
        for weight, factors in equations[variable]:
            constants = [known[factor] for factor in factors if factor not in index]
            unknowns = [index[factor] for factor in factors if factor in index]
            terms.append(LogTerm(index[variable], TOTAL.product([weight, *constants]), unknowns))
    if all(term.log_weight != -math.inf for term in terms):
        return dict(zip(cycle, least_solution(len(cycle), terms)))

    # Without its terms of probability 0, the system may no longer be one cycle.
    nonzero = defaultdict(list)
    for term in terms:
        if term.log_weight > -math.inf:
            nonzero[term.variable].append((term.log_weight, term.factors))
    values = solve(nonzero, TOTAL)
    return {variable: values.get(k, -math.inf) for variable, k in index.items()}
