"""From phrases to dependencies: each child's head word depends on the head word of the phrase."""

from collections.abc import Iterator
from typing import NamedTuple

from nltk import Tree

from cky.dependency.tree import ROOT, Arc, DependencyTree
from cky.support.trees import Path
from cky.treebank.heads import Style, head_child, relation


class Headed(NamedTuple):
    path: Path
    child: int  # which child is the head
    word: int
    arcs: list[Arc]  # those that this phrase gives


def find_heads(tree: Tree, style: Style, path: Path = (), before: int = 0) -> Iterator[Headed]:
    """Every node with its head, children before their parent."""
    heads = []
    for k, child in enumerate(tree):
        below = [] if isinstance(child, str) else list(find_heads(child, style, (*path, k), before))
        yield from below
        heads.append(below[-1].word if below else before + 1)
        before += 1 if isinstance(child, str) else len(child.leaves())
    h = head_child(tree, style)
    yield Headed(
        path,
        h,
        heads[h],
        [Arc(heads[h], heads[k], relation(tree, c)) for k, c in enumerate(tree) if k != h],
    )


def to_dependencies(tree: Tree, style: Style) -> DependencyTree:
    nodes = list(find_heads(tree, style))
    arcs = [Arc(ROOT, nodes[-1].word, "root"), *(arc for node in nodes for arc in node.arcs)]
    words, tags = zip(*tree.pos())
    return DependencyTree(words, tags, tuple(sorted(arcs, key=lambda arc: arc.dependent)))
