"""How a treebank grammar spells its categories. Stored grammars rely on it, so it is fixed.

NP^S is an NP under S, VP~saw a VP headed by "saw", and @NP_DT a part of a long NP.
"""

import re
from functools import lru_cache

from nltk import Tree

PARENT, HEAD, PART = "^", "~", "@"


@lru_cache(maxsize=4096)
def base(label: str) -> str:
    return label[:1] + re.split(r"[\^~]", label[1:], maxsplit=1)[0]


def unannotate(tree: Tree) -> Tree:
    """The tree in the treebank's own categories."""

    def children(node: Tree) -> list[Tree | str]:
        found: list[Tree | str] = []
        for child in node:
            if isinstance(child, str):
                found.append(child)
            elif (
                child.label().startswith(PART)
                or child.label().startswith(node.label() + HEAD)
                and len(node) == 1
            ):
                found += children(child)  # a part of its parent, or its parent given a head
            else:
                found.append(Tree(base(child.label()), children(child)))
        return found

    return Tree(base(tree.label()), children(tree))
