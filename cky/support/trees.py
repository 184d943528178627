"""Small operations on nltk.Tree, the tree type everywhere. A leaf is a plain string."""

from collections.abc import Iterator
from typing import NamedTuple

from nltk import Tree

Path = tuple[int, ...]


class Bracket(NamedTuple):
    label: str
    start: int
    end: int

    def __str__(self) -> str:
        return f"{self.label}[{self.start},{self.end}]"


def brackets(tree: Tree | str) -> str:
    """The tree on one line. Brackets inside a word or label become -LRB- and -RRB-."""
    if isinstance(tree, str):
        return tree.replace("(", "-LRB-").replace(")", "-RRB-")
    return f"({brackets(tree.label())} {' '.join([brackets(child) for child in tree])})"


def is_tag(tree: Tree | str) -> bool:
    """Is this a part of speech: a node over a single word?"""
    return isinstance(tree, Tree) and len(tree) == 1 and isinstance(tree[0], str)


def nodes(tree: Tree | str) -> Iterator[tuple[Path, Tree | str]]:
    """Every node and word with its path, parents first and left to right."""
    stack: list[tuple[Path, Tree | str]] = [((), tree)]
    while stack:
        path, node = stack.pop()
        yield path, node
        if isinstance(node, Tree):
            stack += [((*path, k), node[k]) for k in reversed(range(len(node)))]


def spans(tree: Tree) -> dict[Path, Bracket]:
    """The label and fence posts of every node, parents first."""
    found: dict[Path, Bracket] = {}

    def visit(node: Tree, path: Path, start: int) -> int:
        found[path] = Bracket(node.label(), start, start)
        end = start
        for k, child in enumerate(node):
            end = end + 1 if isinstance(child, str) else visit(child, (*path, k), end)
        found[path] = Bracket(node.label(), start, end)
        return end

    visit(tree, (), 0)
    return found
