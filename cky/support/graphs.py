"""Directed graphs, given as a function from a node to the nodes it points to."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

N = TypeVar("N", bound=Hashable)


def breadth_first(roots: Iterable[N], successors: Callable[[N], Iterable[N]]) -> dict[N, N | None]:
    """Every node reached from the roots, nearest first, with the node it was reached from."""
    found: dict[N, N | None] = dict.fromkeys(roots)
    queue = list(found)
    for node in queue:
        for other in successors(node):
            if other not in found:
                found[other] = node
                queue.append(other)
    return found


def strongly_connected_components(
    nodes: Iterable[N], successors: Callable[[N], Iterable[N]]
) -> list[list[N]]:
    """Tarjan's algorithm. Each component comes after all those that it points to."""
    low: dict[N, int] = {}
    done: set[N] = set()
    stack: list[N] = []
    result = []
    for root in nodes:
        if root in low:
            continue
        low[root] = 0
        stack.append(root)
        path = [(root, 0, iter(successors(root)))]
        while path:
            node, place, others = path[-1]
            for other in others:
                if other not in low:
                    low[other] = len(stack)
                    path.append((other, len(stack), iter(successors(other))))
                    stack.append(other)
                    break
                if other not in done:
                    low[node] = min(low[node], low[other])
            else:
                path.pop()
                if low[node] == place:
                    result.append(stack[place:])
                    done.update(stack[place:])
                    del stack[place:]
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[node])
    return result


def cycles(nodes: Iterable[N], successors: Callable[[N], Iterable[N]]) -> list[list[N]]:
    """One shortest cycle [a, b, ..., a] through the first node of each looping component."""
    found = []
    for component in strongly_connected_components(nodes, successors):
        if cycle := _shortest_cycle(component[0], set(component), successors):
            found.append(cycle)
    return found


def _shortest_cycle(
    first: N, members: set[N], successors: Callable[[N], Iterable[N]]
) -> list[N] | None:
    came_from = breadth_first([first], lambda node: (n for n in successors(node) if n in members))
    node = next((last for last in came_from if first in successors(last)), None)
    if node is None:
        return None
    backwards = [first]
    while node is not None:
        backwards.append(node)
        node = came_from[node]
    return backwards[::-1]
