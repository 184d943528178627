"""Tree transforms that let a PCFG see more context, or less. grammar/annotation.py undoes them.

They recurse, so they are for treebank trees, whose depth the reader limits.
"""

from nltk import Tree

from cky.grammar.annotation import HEAD, PARENT, PART, base_category
from cky.support.trees import is_tag
from cky.treebank.heads import HeadStyle, head_child


def with_parents(tree: Tree, tags: bool = False, parent: str = "") -> Tree:
    """NP under S becomes NP^S. Parts of speech are marked only if `tags`."""
    label = tree.label()
    children = [
        child if isinstance(child, str) else with_parents(child, tags, label) for child in tree
    ]
    if parent and (tags or not is_tag(tree)):
        return Tree(f"{label}{PARENT}{parent}", children)
    return Tree(label, children)


def markovised(tree: Tree, order: int) -> Tree:
    """Binarise long rules from the left. A new node remembers its last `order` children.

    A rule with n children becomes n - 1 levels, so the result can be too deep to recurse on.
    """
    children = [child if isinstance(child, str) else markovised(child, order) for child in tree]
    if len(children) < 3:
        return Tree(tree.label(), children)
    names = [
        child if isinstance(child, str) else base_category(child.label()) for child in children
    ]
    left = children[0]
    for k in range(1, len(children) - 1):
        history = names[max(0, k + 1 - order) : k + 1]
        label = "_".join([PART + tree.label(), *history])
        left = Tree(label, [left, children[k]])
    return Tree(tree.label(), [left, children[-1]])


def lexicalised(tree: Tree, style: HeadStyle = HeadStyle.CONTENT) -> Tree:
    """Each category gets its head word: VP~saw."""
    children = [child if isinstance(child, str) else lexicalised(child, style) for child in tree]
    head = children[head_child(tree, style)]
    return Tree(f"{tree.label()}{HEAD}{head_word(head)}", children)


def head_word(node: Tree | str) -> str:
    """The head word of a node of a lexicalised tree."""
    if isinstance(node, str):
        return node
    _, _, word = node.label()[1:].partition(HEAD)  # a label's first character is never a mark
    return word


def without_head(label: str) -> str:
    """VP~saw is VP."""
    rest, _, _ = label[1:].partition(HEAD)
    return label[0] + rest
