"""EM and split-merge, against a sum over every way to give the nodes subcategories."""

import itertools
import math

import numpy as np
from pytest import approx

from cky.treebank.normalise import normalise_treebank
from cky.treebank.numbered_trees import NOTHING, ROOT, NumberedTrees, binary_tree
from cky.treebank.split_merge import (
    Schedule,
    Stage,
    merge,
    merging_losses,
    observed_counts,
    smooth,
    split,
    split_merge,
)
from cky.treebank.subcategories import RuleTable, e_step, m_step, subcategory_counts
from tests.treebank.samples import SMALL
from tests.views.treebanks.random_trees import productions_of, random_tree, random_treebank, seeded


def numbered(trees):
    return NumberedTrees(map(binary_tree, normalise_treebank(trees)))


def random_grammar(rng, trees):
    """Two subcategories for each label, with counts far from even."""
    random = np.random.default_rng(rng.randrange(1000))
    counts, sizes = split(trees, observed_counts(trees), np.ones(len(trees.labels), int), random)
    uneven = RuleTable(*(table * random.uniform(0.1, 1, table.shape) for table in counts))
    return m_step(trees, uneven), sizes


def assignments(trees, root, grammar, sizes):
    """For each way to give one tree subcategories: its probability, and the entries used."""
    nodes = [root]
    for node in nodes:
        nodes += [child for child in (trees.left[node], trees.right[node]) if child != NOTHING]
    for choice in itertools.product(*(range(sizes[trees.label[node]]) for node in nodes)):
        x = {NOTHING: 0, **dict(zip(nodes, choice))}
        used = [
            (1, (trees.rule[n], x[n]))
            if trees.left[n] == NOTHING
            else (0, (trees.rule[n], x[n], x[trees.left[n]], x[trees.right[n]]))
            for n in nodes
        ]
        yield math.prod(grammar[table][place] for table, place in used), used


@seeded(12)
def test_the_likelihood_and_the_counts_are_sums_over_all_assignments(rng):
    raw = [random_tree(rng, rng.choices("ab", k=rng.randint(1, 3)), 0.1) for _ in range(3)]
    trees = numbered(raw)
    grammar, sizes = random_grammar(rng, trees)
    log_likelihood = 0
    counts = [np.zeros_like(table) for table in grammar]
    for root in trees.roots:
        ways = list(assignments(trees, root, grammar, sizes))
        total = sum(probability for probability, _ in ways)
        log_likelihood += math.log(total)
        for probability, used in ways:
            for table, place in used:
                counts[table][place] += probability / total
    expected = e_step(trees, grammar)
    assert expected.log_likelihood == approx(log_likelihood)
    assert all(np.allclose(ours, theirs) for ours, theirs in zip(expected.counts, counts))
    assert expected.posteriors[1:].sum(axis=1) == approx(1)


@seeded(8)
def test_em_never_lowers_the_likelihood_and_no_stage_loses_a_count(rng):
    trees = numbered(random_treebank(rng, 6))
    schedule = Schedule(2, 4, 2, seed=rng.randrange(1000))
    rounds = list(split_merge(trees, schedule))
    assert len(rounds) == schedule.rounds
    for before, this in itertools.pairwise(rounds):
        if this.stage is Stage.EM:
            assert this.expected.log_likelihood >= before.expected.log_likelihood - 1e-9
        if this.stage is Stage.MERGE:
            splits = (before.sizes.sum() - 2) // 2
            assert before.sizes.sum() - this.sizes.sum() == splits // 2
        totals = subcategory_counts(trees, this.expected.counts)
        assert totals.sum(axis=1)[1:] == approx(np.bincount(trees.label)[1:])
        assert not totals[np.arange(totals.shape[1]) >= this.sizes[:, None]].any()
        assert this.sizes[ROOT] == 1


@seeded(8)
def test_undoing_every_split_gives_back_the_treebank_grammar(rng):
    raw = random_treebank(rng, 5)
    trees = numbered(raw)
    uses = productions_of(binary_tree(tree) for tree in raw)
    plain = sum(
        count * math.log(count / sum(n for other, n in uses.items() if other.lhs() == rule.lhs()))
        for rule, count in uses.items()
    )
    grammar, sizes = random_grammar(rng, trees)
    counts, sizes = merge(trees, e_step(trees, grammar), sizes, 1)
    assert set(sizes) == {1}
    assert e_step(trees, m_step(trees, counts)).log_likelihood == approx(plain)


@seeded(8)
def test_the_loss_of_a_merge_is_exact_for_a_label_with_one_node(rng):
    raw = [random_tree(rng, list("abc")) for _ in range(2)]
    raw[0].set_label("ONCE")
    trees = numbered(raw)
    once = trees.labels.index("ONCE")
    grammar, _ = random_grammar(rng, trees)
    expected = e_step(trees, grammar)
    shares = subcategory_counts(trees, expected.counts)[once]
    [rule] = np.flatnonzero(trees.rule_parent == once)
    grammar.phrases[rule] = np.tensordot(shares, grammar.phrases[rule], 1)
    loss = expected.log_likelihood - e_step(trees, grammar).log_likelihood
    assert merging_losses(trees, expected)[once, 0] == approx(loss)


def test_smoothing_mixes_each_subcategory_with_its_whole_category():
    trees = NumberedTrees(map(binary_tree, SMALL[:20]))
    *_, last = split_merge(trees, Schedule(1, 5, 0, merged_share=0))
    own = m_step(trees, last.expected.counts).words
    whole = m_step(trees, observed_counts(trees)).words
    assert np.allclose(
        m_step(trees, smooth(trees, last.expected.counts, 0.25)).words, 0.75 * own + 0.25 * whole
    )
