"""What a transition costs: the gold arc that it puts out of reach, and how.

The configuration is one that the oracle has reached, so it has no wrong arc yet.
"""

from enum import Enum, auto
from typing import NamedTuple

from cky.dependency.arc_eager import ArcEager
from cky.dependency.configuration import Action, Configuration, Transition
from cky.dependency.transitions import TransitionSystem
from cky.dependency.tree import Arc, DependencyTree


class Cause(Enum):
    WRONG_HEAD = auto()  # the arc's dependent gets another head
    HEAD_LEAVES = auto()  # its head leaves the stack too early
    BOTH_ON_STACK = auto()  # arc-eager joins no two words of the stack
    BURIED = auto()  # arc-standard joins only the top two, and a word has covered them for good


class Loss(NamedTuple):
    arc: Arc
    cause: Cause


def loss_of(
    system: TransitionSystem, c: Configuration, action: Action, gold: DependencyTree
) -> Loss | None:
    """The loss from a legal action. The oracle's own action has none, but others may have none."""
    best = system.oracle(c, gold)
    if best is None or action == best.action:
        return None
    if action == Action.SHIFT and isinstance(system, ArcEager):
        return _loss_by_eager_shift(c, gold)
    if action == Action.SHIFT:
        return _loss_by_standard_shift(c, best.action, gold)
    after = system.apply(c, Transition(action))
    for arc in after.arcs[len(c.arcs) :]:
        if gold.head(arc.dependent) != arc.head:
            return Loss(gold.arc_to(arc.dependent), Cause.WRONG_HEAD)
    for popped in set(c.stack) - set(after.stack):
        if missing := c.missing_dependents(popped, gold):
            return Loss(gold.arc_to(missing[0]), Cause.HEAD_LEAVES)
    return None


def _loss_by_eager_shift(c: Configuration, gold: DependencyTree) -> Loss | None:
    b = c.buffer[0]
    for word in reversed(c.stack):
        if gold.head(b) == word:
            return Loss(gold.arc_to(b), Cause.BOTH_ON_STACK)
        if gold.head(word) == b:
            return Loss(gold.arc_to(word), Cause.BOTH_ON_STACK)
    return None


def _loss_by_standard_shift(c: Configuration, best: Action, gold: DependencyTree) -> Loss | None:
    """s1 comes back to the top only by taking a dependent from the buffer."""
    s2, s1 = c.stack[-2:]
    if any(word in c.buffer for word in c.missing_dependents(s1, gold)):
        return None
    return Loss(gold.arc_to(s2 if best == Action.LEFT_ARC else s1), Cause.BURIED)
