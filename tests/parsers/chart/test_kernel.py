import itertools
import math
import re
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.cky import cky, spans
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.kernel import ArrayChart
from cky.support.trees import brackets
from cky.weights.semirings import BEST, COUNT, TOTAL
from tests.helpers import DATA, grammars, needs_data, outcome


def both(grammar, words, semiring):
    readable = Chart(binarized(grammar), words, semiring)
    list(cky(readable))
    return readable, ArrayChart(binarized(grammar), words, semiring)


@given(grammars(), st.lists(st.sampled_from("ab"), max_size=7))
def test_kernel_equals_the_readable_cky(grammar, words):
    for semiring in [COUNT, *[TOTAL] * (grammar.weights == "probability"), grammar.semiring]:
        readable, arrays = both(grammar, words, semiring)
        for span in spans(len(words)):
            for item in (Item(*span, label) for label in "SAB"):  # before cell() fills its cache
                assert arrays.value(item) == approx(readable.value(item))
            assert arrays.cell(*span) == approx(readable.cell(*span))
    ours, theirs = (list(itertools.islice(Forest(c).ranked(c.root), 8)) for c in (arrays, readable))
    assert [value for _, value in ours] == approx([value for _, value in theirs])
    weights = {(rule.lhs, tuple(map(str, rule.rhs))): rule.weight for rule in grammar.rules}
    for tree, value in ours:
        used = [weights[str(p.lhs()), tuple(map(str, p.rhs()))] for p in tree.productions()]
        assert semiring.product(map(semiring.of, used)) == approx(value)
        assert tree.leaves() == words
    assert len({brackets(tree) for tree, _ in ours}) == len(ours)


def test_probability_zero_is_still_an_entry():
    readable, arrays = both(read_grammar("S -> S S [0] | 'a' [1]"), "aaa", BEST)
    assert arrays.cell(0, 3) == readable.cell(0, 3) == {"S": -math.inf}


@pytest.mark.parametrize("doublings", [0, 4, 7])  # past 2⁵³, past 10⁸⁰, past any float
def test_large_counts_are_exact_beside_infinite_ones(doublings):
    """The empty string is an E0 in two ways, and each further E squares that."""
    squares = "".join(f"E{k + 1} -> E{k} E{k}\n" for k in range(doublings))
    rules = f"S -> S S | 'a' E{doublings}\nLoop -> Loop | S | Loop S\nE0 -> | F\nF ->\n"
    n = 26 if doublings == 0 else 17
    _, arrays = both(read_grammar(rules + squares), "a" * n, COUNT)
    catalan = math.comb(2 * (n - 1), n - 1) // n
    assert arrays.value(arrays.root) == catalan * 2 ** (n * 2**doublings)
    assert arrays.value(Item(0, n, "Loop")) == math.inf


def test_memory_grows_in_step_with_the_words_inside_long_rules():
    def peak(size):
        rules = [Rule("S", ("S", Word(f"w{k}"))) for k in range(size)]
        grammar = binarized(Grammar((Rule("S", (Word("a"),)), *rules), "S"))
        tracemalloc.start()
        chart = ArrayChart(grammar, ["a", "w7"], COUNT)
        _, most = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert chart.value(chart.root) == 1
        return most

    assert peak(16_000) < 12 * peak(2_000)


@needs_data
def test_all_atis_counts():
    grammar = load_grammar(DATA / "atis" / "atis.cfg")
    cases = re.findall(
        r"^(\d+) : (.*)", (DATA / "atis" / "atis_sentences.txt").read_text("latin-1"), re.M
    )
    assert (len(grammar.rules), len(cases)) == (5517, 98)
    assert [outcome(grammar, sentence).count for _, sentence in cases] == [int(n) for n, _ in cases]


@needs_data
def test_arith():
    grammar = load_grammar(DATA / "jhu" / "arith.gr")
    got = []
    for sentence in filter(None, (DATA / "jhu" / "arith.sen").read_text().splitlines()):
        best = outcome(grammar, sentence).first
        got += [*brackets(best[0]).split(), approx(-best[1] / math.log(2))] if best else ["NONE"]
    expected = (DATA / "jhu" / "arith.par").read_text().split()
    assert got == [float(x) if re.fullmatch(r"\d+\.\d+", x) else x for x in expected]


@needs_data
@pytest.mark.parametrize("line, bits", [(0, 34.22401), (1, 104.90923)])
def test_wallstreet(line, bits):
    grammar = load_grammar(DATA / "jhu" / "wallstreet.gr")
    got = outcome(grammar, (DATA / "jhu" / "wallstreet.sen").read_text().splitlines()[line]).record(
        3
    )
    assert len(grammar.rules) == 10_668
    assert -got["log_best"] / math.log(2) == approx(bits, abs=1e-5)
    assert got["count"] == "infinite"
