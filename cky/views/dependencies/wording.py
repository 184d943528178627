"""How captions name the words and arcs of a dependency tree."""

from cky.dependency.tree import Arc, DependencyTree
from cky.support.wording import quoted


def quoted_word(tree: DependencyTree, word: int) -> str:
    return quoted(tree.word(word))


def arc_name(tree: DependencyTree, arc: Arc) -> str:
    return f"{tree.word(arc.head)} → {tree.word(arc.dependent)}"
