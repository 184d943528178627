import math

from pytest import approx

from cky.grammar.notation.reader import read_grammar
from cky.treebank import pruning
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.work import viterbi_chart
from tests.treebank.samples import SMALL


def test_max_marginals_and_wide_pruning_keep_the_best_parse():
    fine, coarse = (
        induce(SMALL, InductionOptions(True, 2)),
        induce(SMALL, InductionOptions(markov=0)),
    )
    words = ["she", "saw", "the", "owl", "in", "the", "barn", "with", "a", "telescope", "."]
    chart, exact = viterbi_chart(coarse, words), viterbi_chart(fine, words)
    (marginals, _), best = pruning.max_marginals(chart), chart.value(chart.root)
    assert marginals[1].reshape(len(words), -1).max(axis=1) == approx([best] * len(words))
    assert max(table.max() for table in marginals.values()) == approx(best)
    for keep in (pruning.beam(1000, {}), pruning.coarse_to_fine(chart, 1e-30).pruner):
        assert viterbi_chart(fine, words, keep).value(exact.root) == approx(exact.value(exact.root))
    narrow = viterbi_chart(fine, words, pruning.beam(2, {}))
    assert all(len(narrow.cell(i, i + 3)) <= 2 for i in range(8))


TWO_WAYS = read_grammar("""
S -> A Z [0.8] | B Z [0.2]
A -> X X [1]
B -> X X [0.5] | Z Z [0.5]
X -> x [1]
Z -> z [1]
""")
WORDS = ["x", "x", "z"]


def kept(pruner):
    return set(viterbi_chart(TWO_WAYS, WORDS, pruner).cell(0, 2))


def test_a_beam_ranks_by_probability_times_the_count_of_the_category():
    assert kept(pruning.beam(1, {"A": 2, "B": 3})) == {"A"}
    assert kept(pruning.beam(1, {"A": 2, "B": 5})) == {"B"}
    assert kept(pruning.beam(1, {"B": 1})) == {"B"}
    assert kept(pruning.beam(2, {"B": 1})) == {"A", "B"}


def test_a_beam_spares_single_words_and_the_top_cell():
    grammar = read_grammar("S -> A B [1]\nT -> B A [1]\nA -> x [1]\nB -> x [1]")
    chart = viterbi_chart(grammar, ["x", "x"], pruning.beam(1, {}))
    assert {"A", "B"} <= set(chart.cell(0, 1)) and set(chart.cell(0, 2)) == {"S", "T"}


def test_the_threshold_is_a_share_of_the_best_parse():
    coarse = viterbi_chart(TWO_WAYS, WORDS)
    marginals, outside_look_ups = pruning.max_marginals(coarse)
    assert sorted(map(math.exp, marginals[2]))[-3:] == approx([0, 0.1, 0.8])
    assert (coarse.look_ups, outside_look_ups) == (4, 4)
    assert pruning.coarse_to_fine(coarse, 0.12).look_ups == 8
    assert kept(pruning.coarse_to_fine(coarse, 0.12).pruner) == {"A", "B"}
    assert kept(pruning.coarse_to_fine(coarse, 0.13).pruner) == {"A"}


def test_with_no_coarse_parse_nothing_is_pruned():
    assert pruning.coarse_to_fine(viterbi_chart(TWO_WAYS, ["x", "x"]), 0.5) == (None, 2)
