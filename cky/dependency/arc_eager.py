"""Arc-eager parsing: arcs join the stack's top and the buffer's front, as early as they can.

c   a configuration: a stack, a buffer and the arcs so far
s   the topmost word on the stack
b   the next word in the buffer

shift       push b onto the stack
left-arc    add an arc from b to s, and pop s; s must have no head yet
right-arc   add an arc from s to b, and push b
reduce      pop s; s must have a head
"""

from cky.dependency.configuration import Action, Configuration, Transition
from cky.dependency.tree import Arc, DependencyTree


class ArcEager:
    name = "Arc-eager"

    def legal(self, c: Configuration) -> list[Action]:
        if not c.buffer:
            return []
        if not c.stack:
            return [Action.SHIFT]
        if c.has_head(c.stack[-1]):
            return [Action.SHIFT, Action.RIGHT_ARC, Action.REDUCE]
        return [Action.SHIFT, Action.RIGHT_ARC, Action.LEFT_ARC]

    def apply(self, c: Configuration, transition: Transition) -> Configuration:
        stack, buffer, arcs = c
        action, label = transition
        b = buffer[0]
        if action == Action.SHIFT:
            return Configuration((*stack, b), buffer[1:], arcs)
        s = stack[-1]
        if action == Action.LEFT_ARC:
            return Configuration(stack[:-1], buffer, (*arcs, Arc(b, s, label)))
        if action == Action.RIGHT_ARC:
            return Configuration((*stack, b), buffer[1:], (*arcs, Arc(s, b, label)))
        return Configuration(stack[:-1], buffer, arcs)

    def oracle(self, c: Configuration, gold: DependencyTree) -> Transition | None:
        """Add a gold arc at once; reduce if b has a gold arc with a word under s; else shift."""
        if not c.buffer:
            return None
        if not c.stack:
            return Transition(Action.SHIFT)
        *under_s, s = c.stack
        b = c.buffer[0]
        if gold.head(s) == b:
            return Transition(Action.LEFT_ARC, gold.arc_to(s).label)
        if gold.head(b) == s:
            return Transition(Action.RIGHT_ARC, gold.arc_to(b).label)
        if c.has_head(s) and any(gold.head(b) == k or gold.head(k) == b for k in under_s):
            return Transition(Action.REDUCE)
        return Transition(Action.SHIFT)
