"""The arrows in the chart, the subtree beside it, and the folding of failed pairs."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.scene.markup import plain
from cky.teaching.workspace import Workspace
from cky.views.cky import subtrees
from cky.views.cky.settings import CELL_LEVEL, RULE_LEVEL, Mode
from tests.helpers import grammars
from tests.shown import Shown, drawn_words, lesson_scene, read_html, scene_of


def in_role(drawing, role):
    return [node.text for node in drawing.find(f"g.node.m-{role}")]


def roles(shown, root="new"):
    return [in_role(shown.panel("tree"), role) for role in (root, "left", "right")]


def test_the_first_step_shows_the_goal_over_the_bare_words():
    tree = Shown(lesson_scene("meal"), 0).panel("tree")
    assert in_role(tree, "current") == ["S"]
    assert tree.text == "S the flight includes a meal"


def test_a_rule_points_at_its_parts_and_draws_its_subtree():
    shown = Shown(lesson_scene("dragon"), "fit VP → V NP")
    assert shown.arrows() == [("left", "VP", "V"), ("right", "VP", "NP")]
    assert roles(shown) == [["VP"], ["V"], ["NP"]]
    assert drawn_words(shown.panel("tree")) == [["saw", "the", "dragon"]]


def test_a_unary_rule_has_one_arrow_and_a_word_has_none():
    scene = scene_of("cky", grammar="S -> A\nA -> 'a'", sentence="a")
    assert Shown(scene, "Look up").arrows() == []
    assert Shown(scene, "Unary rule").arrows() == [("left", "S", "A")]


def test_a_losing_candidate_has_its_own_arrows_and_subtree():
    scene = lesson_scene("time-flies", {"mode": "best"})
    shown = Shown(scene, "NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 27. Worse than 22")
    assert shown.arrows() == [("left", "S 27", "NP 10"), ("right", "S 27", "VP 16")]
    assert roles(shown, "rejected") == [["S"], ["NP"], ["VP"]]


def test_a_failed_pair_is_two_subtrees_with_no_parent():
    shown = Shown(lesson_scene("dragon"), "no rule has the right side NP V")
    assert roles(shown) == [[], ["NP"], ["V"]]
    assert drawn_words(shown.panel("tree")) == [["the", "young", "boy"], ["saw"]]
    assert shown.arrows() == []


def test_each_kept_derivation_draws_its_own_subtree():
    scene = scene_of("cky", {"mode": "every"}, grammar="S -> S S | 'a'", sentence="a a a a")
    top = [step for step in scene.steps if step.caption.endswith("goes into [0,4].")]
    assert len({scene.drawings[step.draw["tree"]] for step in top}) == len(top) == 5


def test_backpointers_are_followed_through_helpers_and_stand_at_the_end():
    grammar = "S -> A B C\nA -> 'a'\nB -> 'b'\nC -> D\nD -> 'c'\nX -> B C"
    scene = scene_of("cky", grammar=grammar, sentence="a b c")
    of_top = [
        ("left", "S", "⟨A B⟩"),
        ("right", "S", "C"),
        ("left", "⟨A B⟩", "A"),
        ("right", "⟨A B⟩", "B"),
    ]
    assert Shown(scene, "backpointer of S").arrows() == of_top
    assert Shown(scene).arrows() == [*of_top, ("left", "C", "D")]


def test_the_beam_keeps_its_backpointers_at_its_last_step():
    scene = lesson_scene("beam")
    assert Shown(scene).arrows() == Shown(scene, "The tree is complete").arrows() != []


@settings(max_examples=12)
@given(grammars(("probability", "cost")), st.sampled_from(list(Mode)))
def test_every_step_draws_the_words_of_its_cell_and_joins_visible_entries(grammar, mode):
    words = ["a", "b"]
    scene = scene_of("cky", {"mode": mode.value}, grammar=str(grammar), sentence="a b")
    for number, step in enumerate(scene.steps[:25]):
        shown = Shown(scene, number)
        assert step.draw or step.record["op"] == "end"
        assert len(shown.arrows("chart")) == len(step.arrows)
        if step.record["op"] in ("apply", "miss"):
            drawn = list(itertools.chain(*drawn_words(shown.panel("tree"))))
            assert drawn == words[step.record["start"] : step.record["end"]]


def test_no_subtree_is_drawn_until_it_is_shown(monkeypatch):
    monkeypatch.setattr(subtrees, "_if_small", lambda *_: pytest.fail("drawn too soon"))
    assert len(scene_of("cky", grammar="S -> S S | 'c'", sentence="c c c").drawings) > 6


def test_a_subtree_that_is_too_large_says_so():
    doubling = "\n".join(f"E{k} -> E{k + 1} E{k + 1}" for k in range(20))
    scene = scene_of("cky", grammar=f"S -> 'b'\nA -> 'a' E0\n{doubling}\nE20 -> ε", sentence="a")
    assert "nodes" in Shown(scene, "A goes into").panel("tree").text


def test_stepping_by_rule_stops_at_each_rule_and_once_for_the_failures_of_a_split():
    scene = lesson_scene("baaba")
    assert (scene.levels[0], scene.levels[scene.default_level]) == ("pair", "rule")
    failures = {}
    for step in scene.steps[1:]:
        if "no rule has the right side" in plain(step.caption):
            failures.setdefault(tuple(step.record.values()), []).append(step)
        else:
            assert step.level >= RULE_LEVEL
    assert max(map(len, failures.values())) > 2
    for *folded, stop in failures.values():
        assert stop.level >= RULE_LEVEL
        assert (RULE_LEVEL in stop.recaps) == bool(folded)
        for step in folded:
            pair = plain(step.caption).split("right side ")[1].rstrip(".")
            assert step.level < RULE_LEVEL
            assert pair in stop.recaps[RULE_LEVEL].caption.split("too: ")[1]


def test_the_recap_of_a_cell_shows_what_was_built_in_it():
    scene = lesson_scene("dragon")
    recaps = [step.recaps[CELL_LEVEL] for step in scene.steps if CELL_LEVEL in step.recaps]
    [recap] = [recap for recap in recaps if plain(recap.caption).startswith("[0,3]")]
    assert in_role(read_html(scene.drawings[recap.draw["tree"]]), "new") == ["NP"]
    assert [arrow.role for arrow in recap.arrows] == ["left", "right"]


@pytest.mark.parametrize(
    "grammar, words, suits",
    [("S -> 'a' [1]", 1, True), ("S -> 'a'", 1, False), ("S -> 'a' [1]", 41, False)],
)
def test_a_beam_needs_weights_and_a_short_sentence(grammar, words, suits):
    work = Workspace("beam", {"grammar": grammar, "sentence": "a " * words})
    assert work.spec.suits(work.view_inputs()) == suits


def test_a_long_chart_rounds_its_cells_but_not_its_captions_or_export():
    scene = lesson_scene("kids", sentence="kids saw birds with fish with binoculars with fish")
    assert Shown(scene).marked("new", "chart") == ["S 2.61 × 10⁻⁶"]
    assert "2.61274 × 10⁻⁶" in Shown(scene).caption
    assert scene.tables["chart"]().rows[0][-1] == "S 2.61274 × 10⁻⁶"
    assert "round their numbers" in Shown(scene, 0).caption
