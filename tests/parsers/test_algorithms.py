import pytest

from cky import limits
from cky.errors import LimitError
from tests.helpers import outcome

GRAMMAR = "S -> A A [1.0]\nA -> a [1.0]"


@pytest.mark.parametrize(
    "algorithm, limit, name",
    [
        ("earley", "STATE_STEPS", "Earley"),
        ("left-corner", "STATE_STEPS", "left-corner"),
        ("best-first", "AGENDA_PARSER_STEPS", "best-first"),
        ("a-star", "AGENDA_PARSER_STEPS", r"A\*"),
    ],
)
def test_a_chart_past_its_limit_is_refused_by_name(monkeypatch, algorithm, limit, name):
    steps = len(outcome(GRAMMAR, "a a", algorithm).steps)
    monkeypatch.setattr(limits, limit, steps)
    assert outcome(GRAMMAR, "a a", algorithm).accepted
    monkeypatch.setattr(limits, limit, steps - 1)
    with pytest.raises(LimitError, match=f"The {name} chart has {steps} steps"):
        outcome(GRAMMAR, "a a", algorithm)
