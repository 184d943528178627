import itertools

import pytest
from hypothesis import given

from cky.errors import LimitError
from cky.grammar.notation.reader import read_grammar
from cky.parsers.weighted.reestimation import reestimate, run_rounds
from tests.helpers import grammars
from tests.parsers.weighted.sentences import parsed

GRAMMAR = read_grammar("S -> 'a' [0.4] | 'b' [0.4] | 'c' [0.2]")


@given(grammars(["probability"]))
def test_reestimation_never_lowers_the_likelihood(grammar):
    rounds = itertools.islice(reestimate(grammar, [tuple(w) for w in parsed(grammar)[:3]]), 4)
    logs = [each.log_likelihood for each in rounds]
    assert all(after >= before - 1e-7 for before, after in zip(logs, logs[1:]))


def test_a_round_counts_and_divides():
    first, _ = run_rounds(GRAMMAR, [("b",), ("c",), ("c",), ("c",)], 1)
    assert first.counts == pytest.approx([0, 1, 3])
    assert first.category_count("S") == pytest.approx(4)
    assert [rule.weight for rule in first.new_grammar.rules] == pytest.approx([0, 0.25, 0.75])
    assert first.most_changed_rule() == 2


def test_too_much_work_is_refused():
    with pytest.raises(LimitError, match="units of work"):
        run_rounds(GRAMMAR, [("a",) * 200], 2)
