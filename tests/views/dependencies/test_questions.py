"""The right transitions are those after which a search can still find the gold tree."""

import pytest

from cky.dependency.configuration import Transition, final_arcs
from cky.dependency.transitions import SYSTEMS, follow_oracle
from cky.views.dependencies.derivation import ACTION_NAMES
from tests.dependency.examples import IS_PROJECTIVE, heads_of, tree_with_heads
from tests.shown import lesson_scene, scene_of, tries
from tests.views.dependencies.typed import ONE_ROOT, typed_tree


def can_reach(system, c, heads):
    if any(heads[arc.dependent - 1] != arc.head for arc in c.arcs):
        return False
    if not system.legal(c):
        return heads_of(final_arcs(c, len(heads))) == heads
    return any(can_reach(system, system.apply(c, Transition(a)), heads) for a in system.legal(c))


@pytest.mark.parametrize("name", SYSTEMS)
def test_the_keys_for_every_small_tree(name):
    system = SYSTEMS[name]
    for heads in ONE_ROOT:
        is_projective = IS_PROJECTIVE[len(heads)][heads]
        if len(heads) == 5 and not is_projective:
            continue
        scene = scene_of("transitions", {"system": name}, dependencies=typed_tree(heads))
        run = follow_oracle(system, tree_with_heads(heads))
        for step, (c, transition, _) in zip(scene.steps[1:-1], run.steps, strict=True):
            options = step.questions[0].answer.options
            right = {option.text for option in options if option.right}
            assert ACTION_NAMES[transition.action] in right
            assert all(option.right or option.why for option in options)
            if is_projective:
                assert right == {
                    ACTION_NAMES[action]
                    for action in system.legal(c)
                    if can_reach(system, system.apply(c, Transition(action)), heads)
                }


def test_a_wrong_transition_names_the_arc_that_it_loses():
    [question] = lesson_scene("arc-standard").steps[7].questions
    assert "[booked flight]. Buffer: [from-LA]" in question.prompt
    shift, left_arc, right_arc = question.answer.options
    assert shift.right
    assert "loses ROOT → booked" in left_arc.why
    assert "loses flight → from-LA" in right_arc.why


@tries("practice-arc-eager")
def test_the_practice_needs_every_transition_of_each_system():
    def right(scene):
        options = [o for step in scene.steps[1:-1] for o in step.questions[0].answer.options]
        return {option.text for option in options if option.right}

    assert right(lesson_scene("practice-arc-eager")) == set(ACTION_NAMES.values())
    standard = lesson_scene("practice-arc-eager", {"system": "arc-standard"})
    assert right(standard) == {"Shift", "Left-arc", "Right-arc"}
