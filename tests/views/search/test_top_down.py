import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.helpers import brute_force, grammars, weight_of
from tests.shown import Shown, captions, drawn_words, lesson_scene, numbers, tries
from tests.views.search import textbook
from tests.views.search.textbook import FEW, GRAMMARS, WORDS, last_caption, scene_for

VIEW = "top-down"
STRATEGIES = ("depth-first", "breadth-first", "best-first")
BOTH_WAYS = pytest.mark.parametrize("view", [VIEW, "bottom-up"])


def paths(grammar, scene):
    """For each step, the rules on the way to it, read from the captions."""
    rules = {str(rule): rule for rule in grammar.rules}
    found = [()]
    for caption in captions(scene)[1:]:
        taken_up = re.match(r"Take up the state of step (\d+)", caption)
        before = found[int(taken_up[1]) if taken_up else -1]
        found.append((*before, rules[re.search(r" by (.*?)\.", caption)[1]]))
    return found


@BOTH_WAYS
@FEW
@given(GRAMMARS, WORDS, st.sampled_from(STRATEGIES))
def test_the_parses_are_those_of_brute_force(view, grammar, words, strategy):
    chosen = {"further": True, "max_steps": 60, "strategy": strategy, "outline": True}
    scene = scene_for(view, grammar, words, **chosen)
    for step in textbook.check_parses(scene, words, lambda: brute_force(grammar, words))[:2]:
        assert drawn_words(Shown(scene, step).panel("tree")) == [words]
    depths = [len(path) for path in paths(grammar, scene)]
    assert strategy != "breadth-first" or depths == sorted(depths)
    has_weights = strategy == "best-first" and grammar.weights != "none"
    assert all(("so far is" in caption) == has_weights for caption in captions(scene))


@BOTH_WAYS
@FEW
@given(grammars(("probability", "cost"), shortest=1), WORDS)
def test_best_first_takes_states_in_the_order_of_their_weights(view, grammar, words):
    scene = scene_for(view, grammar, words, further=True, max_steps=40, strategy="best-first")
    said = [re.search(rf"Its {grammar.weights} so far is (.*?)\.( |$)", c) for c in captions(scene)]
    weights = [numbers(match[1])[0] for match in said]
    assert weights == approx([weight_of(grammar, p) for p in paths(grammar, scene)], rel=5e-3)
    assert weights == sorted(weights, reverse=grammar.weights == "probability")


def test_without_weights_best_first_takes_the_fewest_symbols_left():
    grammar = "S -> A A | B | a A\nA -> a\nB -> a a"
    said = captions(scene_for(VIEW, grammar, "a a", strategy="best-first"))
    assert said[1] == "Expand S by S → a A. “a” matches the input."
    said = captions(scene_for(VIEW, "S -> A A | B\nA -> a\nB -> a a", "a a", strategy="best-first"))
    assert said[1] == "Expand S by S → B."


def test_a_state_that_is_taken_up_again():
    scene = lesson_scene("book-top-down", {"outline": True})
    shown = Shown(scene, 13)
    assert shown.caption == "Take up the state of step 10. Expand NP by NP → Det Nominal."
    assert (shown.marked("current"), shown.marked("left")) == (["13 book Det Nominal"], ["book"])
    assert shown.marked("lit", "grammar") == ["Det Nominal 0.6"]
    assert shown.title("tree") == "Partial tree"
    assert captions(scene)[14] == "Expand Det by Det → that. “that” matches the input."
    assert Shown(scene, 2).marked("rejected") == [
        "2 Pronoun VP ✗ no rule of Pronoun begins with “book”"
    ]
    assert Shown(scene).marked("new") == ["16 book that flight ✓ parse"]
    assert [n for n, step in enumerate(scene.steps) if step.key] == [0, 6, 9, 10, 13, 14, 15, 16]


def test_a_loop_ends_only_its_branch():
    scene = scene_for(VIEW, "S -> S | a", "a", further=True, outline=True)
    assert Shown(scene, "A loop.").marked("rejected") == ["3 S ✗ a loop"]
    assert "That branch was given up. It has found 3 parses" in captions(scene)[-1]


def test_why_a_state_is_pruned():
    assert "it needs 3 more words with 2 left" in last_caption(VIEW, "S -> a a a", "a a")
    assert "a subgoal can never end in words" in last_caption(VIEW, "S -> a S", "a")


@tries("book-top-down")
def test_the_strategies_differ_and_pruning_ends_left_recursion():
    scenes = [lesson_scene("book-top-down", {"strategy": strategy}) for strategy in STRATEGIES]
    assert [numbers(scene.summary) for scene in scenes] == [[16], [24], [24]]
    assert " ".join(captions(scenes[0])).count("begins with “book”") == 4
    further = lesson_scene("book-top-down", {"further": True})
    assert "VP → VP PP. Dead end: pruned, as it needs" in " ".join(captions(further))
    assert captions(further)[-1].endswith("The sentence has 1 parse.")
    best = math.prod([0.1, 0.5, 0.5, 0.6, 0.1, 0.3, 0.5])
    assert numbers(further.summary) == approx([1, best, len(further.steps) - 1])
