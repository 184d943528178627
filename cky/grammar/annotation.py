"""How a treebank grammar spells its categories. Stored grammars rely on it, so it is fixed.

NP^S is an NP under S, VP~saw a VP headed by "saw", and @NP_DT a part of a long NP. Any other
split is spelled as a parent is: NP^S^base, or NP^3 for a learned subcategory.
"""

import re
from functools import lru_cache

from nltk import Tree

PARENT = "^"
HEAD = "~"
PART = "@"


@lru_cache(maxsize=4096)
def base_category(label: str) -> str:
    """The label without its parent and head: NP for NP^S~dog. The first character always stays."""
    return label[:1] + re.split(r"[\^~]", label[1:], maxsplit=1)[0]


def unannotate(tree: Tree) -> Tree:
    """The tree in the treebank's own categories."""
    root = Tree(base_category(tree.label()), [])
    # Each entry is a node, its parent, and the new node that is to hold it.
    stack = [(child, tree, root) for child in reversed(tree)]
    while stack:
        node, parent, holder = stack.pop()
        if isinstance(node, str):
            holder.append(node)
            continue
        if not _is_spliced_out(node, parent):
            copy = Tree(base_category(node.label()), [])
            holder.append(copy)
            holder = copy
        stack += [(child, node, holder) for child in reversed(node)]
    return root


def _is_spliced_out(node: Tree, parent: Tree) -> bool:
    """Is the node a part of its parent, or its parent over again with a head?"""
    if node.label().startswith(PART):
        return True
    return len(parent) == 1 and node.label().startswith(parent.label() + HEAD)
