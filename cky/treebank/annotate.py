"""Tree transforms that let a PCFG see more context, or less. grammar/annotation.py undoes them."""

from nltk import Tree

from cky.grammar.annotation import HEAD, PARENT, PART, base
from cky.support.trees import is_tag
from cky.treebank.heads import Style, head_child


def with_parents(tree: Tree, tags: bool = False, parent: str = "") -> Tree:
    """NP under S becomes NP^S. Parts of speech are marked only if `tags`."""
    label = tree.label()
    marked = f"{label}{PARENT}{parent}" if parent and (tags or not is_tag(tree)) else label
    return Tree(marked, [c if isinstance(c, str) else with_parents(c, tags, label) for c in tree])


def markovised(tree: Tree, order: int) -> Tree:
    """Cut long rules into pairs, from the left. A helper remembers its last `order` children."""
    children = [c if isinstance(c, str) else markovised(c, order) for c in tree]
    if len(children) < 3:
        return Tree(tree.label(), children)
    names = [child if isinstance(child, str) else base(child.label()) for child in children]
    left = children[0]
    for k in range(1, len(children) - 1):
        remembered = names[max(0, k + 1 - order) : k + 1]
        left = Tree("_".join([PART + tree.label(), *remembered]), [left, children[k]])
    return Tree(tree.label(), [left, children[-1]])


def lexicalised(tree: Tree, style: Style = "content") -> Tree:
    """Each category gets its head word: VP~saw."""
    children = [c if isinstance(c, str) else lexicalised(c, style) for c in tree]
    return Tree(f"{tree.label()}{HEAD}{head_word(children[head_child(tree, style)])}", children)


def head_word(node: Tree | str) -> str:
    return node if isinstance(node, str) else node.label()[1:].partition(HEAD)[2]


def without_head(label: str) -> str:
    return label[0] + label[1:].partition(HEAD)[0]
