"""Map a tree in the rewritten rules back to a tree in the original rules.

Every rule has a *restorer*. It takes one restored piece for each symbol of the rule's right side,
and gives a list with the one piece for its left side. A *piece* is a word, a tree in the original
rules or, for a helper category, the list of the pieces that it stands for, or a `Rest`.

A pass that changes a rule chains one more operation to its restorer. The chains and the trees can
both be thousands deep, so nothing here recurses.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

from nltk import Tree

from cky.grammar.rule import Production, Word
from cky.support.trees import children_of, fold

Piece: TypeAlias = "Tree | str | list[Piece] | Rest"
Restorer: TypeAlias = "Callable[[list[Piece]], list[Piece]] | Chain | OnFirst"


@dataclass(eq=False, slots=True)
class Chain:
    """Apply one restorer, and then another to its result."""

    first: Restorer
    second: Restorer


@dataclass(eq=False, slots=True)
class OnFirst:
    """Apply a restorer to the first few pieces, and keep the others after its result."""

    count: int
    restorer: Restorer


@dataclass(eq=False, slots=True)
class Rest:
    """The end of a rule, whose beginning stands higher up in the tree."""

    restorer: Restorer  # that of the whole rule
    pieces: list[Piece]


def restore_tree(tree: Tree, restorers: Mapping[Production, Restorer]) -> Tree:
    """The tree in the original rules. Where rules were merged, it takes one of them."""

    def restore_node(node: Tree | str, pieces: list[Piece]) -> Piece:
        if isinstance(node, str):
            return node
        rhs = tuple(Word(child) if isinstance(child, str) else child.label() for child in node)
        return apply_restorer(restorers[node.label(), rhs], pieces)

    return fold(tree, children_of, restore_node)


def apply_restorer(restorer: Restorer, pieces: list[Piece]) -> Piece:
    pending = [restorer]
    while pending:
        operation = pending.pop()
        if isinstance(operation, Chain):
            pending += [operation.second, operation.first]
        elif isinstance(operation, OnFirst):
            pending += [partial(_followed_by, pieces[operation.count :]), operation.restorer]
            pieces = pieces[: operation.count]
        else:
            pieces = operation(pieces)
    [piece] = pieces
    return piece


def _followed_by(others: list[Piece], pieces: list[Piece]) -> list[Piece]:
    return [*pieces, *others]


def build_node(label: str, pieces: list[Piece]) -> list[Piece]:
    """For a rule of the original grammar."""
    return [Tree(label, pieces)]


def skip_node(pieces: list[Piece]) -> list[Piece]:
    """For a new category over a single symbol, which leaves no trace."""
    return pieces


def group_pieces(pieces: list[Piece]) -> list[Piece]:
    """For a helper that stands for several symbols."""
    return [pieces]


def ungroup_piece(index: int, pieces: list[Piece]) -> list[Piece]:
    """For a rule with such a helper at this index."""
    group = pieces[index]
    assert isinstance(group, list)
    return [*pieces[:index], *group, *pieces[index + 1 :]]


def insert_empty_trees(omitted: Sequence["Piece | None"], pieces: list[Piece]) -> list[Piece]:
    """For a rule that lost symbols. `omitted` has their empty trees, and None for each one kept."""
    kept = iter(pieces)
    return [next(kept) if tree is None else tree for tree in omitted]


def keep_rest(restorer: Restorer, pieces: list[Piece]) -> list[Piece]:
    """For A′ → β, the end of a rule A → α β."""
    return [Rest(restorer, pieces)]


def join_rest(pieces: list[Piece]) -> list[Piece]:
    """For A → α A′, where α is a common prefix."""
    *prefix, rest = pieces
    assert isinstance(rest, Rest)
    return [apply_restorer(rest.restorer, prefix + rest.pieces)]


def keep_turn(restorer: Restorer, pieces: list[Piece]) -> list[Piece]:
    """For A′ → α A′, a turn of A → A α. The piece of an A′ is its first turn and the later ones."""
    return [[Rest(restorer, pieces[:-1]), pieces[-1]]]


def stack_turns(pieces: list[Piece]) -> list[Piece]:
    """For an A and the A′ after it: each turn builds a new A over the one so far."""
    built, turns = pieces
    while turns:
        assert isinstance(turns, list)
        turn, turns = turns
        assert isinstance(turn, Rest)
        built = apply_restorer(turn.restorer, [built, *turn.pieces])
    return [built]
