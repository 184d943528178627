"""From a treebank's trees to those that a parser is trained on.

The functions recurse, so they are for treebank trees, whose depth the reader limits.
"""

import re
from collections.abc import Iterable, Iterator
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.annotation import HEAD, PARENT, PART
from cky.support.trees import is_tag

TOP = "TOP"
EMPTY = "-NONE-"  # the tag of traces and other empty elements
_FUNCTION_TAGS = re.compile(r"(?<=.)(?:(?:[-=|][A-Z0-9]+)+|---?)$")  # Negra has -- for no function


class ChainEnd(StrEnum):
    """The node of a unary chain that is kept."""

    TOP = "high"
    BOTTOM = "low"


class Stage(StrEnum):
    ROOT = "top"
    FUNCTION_TAGS = "tags"
    EMPTY_ELEMENTS = "empty"
    UNARY_CHAINS = "unary"


class Change(NamedTuple):
    """What one stage does to a tree."""

    stage: Stage
    before: Tree
    after: Tree
    affected: list[Tree]  # the nodes of `before` that are relabelled or dropped


def normalise(tree: Tree) -> Tree:
    tree = with_top(tree)
    tree = without_function_tags(tree)
    tree = without_empties(tree)
    return without_repeated_labels(tree)


def normalise_treebank(trees: Iterable[Tree]) -> list[Tree]:
    """Normalised trees, without those that have no words."""
    normalised = [tree for tree in map(normalise, trees) if len(tree)]
    if not normalised:
        raise CkyError("No tree has any words.")
    for label in {node.label() for tree in normalised for node in tree.subtrees()}:
        if label.startswith(PART) or PARENT in label[1:] or HEAD in label[1:]:
            raise CkyError(
                f"The label {label} has a sign that marks annotation ({PARENT}, {HEAD} or {PART})."
                " Rename it."
            )
    return normalised


def changes_by_stage(tree: Tree, keep: ChainEnd) -> Iterator[Change]:
    """Normalise one stage at a time. Unlike `normalise`, this shortens every unary chain."""
    rooted = with_top(tree)
    yield Change(Stage.ROOT, tree, rooted, [])

    untagged = without_function_tags(rooted)
    tagged_nodes = [node for node in rooted.subtrees() if category(node.label()) != node.label()]
    yield Change(Stage.FUNCTION_TAGS, rooted, untagged, tagged_nodes)

    spoken = without_empties(untagged)
    empty_nodes = [node for node in untagged.subtrees() if _is_dropped_as_empty(node)]
    yield Change(Stage.EMPTY_ELEMENTS, untagged, spoken, empty_nodes)

    shortened = without_unaries(spoken, keep)
    yield Change(Stage.UNARY_CHAINS, spoken, shortened, _dropped_from_chains(spoken, keep))


def with_top(tree: Tree) -> Tree:
    """Every tree gets the same root, in place of an unlabelled or ROOT one."""
    if tree.label() in ("", "ROOT", TOP):
        return Tree(TOP, list(tree))
    return Tree(TOP, [tree])


def without_top(tree: Tree) -> Tree:
    """The phrase under the root, if there is just one."""
    return tree[0] if _is_unary(tree) else tree


@lru_cache(maxsize=4096)
def category(label: str) -> str:
    """NP-SBJ-1 and NP=2 are NP. -NONE- and Proper-Noun stay as they are."""
    return label if label.startswith("-") else _FUNCTION_TAGS.sub("", label)


def without_function_tags(tree: Tree) -> Tree:
    children = [child if isinstance(child, str) else without_function_tags(child) for child in tree]
    return Tree(category(tree.label()), children)


def without_empties(tree: Tree) -> Tree:
    """Traces go, and so does every node that has nothing else under it."""
    children: list[Tree | str] = []
    for child in tree:
        if isinstance(child, str):
            children.append(child)
        elif child.label() != EMPTY:
            spoken = without_empties(child)
            if len(spoken):
                children.append(spoken)
    return Tree(tree.label(), children)


def without_repeated_labels(tree: Tree) -> Tree:
    """Drop every use of a rule X → X."""
    label = tree.label()
    while _is_unary(tree) and tree[0].label() == label and label != TOP:
        tree = tree[0]
    children = [
        child if isinstance(child, str) else without_repeated_labels(child) for child in tree
    ]
    return Tree(label, children)


def without_unaries(tree: Tree, keep: ChainEnd) -> Tree:
    """Shorten each chain of only children to its top node or its bottom one."""
    bottom = tree
    while _is_unary(bottom) and tree.label() != TOP:
        bottom = bottom[0]
    children = [
        child if isinstance(child, str) else without_unaries(child, keep) for child in bottom
    ]
    kept = tree if keep == ChainEnd.TOP else bottom
    return Tree(kept.label(), children)


def _is_unary(node: Tree) -> bool:
    return len(node) == 1 and not is_tag(node)


def _is_dropped_as_empty(node: Tree) -> bool:
    return node.label() != TOP and all(tag == EMPTY for _, tag in node.pos())


def _dropped_from_chains(tree: Tree, keep: ChainEnd) -> list[Tree]:
    parents = [node for node in tree.subtrees() if _is_unary(node) and node.label() != TOP]
    if keep == ChainEnd.TOP:
        return [parent[0] for parent in parents]
    return parents
