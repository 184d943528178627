from pytest import approx

from cky.grammar.notation.reader import read_grammar
from cky.treebank import pruning
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.work import viterbi_chart
from tests.treebank.samples import SMALL


def test_a_wide_beam_keeps_the_best_parse_and_a_narrow_one_few_entries():
    fine = induce(SMALL, InductionOptions(True, 2))
    words = ["she", "saw", "the", "owl", "in", "the", "barn", "with", "a", "telescope", "."]
    exact = viterbi_chart(fine, words)
    wide = viterbi_chart(fine, words, pruning.beam(1000, {}))
    assert wide.value(exact.root) == approx(exact.value(exact.root))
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
