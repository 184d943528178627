"""The state of a top-down parser: the subgoals that it has still to find.

A state shares its history with the state that it came from, by links. A chain of links can be
100,000 long, so states are never hashed or compared.
"""

from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Rule, Symbol, Word
from cky.support.trees import Bracket
from cky.weights.semirings import Value


class Goal(NamedTuple):
    symbol: Symbol
    parent: "Expansion | None" = None  # the expansion that made it a subgoal
    is_last: bool = False  # is it the last symbol of the parent's rule?


class Expansion(NamedTuple):
    """One use of a rule."""

    goal: Goal
    rule: Rule
    position: int  # the fence post at which its words begin
    progress: float  # the parser's measure of progress at the time, for finding loops
    previous: "Expansion | None"  # the one before it in the derivation


class Goals(NamedTuple):
    goals: tuple[Goal, ...]
    position: int  # the number of words matched
    value: Value
    latest: Expansion | None = None
    built: tuple[Bracket, ...] = ()  # the constituents that the latest move finished

    @property
    def symbols(self) -> list[Symbol]:
        return [goal.symbol for goal in self.goals]


def finished_with(goal: Goal, end: int) -> tuple[Bracket, ...]:
    """The constituents that are finished once this subgoal is, from the lowest up."""
    finished = []
    while goal.is_last and goal.parent:
        finished.append(Bracket(goal.parent.rule.lhs, goal.parent.position, end))
        goal = goal.parent.goal
    return tuple(finished)


def partial_tree(start: str, state: Goals) -> Tree:
    """The tree of the leftmost derivation so far. A category not yet expanded has no children."""
    rules = []  # the latest first
    expansion = state.latest
    while expansion:
        rules.append(expansion.rule)
        expansion = expansion.previous

    roots: list[Tree] = []
    pending: list[tuple[Symbol, list[Tree | str]]] = [(start, roots)]
    while pending:
        symbol, siblings = pending.pop()
        if isinstance(symbol, Word):
            siblings.append(symbol.text)
            continue
        node = Tree(symbol, [])
        siblings.append(node)
        if rules:
            rule = rules.pop()
            pending += [(child, node) for child in reversed(rule.rhs)]
            if not rule.rhs:
                node.append("")
    return roots[0]
