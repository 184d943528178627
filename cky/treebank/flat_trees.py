"""Trees as flat lists. Pickling and `==` recurse on a Tree, so they fail on a deep parse."""

from nltk import Tree

from cky.support.trees import preorder

FlatTree = list[str | tuple[str, int]]  # in preorder: words, and labels with a number of children


def flatten(tree: Tree | None) -> FlatTree:
    """No tree gives the empty list."""
    if tree is None:
        return []
    return [node if isinstance(node, str) else (node.label(), len(node)) for node in preorder(tree)]


def unflatten(flat: FlatTree) -> Tree | None:
    stack: list[Tree | str] = []  # finished subtrees, with the leftmost on top
    for node in reversed(flat):
        if isinstance(node, str):
            stack.append(node)
        else:
            label, children = node
            stack.append(Tree(label, [stack.pop() for _ in range(children)]))
    return stack.pop() if stack else None
