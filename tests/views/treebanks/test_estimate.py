import re
from collections import Counter

from pytest import approx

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
from tests.views.treebanks.random_trees import productions_of, random_treebank, seeded, text_of


@seeded(12)
def test_counts_and_quotients_are_nltks(rng):
    trees = random_treebank(rng, rng.randint(2, 5))
    counts = productions_of(trees)
    scene = scene_of("estimate", {"smooth": False}, treebank=text_of(*trees))
    assert numbers(scene.summary) == [len(trees), len(counts)]
    counting = Shown(scene, "Counting")
    assert numbers(counting.caption) == [len(trees), len(counts), counts.total()]
    assert counting.number == 1 + productions_of(trees[:2]).total()
    running = Shown(scene, counting.number - 1)
    assert drawn_words(running.panel("tree")) == [trees[1].leaves()]
    in_table = [int(count) for _, count in running.panel("rules").rows]
    assert sorted(in_table) == sorted(productions_of(trees[:2]).values())
    rows = counting.panel("rules").rows
    for equation, (lhs, total) in zip(checked_equations(scene), rows, strict=True):
        uses = [n for rule, n in counts.items() if str(rule.lhs()) == lhs]
        assert equation.operands == [max(uses), sum(uses)]
        assert int(total) == sum(uses)
        shown = Shown(scene, f"the count of {lhs}.")
        assert shown.marked("current") == [f"{lhs} {total}"]
        probabilities = [float(row[2]) for row in shown.panel("tree").rows[1:]]
        assert probabilities == approx([n / sum(uses) for n in sorted(uses)[::-1]], abs=0.001)


def test_the_marks_of_a_rule():
    scene = scene_of("estimate", treebank="(S (NP (N a)) (VP (N a)))")
    shown = Shown(scene, 2)
    assert (shown.marked("current"), shown.marked("left")) == (["S"], ["NP", "VP"])
    assert shown.marked("new") == ["S → NP VP 1"]
    assert [rule for rule, n in shown.panel("rules").rows if n != "0"] == ["S → NP VP", "TOP → S"]
    assert shown.caption == "Tree 1: S with its children gives S → NP VP, for the first time."
    assert captions(scene)[6].endswith("N → a, again: 2 times so far.")
    assert [step.level for step in scene.steps[1:8]] == [0, 0, 0, 0, 0, 1, 1]
    assert "seen 2 times" in captions(scene)[-1]


def test_the_shape_table_is_the_one_that_smoothing_uses():
    trees = "".join(f"(S (N {name}) (V ran))" for name in ("Al", "Bo", "Cy", "Di"))
    shown = Shown(scene_of("estimate", treebank=trees))
    assert shown.panel("tree").rows[1:] == [["<unk-first>", "Al, Bo, Cy and Di"]]
    assert "borrows" not in shown.caption


def test_only_rules_for_one_word_are_tags():
    shown = Shown(scene_of("estimate", treebank="(S (N a) (V b) (X a b))"))
    assert "now has 2 tags" in shown.caption and len(shown.panel("rules").rows) == 3
    assert "Divide" in captions(scene_of("estimate", treebank="(S a b)"))[-1]


def test_what_is_cut_says_so():
    def scene(n):
        return scene_of("estimate", treebank="".join(f"(T{k} a)" for k in range(n)))

    assert "30 of the 31 categories" in Shown(scene(30), "Counting").caption
    assert "categories" not in Shown(scene(29), "Counting").caption
    for n, last in ((12, "TOP → T11"), (13, "… 1 more")):
        assert Shown(scene(n), "count of TOP").panel("tree").rows[12:][-1][0] == last


@tries("estimate")
def test_the_grammar_parses_a_word_that_it_has_never_seen():
    scene = lesson_scene("estimate")
    stepped = Counter(re.findall(r"Tree \d+", " ".join(captions(scene))))
    assert list(stepped) == ["Tree 1", "Tree 2"]
    [action] = scene.actions
    _, observed, smoothed = numbers(scene.summary)
    assert observed == numbers(Shown(scene, "Counting").caption)[1]
    assert smoothed == numbers(captions(scene)[-1])[-1] == action.inputs["grammar"].count("[")
    assert "zebras" not in action.inputs["grammar"]
    parsed = scene_of(action.view, **{**action.inputs, "sentence": "kids saw zebras ."})
    tree = next(iter(parsed.trees.values()))
    assert [tag for _, tag in tree.pos()] == ["NNS", "VBD", "NNS", "."]
