"""Newton's method for the least solution of x = f(x), where f is a polynomial in probabilities.

    x         the current estimate, a vector that rises from 0
    f         f(x)
    jacobian  J, the derivatives of f at x
    closure   (I - J)⁻¹ = I + J + J² + ..., which sums over any number of turns of a cycle

Each round sets x to x + (I - J)⁻¹ (f(x) - x). One round is exact where f is linear.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cky import limits
from cky.weights.semirings import log

_LARGEST_EXPONENT = 700  # math.exp overflows a little past this
_CONVERGED = 1e-15  # the relative difference between x and f(x)
_LEAST_CLOSURE = -1e-9  # an entry outside these two shows that I + J + J² + ... diverges
_GREATEST_CLOSURE = 1e13


class LogTerm(NamedTuple):
    """f(x)[variable] has the term exp(log_weight) × the product of x[k] for k in factors."""

    variable: int
    log_weight: float
    factors: list[int]


def least_solution(size: int, terms: Sequence[LogTerm]) -> list[float]:
    """The logs of the `size` variables. All are infinite if the sum diverges."""
    import numpy as np

    divergent = [math.inf] * size
    if any(term.log_weight == math.inf for term in terms):
        return divergent
    linear = all(len(term.factors) < 2 for term in terms)
    log_scale = 0.0
    if linear:  # the solution scales with the constant terms, so scale them up against underflow
        log_scale = max(term.log_weight for term in terms if not term.factors)

    x = np.zeros(size)
    for _ in range(limits.NEWTON_ROUNDS):
        f = np.zeros(size)
        jacobian = np.zeros((size, size))
        for variable, log_weight, factors in terms:
            exponent = log_weight if factors else log_weight - log_scale
            weight = math.exp(min(exponent, _LARGEST_EXPONENT))
            f[variable] += weight * math.prod(x[factor] for factor in factors)
            for k, factor in enumerate(factors):
                others = factors[:k] + factors[k + 1 :]
                jacobian[variable, factor] += weight * math.prod(x[other] for other in others)
        if np.all(np.abs(f - x) <= _CONVERGED * f):
            break
        try:
            closure = np.linalg.inv(np.eye(size) - jacobian)
        except np.linalg.LinAlgError:
            return divergent
        if not (closure.min() >= _LEAST_CLOSURE and closure.max() < _GREATEST_CLOSURE):
            return divergent
        x = x + closure @ (f - x)
        if linear:
            break
    return [log(value) + log_scale for value in x]
