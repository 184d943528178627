"""Arc-standard parsing: arcs join the two topmost words of the stack.

c        a configuration: a stack, a buffer and the arcs so far
s1, s2   the topmost and the second-topmost word on the stack

shift       push the next word in the buffer onto the stack
left-arc    add an arc from s1 to s2, and pop s2
right-arc   add an arc from s2 to s1, and pop s1
"""

from cky.dependency.configuration import Action, Configuration, Transition
from cky.dependency.tree import Arc, DependencyTree


class ArcStandard:
    name = "Arc-standard"

    def legal(self, c: Configuration) -> list[Action]:
        actions = []
        if c.buffer:
            actions.append(Action.SHIFT)
        if len(c.stack) >= 2:
            actions += [Action.LEFT_ARC, Action.RIGHT_ARC]
        return actions

    def apply(self, c: Configuration, transition: Transition) -> Configuration:
        stack, buffer, arcs = c
        action, label = transition
        if action == Action.SHIFT:
            return Configuration((*stack, buffer[0]), buffer[1:], arcs)
        *rest, s2, s1 = stack
        if action == Action.LEFT_ARC:
            return Configuration((*rest, s1), buffer, (*arcs, Arc(s1, s2, label)))
        return Configuration((*rest, s2), buffer, (*arcs, Arc(s2, s1, label)))

    def oracle(self, c: Configuration, gold: DependencyTree) -> Transition | None:
        """Add a gold arc once its dependent has all its own dependents; otherwise shift."""
        if len(c.stack) >= 2:
            s2, s1 = c.stack[-2:]
            if gold.head(s2) == s1 and not c.missing_dependents(s2, gold):
                return Transition(Action.LEFT_ARC, gold.arc_to(s2).label)
            if gold.head(s1) == s2 and not c.missing_dependents(s1, gold):
                return Transition(Action.RIGHT_ARC, gold.arc_to(s1).label)
        if c.buffer:
            return Transition(Action.SHIFT)
        return None
