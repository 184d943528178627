"""The state of a bottom-up parser: a stack of subtrees.

A subtree can be 100,000 levels deep, so nodes are never hashed or compared.
"""

from typing import NamedTuple

from nltk import Tree

from cky.grammar.model import Rule, Symbol
from cky.support.trees import Bracket, fold
from cky.weights.semirings import Value


class Node(NamedTuple):
    """A word, or a category with the rule that built it."""

    symbol: Symbol
    start: int
    end: int
    rule: Rule | None = None
    children: tuple["Node", ...] = ()

    def tree(self) -> Tree | str:
        return fold(self, lambda node: node.children, _as_tree)


class Stack(NamedTuple):
    nodes: tuple[Node, ...]  # the top is last
    position: int  # the number of words shifted
    value: Value
    built: tuple[Bracket, ...] = ()  # the constituents that the latest move finished

    @property
    def symbols(self) -> tuple[Symbol, ...]:
        return tuple([node.symbol for node in self.nodes])


def _as_tree(node: Node, children: list[Tree | str]) -> Tree | str:
    if node.rule is None:
        return str(node.symbol)
    return Tree(node.symbol, children or [""])
