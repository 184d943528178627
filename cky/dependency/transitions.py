"""Arc-standard and arc-eager parsing, and their oracles.

As in the lecture, there is no ROOT on the stack: the one word left without a head is the root.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from cky.dependency.tree import ROOT, Arc, DependencyTree

SHIFT, LEFT, RIGHT, REDUCE = "sh", "la", "ra", "re"


class Transition(NamedTuple):
    action: str
    label: str = ""

    def __str__(self) -> str:
        return f"{self.action}-{self.label}" if self.label else self.action


class Configuration(NamedTuple):
    stack: tuple[int, ...]
    buffer: range
    arcs: tuple[Arc, ...] = ()

    def has_head(self, word: int) -> bool:
        return any(arc.dependent == word for arc in self.arcs)

    def missing(self, gold: DependencyTree, word: int) -> list[int]:
        """The word's gold dependents that are not attached yet."""
        attached = {arc.dependent for arc in self.arcs}
        return [
            arc.dependent for arc in gold.arcs if arc.head == word and arc.dependent not in attached
        ]


def initial(n: int) -> Configuration:
    return Configuration((), range(1, n + 1))


def finished(c: Configuration, n: int) -> tuple[Arc, ...]:
    """The arcs in word order, with the words that have no head hung from the root."""
    found = {arc.dependent: arc for arc in c.arcs}
    return tuple(found.get(word, Arc(ROOT, word, "root")) for word in range(1, n + 1))


class ArcStandard:
    """Arcs join the two topmost words of the stack."""

    name = "Arc-standard"

    def legal(self, c: Configuration) -> list[str]:
        return [SHIFT] * bool(c.buffer) + [LEFT, RIGHT] * (len(c.stack) > 1)

    def apply(self, c: Configuration, t: Transition) -> Configuration:
        if t.action == SHIFT:
            return Configuration((*c.stack, c.buffer[0]), c.buffer[1:], c.arcs)
        *rest, s2, s1 = c.stack
        head, dependent = (s1, s2) if t.action == LEFT else (s2, s1)
        return Configuration((*rest, head), c.buffer, (*c.arcs, Arc(head, dependent, t.label)))

    def oracle(self, c: Configuration, gold: DependencyTree) -> Transition | None:
        if len(c.stack) > 1:
            s2, s1 = c.stack[-2:]
            if gold.head(s2) == s1 and not c.missing(gold, s2):
                return Transition(LEFT, gold.arcs[s2 - 1].label)
            if gold.head(s1) == s2 and not c.missing(gold, s1):
                return Transition(RIGHT, gold.arcs[s1 - 1].label)
        return Transition(SHIFT) if c.buffer else None


class ArcEager(ArcStandard):
    """Arcs join the top of the stack and the front of the buffer, as early as they can."""

    name = "Arc-eager"

    def legal(self, c: Configuration) -> list[str]:
        if not (c.buffer and c.stack):
            return [SHIFT] * bool(c.buffer)
        return [SHIFT, RIGHT, REDUCE if c.has_head(c.stack[-1]) else LEFT]

    def apply(self, c: Configuration, t: Transition) -> Configuration:
        if t.action == SHIFT:
            return super().apply(c, t)
        s, b = c.stack[-1], c.buffer[0]
        if t.action == RIGHT:
            return Configuration((*c.stack, b), c.buffer[1:], (*c.arcs, Arc(s, b, t.label)))
        return Configuration(
            c.stack[:-1], c.buffer, (*c.arcs, Arc(b, s, t.label)) if t.action == LEFT else c.arcs
        )

    def oracle(self, c: Configuration, gold: DependencyTree) -> Transition | None:
        if c.buffer and c.stack:
            s, b = c.stack[-1], c.buffer[0]
            if gold.head(s) == b:
                return Transition(LEFT, gold.arcs[s - 1].label)
            if gold.head(b) == s:
                return Transition(RIGHT, gold.arcs[b - 1].label)
            if c.has_head(s) and any(gold.head(b) == k or gold.head(k) == b for k in c.stack[:-1]):
                return Transition(REDUCE)
        return Transition(SHIFT) if c.buffer else None


SYSTEMS = {"arc-standard": ArcStandard(), "arc-eager": ArcEager()}


class Step(NamedTuple):
    before: Configuration
    transition: Transition
    after: Configuration


def run(
    system: ArcStandard, c: Configuration, choose: Callable[[Configuration], Transition | None]
) -> Iterator[Step]:
    while transition := choose(c):
        yield Step(c, transition, c := system.apply(c, transition))


def follow_oracle(
    system: ArcStandard, gold: DependencyTree, start: Configuration | None = None
) -> tuple[list[Step], bool]:
    """The oracle's steps, and whether they end in the gold tree."""
    start = start or initial(len(gold.words))
    steps = list(run(system, start, lambda c: system.oracle(c, gold)))
    arcs = finished(steps[-1].after if steps else start, len(gold.words))
    return steps, [arc.head for arc in arcs] == [arc.head for arc in gold.arcs]
