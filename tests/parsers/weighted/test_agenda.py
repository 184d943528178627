from hypothesis import given
from pytest import approx

from cky.parsers.weighted.agenda import agenda_snapshots
from tests.helpers import grammars, outcome, sentences


@given(grammars(), sentences)
def test_a_star_and_best_first_give_the_best(grammar, words):
    expected = outcome(grammar, words)
    for algorithm in ("a-star", "best-first"):
        assert outcome(grammar, words, algorithm).best_value == approx(expected.best_value)
    assert outcome(grammar, words, "best-first", merit="per-word").accepted == expected.accepted


@given(grammars(), sentences)
def test_a_snapshot_has_each_waiting_item_once_and_the_next_to_pop_on_top(grammar, words):
    steps = outcome(grammar, words, "best-first").steps
    snapshots = list(agenda_snapshots(steps, top=2))
    waiting = set()
    for step, snapshot in zip(steps, snapshots, strict=True):
        if step.popped:
            waiting.remove(step.popped.item)
        waiting.update(candidate.item for candidate in step.pushed)
        assert snapshot.size == len(waiting)
        assert len(snapshot.top) == min(2, len(waiting))
    for snapshot, next_step in zip(snapshots, steps[1:]):
        assert snapshot.top[0] == next_step.popped
