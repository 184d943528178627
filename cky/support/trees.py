"""Small operations on nltk.Tree, the tree type everywhere. A leaf is a plain string.

A parse tree can be thousands of levels deep, so nothing here recurses. NLTK's own `leaves`,
`subtrees`, `copy` and `==` do recurse.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from nltk import Tree

Path = tuple[int, ...]  # from the root down: which child to take at each level
Node = TypeVar("Node")
Result = TypeVar("Result")


class Bracket(NamedTuple):
    label: str
    start: int
    end: int

    def __str__(self) -> str:
        return f"{self.label}[{self.start},{self.end}]"


def fold(
    root: Node,
    children: Callable[[Node], Iterable[Node]],
    combine: Callable[[Node, list[Result]], Result],
) -> Result:
    """Evaluate a tree bottom-up: `combine` gets a node and the results of its children.

    `children` is called in preorder and `combine` in postorder, as recursion would call them.
    """
    stack: list[tuple[Node, Iterator[Node], list[Result]]] = [(root, iter(children(root)), [])]
    while True:
        node, remaining, results = stack[-1]
        for child in remaining:
            stack.append((child, iter(children(child)), []))
            break
        else:
            stack.pop()
            result = combine(node, results)
            if not stack:
                return result
            _, _, results_of_parent = stack[-1]
            results_of_parent.append(result)


def children_of(node: Tree | str) -> Iterable[Tree | str]:
    return () if isinstance(node, str) else node


def preorder(tree: Tree | str) -> Iterator[Tree | str]:
    """Every node and word, parents first and left to right."""
    stack = [tree]
    while stack:
        node = stack.pop()
        yield node
        if isinstance(node, Tree):
            stack.extend(reversed(node))


def leaves(tree: Tree | str) -> list[str]:
    return [node for node in preorder(tree) if isinstance(node, str)]


def with_leaves(tree: Tree, words: Iterable[str]) -> Tree:
    """A copy of the tree with these words at its foot. A leaf "" stands for ε, and stays."""
    remaining = iter(words)

    def copy(node: Tree | str, children: list[Tree | str]) -> Tree | str:
        if isinstance(node, Tree):
            return Tree(node.label(), children)
        return next(remaining) if node else node

    return fold(tree, children_of, copy)


def nodes(tree: Tree | str) -> Iterator[tuple[Path, Tree | str]]:
    """Every node and word with its path, parents first and left to right."""
    stack: list[tuple[Path, Tree | str]] = [((), tree)]
    while stack:
        path, node = stack.pop()
        yield path, node
        if isinstance(node, Tree):
            stack += [((*path, k), node[k]) for k in reversed(range(len(node)))]


def is_tag(tree: Tree | str) -> bool:
    """Is this a part of speech: a node over a single word?"""
    return isinstance(tree, Tree) and len(tree) == 1 and isinstance(tree[0], str)


def brackets(tree: Tree | str) -> str:
    """The tree on one line. Brackets inside a word or label become -LRB- and -RRB-."""

    def escaped(text: str) -> str:
        return text.replace("(", "-LRB-").replace(")", "-RRB-")

    def write(node: Tree | str, children: list[str]) -> str:
        if isinstance(node, str):
            return escaped(node)
        return f"({escaped(node.label())} {' '.join(children)})"

    return fold(tree, children_of, write)


def spans(tree: Tree) -> dict[Path, Bracket]:
    """The label and fence posts of every node, parents first."""
    found: dict[Path, Bracket] = {}
    open_paths: list[Path] = []  # the nodes above the current one, from the root down
    position = 0

    def close_down_to(depth: int) -> None:
        while len(open_paths) > depth:
            path = open_paths.pop()
            label, start, _ = found[path]
            found[path] = Bracket(label, start, position)

    for path, node in nodes(tree):
        close_down_to(len(path))
        if isinstance(node, str):
            position += 1
        else:
            found[path] = Bracket(node.label(), position, position)
            open_paths.append(path)
    close_down_to(0)
    return found
