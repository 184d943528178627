from pytest import approx

from cky.treebank import pruning
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.timing import viterbi_chart
from tests.treebank.samples import SMALL


def test_max_marginals_and_wide_pruning_keep_the_best_parse():
    fine, coarse = (
        induce(SMALL, InductionOptions(True, 2)),
        induce(SMALL, InductionOptions(markov=0)),
    )
    words = ["she", "saw", "the", "owl", "in", "the", "barn", "with", "a", "telescope", "."]
    chart, exact = viterbi_chart(coarse, words), viterbi_chart(fine, words)
    marginals, best = pruning.max_marginals(chart), chart.value(chart.root)
    assert marginals[1].reshape(len(words), -1).max(axis=1) == approx([best] * len(words))
    assert max(table.max() for table in marginals.values()) == approx(best)
    for keep in (pruning.beam(1000), pruning.coarse_to_fine(chart, 1e-30)):
        assert viterbi_chart(fine, words, keep).value(exact.root) == approx(exact.value(exact.root))
    narrow = viterbi_chart(fine, words, pruning.beam(2))
    assert all(len(narrow.cell(i, i + 3)) <= 2 for i in range(8))
