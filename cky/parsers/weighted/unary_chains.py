"""The unary chains of a tree, and the tree that CKY builds with a closed table of them."""

from collections.abc import Iterable, Iterator

from nltk import Tree

from cky.parsers.weighted.unary_closure import ClosureTable
from cky.support.trees import Path, children_of, fold, is_tag, nodes


def collapse_chains(tree: Tree) -> Tree:
    """The tree with each unary chain cut to its two ends."""

    def rebuild(node: Tree | str, children: list[Tree | str]) -> Tree | str:
        return node if isinstance(node, str) else Tree(node.label(), children)

    return fold(tree, _children_after_collapse, rebuild)


def expand_chains(collapsed: Tree, table: ClosureTable) -> Tree:
    """The tree with the table's chain between each unary node and its child."""

    def rebuild(node: Tree | str, children: list[Tree | str]) -> Tree | str:
        if isinstance(node, str):
            return node
        if _is_unary(node):
            for category in reversed(table[node.label(), node[0].label()].categories[1:-1]):
                children = [Tree(category, children)]
        return Tree(node.label(), children)

    return fold(collapsed, children_of, rebuild)


def long_chains(tree: Tree) -> Iterator[list[str]]:
    """The categories of each chain of more than one rule, parents first and left to right."""
    stack = [tree]
    while stack:
        node = stack.pop()
        chain = _chain_from(node)
        if len(chain) > 2:
            yield [member.label() for member in chain]
        stack += [child for child in reversed(chain[-1]) if isinstance(child, Tree)]


def skipped_paths(tree: Tree) -> set[Path]:
    """The nodes that collapsing removes: those between the two ends of a chain."""
    return {(*path, 0) for path, node in nodes(tree) if _is_unary(node) and _is_unary(node[0])}


def _children_after_collapse(node: Tree | str) -> Iterable[Tree | str]:
    if _is_unary(node):
        return [_chain_from(node)[-1]]
    return children_of(node)


def _chain_from(node: Tree) -> list[Tree]:
    """The node, and all that lie below it by unary rules alone."""
    chain = [node]
    while _is_unary(chain[-1]):
        chain.append(chain[-1][0])
    return chain


def _is_unary(node: Tree | str) -> bool:
    """Is the node's only child a category?"""
    return isinstance(node, Tree) and len(node) == 1 and not is_tag(node)
