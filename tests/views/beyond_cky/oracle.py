"""Small ambiguous grammars, and their scores by listing every tree."""

import functools
import itertools
import math
import re

from hypothesis import strategies as st

from cky.grammar.notation.reader import read_grammar
from tests.helpers import brute_force, weight_of

WORDS = st.lists(st.sampled_from("ab"), min_size=3, max_size=4)


@st.composite
def cnf_texts(draw, costs=False):
    """A grammar in Chomsky normal form, in which every sentence of WORDS is ambiguous."""
    pairs = st.lists(st.sampled_from(["S A", "A S", "A A"]), max_size=2, unique=True)
    sides = {"S": ["S S", *draw(pairs), "'a'", "'b'"], "A": [*draw(pairs)[:1], "'a'"]}
    lines = ["%weights cost"] if costs else []
    for lhs, rights in sides.items():
        sizes = [draw(st.integers(1, 9)) for _ in rights]
        for rhs, size in zip(rights, sizes):
            lines.append(f"{lhs} -> {rhs} [{size + 1 if costs else size / sum(sizes)}]")
    return "\n".join(lines)


def weighted_trees(text, words, start=None):
    """(weight, rules, constituents) for every tree."""
    return _weighted_trees(text, tuple(words), start)


@functools.cache
def _weighted_trees(text, words, start):
    grammar = read_grammar(text)
    if start:
        grammar = type(grammar)(grammar.rules, start, grammar.weights)
    return [
        (weight_of(grammar, rules), rules, items) for _, rules, items in brute_force(grammar, words)
    ]


def inside(text, words, item, combine):
    i, j, label = item
    weights = [weight for weight, _, _ in weighted_trees(text, words[i:j], label)]
    return combine(weights) if weights else None


def items_in(text):
    """Each NP[2,5] of a text, as (2, 5, "NP")."""
    return [(int(i), int(j), label) for label, i, j in re.findall(r"(\w+)\[(\d+),(\d+)\]", text)]


def best_chains(weights):
    """The best product over the paths without a cycle, for each pair of categories."""
    categories = sorted({category for pair in weights for category in pair})
    best = {}
    for length in range(1, len(categories) + 1):
        for path in itertools.permutations(categories, length):
            if all(pair in weights for pair in itertools.pairwise(path)):
                value = math.prod(weights[pair] for pair in itertools.pairwise(path))
                best[path[0], path[-1]] = max(value, best.get((path[0], path[-1]), 0))
    return best
