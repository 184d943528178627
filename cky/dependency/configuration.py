"""What the transition systems share: configurations, and the transitions between them.

There is no ROOT on the stack: the one word left without a head is the root.
"""

from enum import StrEnum
from typing import NamedTuple

from cky.dependency.layouts import EMPTY
from cky.dependency.tree import ROOT, Arc, DependencyTree


class Action(StrEnum):
    SHIFT = "sh"
    LEFT_ARC = "la"
    RIGHT_ARC = "ra"
    REDUCE = "re"


class Transition(NamedTuple):
    action: Action
    label: str = ""  # of the arc that it adds

    def __str__(self) -> str:
        return str(self.action) if self.label in ("", EMPTY) else f"{self.action}-{self.label}"


class Configuration(NamedTuple):
    stack: tuple[int, ...]  # its top is last
    buffer: range  # the words still to be read
    arcs: tuple[Arc, ...] = ()  # in the order in which they were added

    def has_head(self, word: int) -> bool:
        return any(arc.dependent == word for arc in self.arcs)

    def missing_dependents(self, word: int, gold: DependencyTree) -> list[int]:
        """The word's gold dependents that are not attached yet."""
        attached = {arc.dependent for arc in self.arcs}
        return [arc.dependent for arc in gold.arcs_from(word) if arc.dependent not in attached]


def initial_configuration(n: int) -> Configuration:
    """All n words are in the buffer, the stack is empty, and there are no arcs."""
    return Configuration(stack=(), buffer=range(1, n + 1))


def final_arcs(c: Configuration, n: int) -> tuple[Arc, ...]:
    """An arc for each of the n words, in order. A word that has no head depends on ROOT."""
    arc_to = {arc.dependent: arc for arc in c.arcs}
    return tuple(arc_to.get(word, Arc(ROOT, word, "root")) for word in range(1, n + 1))
