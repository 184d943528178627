import pytest

from cky.parsers.search.viability import can_reach_parse
from tests.helpers import example, outcome


@pytest.mark.parametrize("algorithm", ["recursive-descent", "shift-reduce"])
def test_a_parse_is_in_reach_only_on_the_way_to_one(algorithm):
    found = outcome(example("dog-bit"), "the dog bit", algorithm)
    in_reach = {
        number
        for number, step in enumerate(found.steps)
        if not step.is_backtrack and can_reach_parse(found.space, step.state)
    }
    assert in_reach == found.steps_to_parses()
