import itertools

import pytest
from hypothesis import assume, given

from cky.parsers.search.search import path_to
from cky.teaching.exercises.manual_parsing import SearchDriver
from tests.helpers import grammars, outcome, sentences


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
@given(grammars(shortest=1), sentences)
def test_can_finish_agrees_with_a_full_search(algorithm, grammar, words):
    search = outcome(grammar, words, algorithm, max_steps=300)
    assume(not search.stopped)
    good = {
        k for n, step in enumerate(search.steps) if step.is_parse for k in path_to(search.steps, n)
    }
    for number, step in itertools.islice(enumerate(search.steps), 40):
        assert step.move.op == "B" or SearchDriver(search.space).can_finish(step.state) == (
            number in good
        )
