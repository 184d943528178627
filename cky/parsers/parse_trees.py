"""What a finished parse tree is made of, and how it differs from another."""

from collections import Counter
from collections.abc import Iterator

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Word
from cky.support.trees import Bracket, Path, preorder, spans


def rules_used(grammar: Grammar, tree: Tree) -> Iterator[Rule]:
    """The rule at each node, in the order of a leftmost derivation."""
    for node in preorder(tree):
        if isinstance(node, Tree):
            rhs = tuple(Word(child) if isinstance(child, str) else child.label() for child in node)
            yield next(rule for rule in grammar.by_lhs[node.label()] if rule.rhs == rhs)


def brackets_only_in(tree: Tree, other: Tree) -> list[Bracket]:
    """The brackets that `tree` has more often than `other`."""
    return list(dict.fromkeys(unmatched_nodes(tree, other).values()))


def unmatched_nodes(tree: Tree, other: Tree) -> dict[Path, Bracket]:
    """The nodes of `tree` that are left when each bracket of `other` has matched one."""
    unused = Counter(spans(other).values())
    unmatched = {}
    for path, bracket in spans(tree).items():
        if unused[bracket]:
            unused[bracket] -= 1
        else:
            unmatched[path] = bracket
    return unmatched
