"""The flip view follows the best of all the trees."""

import math
import re

import pytest
from hypothesis import given, settings
from pytest import approx

from cky.errors import CkyError, LimitError
from tests.shown import Shown, captions, drawn_words, lesson_scene, numbers, scene_of, tries
from tests.views.beyond_cky.oracle import WORDS, cnf_texts, weighted_trees

LEAVES = "\nA -> 'a' [1]\nB -> 'a' [1]\nC -> 'a' [1]\nD -> 'a' [1]"


def flip(grammar, varied="", sentence="a", other=""):
    return scene_of("flip", grammar=grammar, sentence=sentence, varied=varied, other=other)


def marked_nodes(shown, kind):
    return [node.text for node in shown.panel("trees").find(f"g.node.m-{kind}")]


@settings(max_examples=12)
@given(cnf_texts(), WORDS)
def test_each_winner_is_the_best_of_all_trees_and_each_change_is_a_flip(text, words):
    scene = flip(text, "S -> S S", " ".join(words))
    trees = [rules for _, rules, _ in weighted_trees(text, words)]
    old = next(rule.weight for rules in trees for rule in rules if str(rule) == "S → S S")

    def weight(rule, p):
        if rule.lhs != "S":
            return rule.weight
        return p if str(rule) == "S → S S" else rule.weight * (1 - p) / (1 - old)

    winner = None
    for caption in captions(scene)[1:]:
        p = numbers(caption)[0]
        scores = {n: numbers(x)[0] for n, x in re.findall(r"tree (\d+) has ([^,:at]+)", caption)}
        best = max(math.prod(weight(rule, p) for rule in rules) for rules in trees)
        assert max(scores.values()) == approx(best, rel=5e-3 if "flips" in caption else 1e-5)
        if change := re.search(r"from tree (\d+) to tree (\d+)", caption):
            assert winner in (None, change[1])
            winner = change[2]
        elif wins := re.search(r"tree (\d+) wins", caption):
            assert winner in (None, wins[1])
            winner = wins[1]
            assert scores[winner] == max(scores.values())
    assert drawn_words(Shown(scene).panel("trees")) == [words]
    assert all(tree.leaves() == words for tree in scene.trees.values())


def test_a_third_tree_takes_over():
    scene = flip("S -> A [0.5] | B [0.3] | C [0.2]" + LEAVES, "S → C")
    assert scene.summary == "flips at P(S → C) = 0.3846"  # p = (1 − p) × 5/8
    assert "trees 1 and 3 tie, and the preference flips from tree 1 to tree 3" in captions(scene)[8]
    last = Shown(scene)
    assert last.caption == (
        "Give S → C probability 0.95, and the other S rules the rest. Then tree 1 has 0.03125,"
        " tree 2 has 0.01875 and tree 3 has 0.95: tree 3 wins."
    )
    assert last.tinted("new") == ["tree 3 has 0.95"]
    assert marked_nodes(last, "new") == ["C"] and scene.legend["new"] == "in neither"
    assert last.panel("trees").find("figcaption")[0].text == "Tree 3, the best: 0.95"
    assert last.title("plot") == "Shares among these 3 trees"
    assert "Tree 3: from 0.05 to 0.95" in last.panel("plot").find("svg")[0].attributes["aria-label"]
    assert scene.trees[scene.tree_on_screen(last.number)][0].label() == "C"


def test_a_tree_that_wins_only_in_a_narrow_window_is_found():
    """The tree with C has p × (1 − p), and the others have 0.2499 and 0.2498."""
    grammar = """
        S -> C [1] | A [0.2499] | B [0.2498]
        A -> 'a' 'b' [1]
        B -> 'a' 'b' [1]
        C -> X X [1]
        X -> 'a' [0.01] | 'b' [0.99]"""
    scene = flip(grammar, "X -> 'a'", "a b")
    assert scene.summary == "flips at P(X → a) = 0.49 and 0.51"
    assert Shown(scene, "probability 0.5,").caption.endswith("tree 3 wins.")
    assert Shown(scene, "probability 0.51,").caption.endswith("from tree 3 to tree 1.")


def test_of_four_trees_the_caption_names_the_best_three():
    scene = flip(
        "S -> A [0.4] | B [0.39] | X [1]\nA -> 'a' [1]\nB -> 'a' [1]\n"
        "X -> C [0.1] | D [0.1]\nC -> 'a' [0.6]\nD -> 'a' [0.5]",
        "X -> C",
    )
    assert scene.summary == "flips at P(X → C) = 0.2 and 0.6667"
    assert "tree 1 has 0.4, tree 2 has 0.39, tree" in captions(scene)[-1]
    assert "has 0.57 and no other has more" in captions(scene)[-1]


@pytest.mark.parametrize(
    "grammar, varied, ending",
    [
        ("S -> A [0.4] | B [0.4] | 'b' [0.2]" + LEAVES, "S -> b", "0.025: trees 1 and 2 tie."),
        (
            "S -> A [0.5] | B [0.5]\nA -> 'a' [0]\nB -> 'a' [0]",
            "S -> A",
            "tree 1 has 0 and tree 2 has 0: no tree is preferred.",
        ),
    ],
)
def test_a_tie_need_not_be_a_flip(grammar, varied, ending):
    scene = flip(grammar, varied)
    assert scene.summary.startswith("no probability of S →")
    assert len(scene.steps) == 20 and captions(scene)[-1].endswith(ending)
    assert "Tree 1, joint best" in Shown(scene).panel("trees").text


def test_the_rest_goes_to_the_other_rules_if_there_are_any():
    alone = flip("S -> A [0.6] | B [0.4]" + LEAVES, "A -> a")
    assert "0.05. A has no other rule to take the rest. Then tree 1 has 0.03 " in captions(alone)[1]
    zeros = flip("S -> A [1] | B [0] | 'b' [0]" + LEAVES, "S -> A")
    assert "tree 1 has 0.05 and tree 2 has 0.475: tree 2 wins" in captions(zeros)[1]


def test_a_flip_close_to_1_does_not_read_as_1():
    scene = flip("S -> A [0.5] | B [0.5]\nA -> 'a' [1]\nB -> 'a' [0.00001]")
    assert scene.summary == "flips at P(S → B) = 0.9999900001"


def test_marks_tell_the_two_trees_apart():
    scene = lesson_scene("blind-to-words")
    first, last = Shown(scene, 0), Shown(scene)
    assert first.tinted("left") == ["tree 1 has 0.0009072"]
    assert first.tinted("right") == ["tree 2 has 0.0006804"]
    assert first.marked("lit") == ["VP PP 0.3"] and last.marked("lit") == ["VP PP 0.95"]
    assert (marked_nodes(first, "left"), marked_nodes(first, "right")) == (["NP", "NP"], [])
    assert (marked_nodes(last, "left"), marked_nodes(last, "right")) == ([], ["VP", "VP"])
    assert scene.steps[1].marks.current == ["pt0"] and "new" not in scene.legend
    longer = lesson_scene("blind-to-words", other="kids saw birds with fish with fish")
    assert marked_nodes(Shown(longer, 0), "left") == ["NP"]


@pytest.mark.parametrize(
    "inputs, error, message",
    [
        ({"other": "kids saw birds" + " with fish" * 19}, LimitError, "second sentence"),
        ({"other": "kids saw birds"}, CkyError, "needs two parses"),
        ({"varied": "VP -> VP P"}, CkyError, "has no rule"),
        ({"sentence": "kids with fish with fish saw birds", "varied": ""}, CkyError, "same rules"),
    ],
)
def test_refusals(inputs, error, message):
    with pytest.raises(error, match=message):
        lesson_scene("blind-to-words", **inputs)


@tries("blind-to-words")
def test_both_sentences_flip_together_whatever_the_words_weigh():
    trade = ("[0.18] | 'binoculars' [0.1]", "[0.01] | 'binoculars' [0.27]")
    for scene in (lesson_scene("blind-to-words"), lesson_scene("blind-to-words", grammar=trade)):
        assert scene.summary == "flips at P(VP → VP PP) = 0.4"
        assert "0.4, and the other VP rule the rest. For the first sentence" in captions(scene)[8]
        assert marked_nodes(Shown(scene, 7), "left") == ["NP", "NP"]
        assert marked_nodes(Shown(scene, 9), "right") == ["VP", "VP"]
