"""EM for hidden subcategories on fixed trees (Matsuzaki, Miyao and Tsujii 2005).

A tree shows each node's category, but not its subcategory. The rule A → B C has a probability for
each choice of subcategories x, y and z for A, B and C.

inside[n, x]    P(the subtree under node n | n has subcategory x)
outside[n, x]   P(the rest of the tree, and n has subcategory x)

Against underflow, inside[n] is scaled to sum to 1, and outside[n] so that inside[n] × outside[n]
is the posterior of each subcategory.
"""

from typing import NamedTuple

import numpy as np

from cky.parsers.chart.arrays import Array
from cky.treebank.numbered_trees import NOTHING, NumberedTrees


class RuleTable(NamedTuple):
    """A count or a probability for each rule. A subcategory that a label lacks has 0."""

    phrases: Array  # [rule, x, y, z]
    words: Array  # [word rule, x]


class Expectation(NamedTuple):
    counts: RuleTable  # how often each rule is expected to be used
    log_likelihood: float  # of all the trees
    inside: Array
    outside: Array

    @property
    def posteriors(self) -> Array:
        """[node, x]"""
        return self.inside * self.outside


def e_step(trees: NumberedTrees, probabilities: RuleTable) -> Expectation:
    inside, scale = inside_pass(trees, probabilities)
    outside = outside_pass(trees, probabilities, inside, scale)

    # count(A_x → B_y C_z) = the sum over nodes of outside(A_x) × P × inside(B_y) × inside(C_z)
    phrases = np.zeros_like(probabilities.phrases)
    for rule, nodes in enumerate(trees.nodes_by_rule):
        A = outside[nodes] / scale[nodes]
        B = inside[trees.left[nodes]]
        C = inside[trees.right[nodes]]
        phrases[rule] = (A.T[:, None] * B.T) @ C
    phrases *= probabilities.phrases

    tags = trees.tags
    words = sums_by(trees.rule[tags], inside[tags] * outside[tags], len(trees.words))
    return Expectation(RuleTable(phrases, words), float(np.log(scale).sum()), inside, outside)


def inside_pass(trees: NumberedTrees, probabilities: RuleTable) -> tuple[Array, Array]:
    """inside(A_x) = the sum over y and z of P(A_x → B_y C_z) × inside(B_y) × inside(C_z)

    Also what each node's scores were divided by. Their product is the trees' probability.
    """
    inside = np.zeros((len(trees.label), probabilities.words.shape[1]))
    scale = np.ones((len(trees.label), 1))

    def store(nodes: Array, scores: Array) -> None:
        scale[nodes] = scores.sum(axis=1, keepdims=True)
        inside[nodes] = scores / scale[nodes]

    inside[NOTHING, 0] = 1
    store(trees.tags, probabilities.words[trees.rule[trees.tags]])
    for nodes in trees.batches:
        P = probabilities.phrases[trees.rule[nodes]]
        B = inside[trees.left[nodes]]
        C = inside[trees.right[nodes]]
        store(nodes, np.einsum("nxyz,nyz->nx", P, B[:, :, None] * C[:, None, :]))
    return inside, scale


def outside_pass(
    trees: NumberedTrees, probabilities: RuleTable, inside: Array, scale: Array
) -> Array:
    """outside(B_y) = the sum over x and z of outside(A_x) × P(A_x → B_y C_z) × inside(C_z)"""
    outside = np.zeros_like(inside)
    outside[trees.roots, 0] = 1
    for nodes in reversed(trees.batches):
        P = probabilities.phrases[trees.rule[nodes]]
        left = trees.left[nodes]
        right = trees.right[nodes]
        above = np.einsum("nx,nxyz->nyz", outside[nodes] / scale[nodes], P)
        outside[left] = np.einsum("nyz,nz->ny", above, inside[right])
        outside[right] = np.einsum("nyz,ny->nz", above, inside[left])
    return outside


def m_step(trees: NumberedTrees, counts: RuleTable) -> RuleTable:
    """P(A_x → α) = count(A_x → α) ÷ count(A_x)"""
    totals = subcategory_counts(trees, counts)
    return RuleTable(
        ratio(counts.phrases, totals[trees.rule_parent, :, None, None]),
        ratio(counts.words, totals[trees.word_tag]),
    )


def subcategory_counts(trees: NumberedTrees, counts: RuleTable) -> Array:
    """[label, x]"""
    as_phrase = sums_by(trees.rule_parent, counts.phrases.sum(axis=(2, 3)), len(trees.labels))
    return as_phrase + sums_by(trees.word_tag, counts.words, len(trees.labels))


def sums_by(keys: Array, rows: Array, key_count: int) -> Array:
    """For each key, the sum of the rows that have it."""
    return np.stack([np.bincount(keys, column, key_count) for column in rows.T], axis=1)


def ratio(parts: Array, wholes: Array) -> Array:
    """With 0 ÷ 0 = 0."""
    return parts / np.where(wholes > 0, wholes, 1)
