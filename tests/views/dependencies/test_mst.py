import re

from hypothesis import given, settings

from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries
from tests.views.dependencies.typed import (
    NAMES,
    arcs_of,
    best_trees,
    drawn_arcs,
    drawn_sentence,
    score_tables,
    typed_scores,
)


@settings(max_examples=25)
@given(score_tables())
def test_the_captions_agree_with_brute_force(table):
    n, scores = table
    scene = scene_of("mst", arc_scores=typed_scores(n, scores))
    best, trees = best_trees(n, scores, projective=False)
    best_projective, projective_trees = best_trees(n, scores, projective=True)
    last = Shown(scene)
    [heads] = [heads for heads in trees if arcs_of(heads) == drawn_arcs(last)]
    assert drawn_arcs(last, "new") == arcs_of(heads)
    assert drawn_sentence(last) == NAMES[1 : n + 1]
    assert numbers(last.caption)[0] == numbers(last.caption)[-1] == best
    assert ("has crossing arcs" in last.caption) == (
        best > best_projective or heads not in projective_trees
    )
    assert ("Another ties" in last.caption) == (len(trees) > 1)
    assert (f"ROOT takes {heads.count(0)} dependents" in last.caption) == (heads.count(0) > 1)
    assert ("disagree" in last.caption) == (best_projective < best)
    assert len(checked_equations(scene)) == sum("Contract" in text for text in captions(scene))

    columns = [[scores[h, d] for h in range(n + 1) if h != d] for d in range(1, n + 1)]
    tied = [column for column in columns if column.count(max(column)) > 1]
    first = captions(scene)[1]
    assert re.findall(r"tie at (\S+),", first.replace("−", "-")) == [str(max(c)) for c in tied[:1]]
    assert (f"({len(tied)} columns have ties)" in first) == (len(tied) > 1)


def test_a_cycle_is_found_contracted_and_broken():
    scene = lesson_scene("spanning-tree")
    choose, contract, again, expand = (Shown(scene, n) for n in range(1, 5))
    cycle = {(2, 4), (4, 2)}
    assert choose.panel("scores").rows[2] == ["saw", "", "8", "7", "2"]
    assert drawn_arcs(choose, "rejected") == cycle
    assert drawn_arcs(choose, "new") == {(0, 1), (1, 3)}
    assert choose.marked("new", "scores") == ["10", "7"]

    assert contract.caption.endswith("none beats ROOT → barked: 3 − 9 = −6.")
    assert contract.marked("current", "scores") == ["−6"]
    assert drawn_arcs(contract, "current") == cycle
    assert contract.panel("scores").rows[1:] == [
        ["ROOT", "10", "1", "−6"],
        ["saw", "", "7", "−1"],
        ["today", "1", "", "−6"],
        ["{dog barked}", "2", "2", ""],
    ]

    assert again.caption.endswith("the one inside {dog barked} must still be broken.")
    assert again.marked("new", "scores") == ["10", "7", "−1"]
    assert drawn_arcs(again, "new") == {(0, 1), (1, 2), (1, 3)}
    assert drawn_arcs(again, "current") == cycle

    assert (expand.tinted("new"), expand.tinted("rejected")) == (["saw → dog"], ["barked → dog"])
    assert expand.marked("rejected") == ["9"]
    assert drawn_arcs(expand) == drawn_arcs(expand, "new") == arcs_of([0, 1, 1, 2])


def test_a_cycle_through_a_contracted_node_is_drawn_between_words():
    scene = scene_of("mst", arc_scores="a b c\nROOT 0 0 0\na - 9 5\nb 9 - 1\nc 8 1 -")
    assert drawn_arcs(Shown(scene, 3), "rejected") == {(1, 3), (3, 1)}
    assert Shown(scene, 5).tinted("current") == ["{c {a b}}"]
    assert drawn_arcs(Shown(scene, 5), "current") == {(1, 2), (2, 1), (1, 3), (3, 1)}
    assert drawn_arcs(Shown(scene, 6), "current") == {(1, 2), (2, 1)}
    assert drawn_arcs(Shown(scene, 6), "new") == {(0, 3), (3, 1)}


def test_heads_without_a_cycle_are_a_tree_that_may_have_two_roots():
    scene = scene_of("mst", arc_scores="a b\nROOT 2 3\na - 1\nb 1 -")
    assert captions(scene)[1:] == [
        "Each column takes its best head. There is no cycle, so this is a tree.",
        "The best tree scores 5. ROOT takes 2 dependents, as it may. Eisner and Chu-Liu-Edmonds"
        " agree on this tree, with a score of 5.",
    ]


@tries("spanning-tree")
def test_the_algorithms_disagree_then_tie_then_agree():
    def with_score(score):
        return captions(lesson_scene("spanning-tree", arc_scores=("8    7", f"8 {score}")))

    assert "barked → dog and dog → barked form a cycle" in with_score(7)[1]
    assert with_score(7)[-1] == (
        "The best tree scores 34, and has crossing arcs. The two algorithms disagree: the best"
        " projective tree scores 29, and the best with crossing arcs 34."
    )
    assert "For “today”, saw and barked tie at 2, and the first is taken." in with_score(2)[1]
    assert "pick different trees, which tie at 29" in with_score(2)[-1]
    assert "agree on this tree" in with_score(1)[-1]
    assert [action.view for action in lesson_scene("spanning-tree").actions] == ["eisner"]
