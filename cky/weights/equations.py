"""Solve "x = this way + that way + ..." in a semiring, also where x depends on itself.

A *way* is a weight and the nodes it multiplies. Unary cycles, empty rules, outside scores and
packed forests are all systems of this form.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from cky import limits
from cky.support.graphs import components
from cky.weights.semirings import COUNT, RECOGNISE, TOTAL, Semiring, Value, log

N = TypeVar("N", bound=Hashable)
Way = tuple[Value, Sequence[N]]
NEWTON_ROUNDS = 100


def best_ways(ways: Mapping[N, Sequence[Way[N]]], semiring: Semiring) -> dict[N, tuple[Value, int]]:
    """Each derivable node's best value and which of its ways gives it (Knuth's algorithm).

    The chosen ways never form a cycle, even where going round one costs nothing.
    """
    assert semiring.rank
    flat = [(node, k, *way) for node in ways for k, way in enumerate(ways[node])]
    missing = [len(parts) for *_, parts in flat]
    users = defaultdict(list)
    for number, (*_, parts) in enumerate(flat):
        for part in parts:
            users[part].append(number)
    ready = [(semiring.rank(w), n, w) for n, (_, _, w, parts) in enumerate(flat) if not parts]
    heapq.heapify(ready)
    best: dict[N, tuple[Value, int]] = {}
    while ready:
        _, number, value = heapq.heappop(ready)
        node, k, _, _ = flat[number]
        if node in best:
            continue
        best[node] = value, k
        for user in users[node]:
            missing[user] -= 1
            if not missing[user]:
                _, _, weight, parts = flat[user]
                value = semiring.product([weight, *(best[part][0] for part in parts)])
                heapq.heappush(ready, (semiring.rank(value), user, value))
    return best


def solve(ways: Mapping[N, Sequence[Way[N]]], semiring: Semiring) -> dict[N, Value]:
    """The value of every derivable node: the sum over all its derivations."""
    if semiring.rank:
        return {node: value for node, (value, _) in best_ways(ways, semiring).items()}
    usable = _usable(ways)
    values: dict[N, Value] = {}
    for group in components(usable, lambda node: (p for _, ps in usable[node] for p in ps)):
        node = group[0]
        if len(group) > 1 or any(node in parts for _, parts in usable[node]):
            values.update(_cycle(group, usable, values, semiring))
            continue
        for weight, parts in usable[node]:
            value = semiring.product([weight, *(values[part] for part in parts)])
            values[node] = semiring.plus(values[node], value) if node in values else value
    return values


def _usable(ways: Mapping[N, Sequence[Way[N]]]) -> dict[N, list[Way[N]]]:
    live = best_ways({n: [(True, parts) for _, parts in ways[n]] for n in ways}, RECOGNISE)
    return {n: [way for way in ways[n] if all(part in live for part in way[1])] for n in live}


def _cycle(
    group: list[N], ways: Mapping[N, Sequence[Way[N]]], known: Mapping[N, Value], semiring: Semiring
) -> dict[N, Value]:
    if semiring is COUNT:
        return dict.fromkeys(group, math.inf)
    assert semiring is TOTAL, "a cycle has too many derivations to keep every one"
    limits.check(len(group), limits.CYCLE_SYMBOLS, "A cycle of rules", "symbols")
    index = {node: k for k, node in enumerate(group)}
    terms = [
        (
            index[node],
            TOTAL.product([weight, *(known[p] for p in parts if p not in index)]),
            [index[p] for p in parts if p in index],
        )
        for node in group
        for weight, parts in ways[node]
    ]
    if any(weight == -math.inf for _, weight, _ in terms):  # a zero may break the cycle
        rest = defaultdict(list)
        for node, weight, parts in terms:
            if weight > -math.inf:
                rest[node].append((weight, parts))
        solved = solve(rest, TOTAL)
        return {node: solved.get(k, -math.inf) for node, k in index.items()}
    return dict(zip(group, _newton(len(group), terms)))


def _newton(size: int, terms: list[tuple[int, float, list[int]]]) -> list[float]:
    """Logs of the least solution of x = f(x). One round is exact where f is linear."""
    import numpy as np

    linear = all(len(parts) < 2 for *_, parts in terms)
    scale = max(weight for _, weight, parts in terms if not parts) if linear else 0.0
    if any(weight == math.inf for _, weight, _ in terms):
        return [math.inf] * size
    x = np.zeros(size)
    for _ in range(NEWTON_ROUNDS):
        f, slope = np.zeros(size), np.zeros((size, size))
        for node, weight, parts in terms:
            factor = math.exp(min(weight if parts else weight - scale, 700))
            f[node] += factor * math.prod(x[p] for p in parts)
            for k, part in enumerate(parts):
                slope[node, part] += factor * math.prod(x[p] for p in parts[:k] + parts[k + 1 :])
        if np.all(np.abs(f - x) <= 1e-15 * f):
            break
        try:
            gain = np.linalg.inv(np.eye(size) - slope)
        except np.linalg.LinAlgError:
            return [math.inf] * size
        if gain.min() < -1e-9 or not gain.max() < 1e13:  # each turn gives back all that it takes
            return [math.inf] * size
        x = x + gain @ (f - x)
        if linear:
            break
    return [log(value) + scale for value in x]
