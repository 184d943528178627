"""The table of best unary chains, and the tree that it restores."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.errors import CkyError
from tests.shown import (
    Shown,
    captions,
    checked_equations,
    drawn_words,
    lesson_scene,
    numbers,
    scene_of,
    tries,
)
from tests.views.beyond_cky.oracle import best_chains

PAIRS = st.sampled_from(list(itertools.product("SABC", repeat=2)))


@settings(max_examples=20)
@given(st.dictionaries(PAIRS, st.sampled_from([0.1, 0.2, 0.5, 0.9]), min_size=3, max_size=8))
def test_the_table_has_the_best_of_all_paths(weights):
    weights = {("S", "A"): 0.5, ("A", "C"): 0.5} | weights
    rules = [f"{top} -> {bottom} [{weight}]" for (top, bottom), weight in weights.items()]
    scene = scene_of(
        "closure", grammar="\n".join([*rules, "C -> 'a' [1]", "B -> 'b' [1]"]), sentence="a"
    )
    assert len(checked_equations(scene)) == len(scene.steps) - 3
    header, *rows = Shown(scene).panel("closure").rows
    table = {
        (top, bottom): numbers(text)[0]
        for top, *texts in rows
        for bottom, text in zip(header[1:], texts)
        if text
    }
    assert table == approx(best_chains(weights), rel=1e-3)
    for caption in captions(scene)[1:-2]:
        _, _, value, *old = numbers(caption)
        assert ("first chain" in caption) == (not old)
        assert ("Better" in caption) == bool(old and value > old[0])
        chain = caption.split(":")[0].split(" → ")
        assert ("cycle" in caption) == (len(set(chain)) < len(chain))
    for step in (-2, -1):
        assert drawn_words(Shown(scene, step).panel("closure")) == [["a"]]


def test_a_step_marks_the_rule_the_chain_below_and_the_cell():
    scene = lesson_scene("unary-closure")
    better = Shown(scene, "Better than NP → N 0.1")
    assert better.marked("lit") == ["Nom 0.8"] and better.tinted("left") == ["chain Nom → N 1"]
    assert better.marked("left") == ["1"] and better.marked("new") == ["0.8 via Nom"]
    cycle = Shown(scene, "VP → S → VP → V")
    assert cycle.marked("left") == ["0.08 via VP"] and cycle.marked("rejected") == ["0.4"]
    assert [node.text for node in Shown(scene).panel("closure").find("g.node.m-new")] == ["Nom"]
    last = len(scene.steps) - 1
    assert "Nom" in str(scene.trees[scene.tree_on_screen(last)])
    assert "Nom" not in str(scene.trees[scene.tree_on_screen(last - 1)])
    assert not scene.notes


def test_where_chains_tie_the_tree_has_the_tables_chain():
    for rules in itertools.permutations(
        ["A -> C [1]", "B -> C [1]", "S -> A [0.5]", "S -> B [0.5]"]
    ):
        grammar = "\n".join(["T -> S [1]", *rules, "C -> 'a' [1]"])
        scene = scene_of("closure", grammar=grammar, sentence="a")
        via = f"0.5 via S {scene.trees['tree'][0, 0].label()}"
        assert via in Shown(scene).panel("closure").rows[1]


def test_costs_empty_rules_no_parse_and_no_unary_rules():
    scene = scene_of(
        "closure",
        grammar="%weights cost\nS -> A [2]\nA -> B [3] | [4]\nB -> 'a' [2]",
        sentence="a a",
    )
    assert captions(scene)[0].endswith("cost 0.") and "2 + chain A → B 3 = 5" in captions(scene)[-1]
    assert [note.text[:15] for note in scene.notes] == ["With empty rule", "Type a sentence"]
    with pytest.raises(CkyError, match="no unary rules"):
        scene_of("closure", grammar="S -> 'a' [1]", sentence="a")


@tries("unary-closure")
def test_the_long_chain_wins_until_probability_moves_to_the_short_one():
    scene = lesson_scene("unary-closure")
    assert captions(scene)[-1].endswith("put back: NP → Nom → N.")
    assert Shown(scene, "S → VP → S").caption.endswith("Going round a cycle never helps.")
    moved = lesson_scene("unary-closure", grammar=("Nom [0.8] | N [0.1]", "Nom [0.4] | N [0.5]"))
    assert Shown(moved, "NP → Nom → N").caption.endswith("No better than 0.5.")
    assert captions(moved)[-1].endswith("nothing to put back.")
