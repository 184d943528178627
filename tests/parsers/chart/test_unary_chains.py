from hypothesis import given
from hypothesis import strategies as st

from cky.grammar.model import Grammar, Rule
from cky.parsers.chart.binarize import binarized, is_word
from cky.parsers.chart.chart import Chart, unit_edge
from cky.parsers.chart.cky import unaries
from cky.parsers.chart.unary_chains import UnaryClosure
from cky.weights.semirings import COUNT, TOTAL
from tests.helpers import grammars


@st.composite
def unary_grammars(draw):
    """Many cycles, and chains that tie exactly or but for rounding."""
    category = st.sampled_from("SABCD")
    pairs = draw(st.lists(st.tuples(category, category), min_size=4, max_size=14, unique=True))
    weight = st.sampled_from([0, 0.1, 0.2, 0.3, 1 / 2, 1 / 3, 1 / 6, 1])
    rules = tuple(Rule(A, (B,), draw(weight)) for A, B in pairs)
    return Grammar(rules, "S", draw(st.sampled_from(["probability", "cost"])))


@given(grammars() | unary_grammars())
def test_the_closure_has_the_values_and_backpointers_of_the_readable_cky(grammar):
    binary = binarized(grammar)
    for semiring in [COUNT, *[TOTAL] * (grammar.weights == "probability"), grammar.semiring]:
        closure = UnaryClosure(binary, semiring)
        for child in (label for label in binary.units if not is_word(label)):
            chart = Chart(binary, [""], semiring)
            chart.cell(0, 1)[child] = semiring.one
            list(unaries(chart, 0, 1))
            values, top_rules = closure.chains_above(child)
            assert values == chart.cell(0, 1)
            if semiring.rank:
                edges = {A: unit_edge(unit, 0, 1) for A, unit in top_rules.items()}
                assert edges == {item.label: edge for item, edge in chart.back.items()}
