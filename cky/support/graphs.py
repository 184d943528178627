"""Directed graphs, given as a function from a node to the nodes it points to."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

N = TypeVar("N", bound=Hashable)


def reach(roots: Iterable[N], after: Callable[[N], Iterable[N]]) -> dict[N, N | None]:
    """Every node reached from the roots, nearest first, with the node it was reached from."""
    found: dict[N, N | None] = dict.fromkeys(roots)
    queue = list(found)
    for node in queue:
        for other in after(node):
            if other not in found:
                found[other] = node
                queue.append(other)
    return found


def components(nodes: Iterable[N], after: Callable[[N], Iterable[N]]) -> list[list[N]]:
    """Strongly connected components (Tarjan), each after all those that it points to."""
    low: dict[N, int] = {}
    done: set[N] = set()
    stack: list[N] = []
    result = []
    for root in nodes:
        if root in low:
            continue
        low[root] = 0
        stack.append(root)
        path = [(root, 0, iter(after(root)))]
        while path:
            node, place, others = path[-1]
            for other in others:
                if other not in low:
                    low[other] = len(stack)
                    path.append((other, len(stack), iter(after(other))))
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


def cycles(nodes: Iterable[N], after: Callable[[N], Iterable[N]]) -> list[list[N]]:
    """One shortest cycle [a, b, ..., a] through the first node of each looping component."""
    found = []
    for group in components(nodes, after):
        first, members = group[0], set(group)
        came_from = reach([first], lambda node: (n for n in after(node) if n in members))  # noqa: B023
        last = next((node for node in came_from if first in after(node)), None)
        cycle = [first]
        while last is not None:
            cycle.append(last)
            last = came_from[last]
        if len(cycle) > 1:
            found.append(cycle[::-1])
    return found
