"""From a treebank's trees to those that a parser is trained on."""

import re
from functools import lru_cache
from typing import Literal

from nltk import Tree

TOP, EMPTY = "TOP", "-NONE-"


def with_top(tree: Tree) -> Tree:
    """Every tree gets the same root, in place of an unlabelled or ROOT one."""
    return Tree(TOP, list(tree) if tree.label() in ("", "ROOT", TOP) else [tree])


@lru_cache(maxsize=4096)
def category(label: str) -> str:
    """NP-SBJ-1 and NP=2 are NP. -NONE- and Proper-Noun stay as they are."""
    return label if label.startswith("-") else re.sub(r"(?<=.)(?:[-=|][A-Z0-9]+)+$", "", label)


def without_function_tags(tree: Tree) -> Tree:
    return Tree(
        category(tree.label()),
        [c if isinstance(c, str) else without_function_tags(c) for c in tree],
    )


def without_empties(tree: Tree) -> Tree:
    """Traces go, and so does every node that has nothing else under it."""
    children = [
        c if isinstance(c, str) else without_empties(c)
        for c in tree
        if isinstance(c, str) or c.label() != EMPTY
    ]
    return Tree(tree.label(), [child for child in children if len(child)])


def without_unaries(tree: Tree, keep: Literal["high", "low", "distinct"]) -> Tree:
    """Shorten each chain of only children to its top node or its bottom one; or drop just X → X."""
    label = tree.label()
    while len(tree) == 1 and isinstance(tree[0], Tree) and label != TOP:
        if keep == "distinct" and tree[0].label() != label:
            break
        tree = tree[0]
    children = [c if isinstance(c, str) else without_unaries(c, keep) for c in tree]
    return Tree(tree.label() if keep == "low" else label, children)


def normalise(tree: Tree) -> Tree:
    return without_unaries(without_empties(without_function_tags(with_top(tree))), "distinct")
