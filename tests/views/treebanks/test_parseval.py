from collections import Counter

from pytest import approx, raises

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
from tests.views.treebanks.random_trees import WORDS, brackets_of, random_tree, seeded, text_of


def crosses(first, second):
    a, b = set(range(*first[1:])), set(range(*second[1:]))
    return bool(a & b and a - b and b - a)


def shared(first, second):
    return (Counter(first) & Counter(second)).total()


@seeded(25)
def test_every_verdict_and_figure(rng):
    words = WORDS[: rng.randint(2, 6)]
    trees = [random_tree(rng, words, doubled=0.3) for _ in range(2)]
    gold, test = map(brackets_of, trees)
    scene = scene_of("parseval", gold=text_of(trees[0]), test=text_of(trees[1]))
    opening, *verdicts, _, labelled, unlabelled = captions(scene)
    assert checked_equations(scene) and numbers(opening) == [len(gold), len(test)]
    assert drawn_words(Shown(scene).panel("trees")) == [words]
    gold_spans = [bracket[1:] for bracket in gold]
    for k, (bracket, caption) in enumerate(zip(test, verdicts, strict=True)):
        assert caption.startswith("{}[{},{}]".format(*bracket))
        assert ("gold tree too" in caption) == (test[:k].count(bracket) < gold.count(bracket))
        assert ("no such span" in caption) == (bracket[1:] not in gold_spans)
        assert ("crosses" in caption) == any(crosses(bracket, other) for other in gold)
    right, spans = shared(gold, test), shared(gold_spans, [bracket[1:] for bracket in test])
    assert sum("another label" in caption for caption in verdicts) == spans - right
    for caption, correct in ((labelled, right), (unlabelled, spans)):
        assert f"precision {correct}/{len(test)} " in caption
        assert f"recall {correct}/{len(gold)} " in caption
        assert f"= {200 * correct / (len(gold) + len(test)):.1f}%." in caption
    assert f". {sum('crosses' in caption for caption in verdicts)} bracket" in unlabelled
    tags = shared(*(tree.pos() for tree in trees))
    assert f"accuracy: {tags}/{len(words)} " in unlabelled
    assert numbers(scene.summary)[-1] == approx(200 * right / (len(gold) + len(test)), abs=0.051)
    rows = Shown(scene).panel("brackets").text
    assert (rows.count("✓ right"), rows.count("✗ missed")) == (right, len(gold) - right)


def test_the_marks_of_a_crossing_bracket():
    scene = scene_of("parseval", gold="(S (A a) (Y (B b) (C c)))", test="(S (X (A a) (B b)) (C c))")
    assert Shown(scene, 1).marked("new", "trees") == ["S", "S", "a", "b", "c"]
    rows = [Shown(scene, step).panel("brackets").text for step in (0, 1, 3)]
    assert rows == [
        "S[0,3] X[0,2]",
        "S[0,3] ✓ right X[0,2]",
        "S[0,3] ✓ right X[0,2] ✗ crosses Y[1,3] ✗ missed",
    ]
    crossing = Shown(scene, 2)
    assert (crossing.marked("rejected", "trees"), crossing.marked("left")) == (
        ["X", "a", "b"],
        ["Y"],
    )
    assert (crossing.tinted("rejected"), crossing.tinted("left")) == (["X[0,2]"], ["Y[1,3]"])
    assert crossing.marked("rejected", "brackets") == ["X[0,2] ✗ crosses"]
    assert Shown(scene, 3).marked("rejected") == ["Y", "Y[1,3] ✗ missed"]
    assert Shown(scene, 3).caption == "The parser missed Y[1,3]."
    assert Shown(scene, 4).marked("new") == ["S", "S"]


def test_the_trees_face_each_other_over_the_same_columns():
    picture = Shown(lesson_scene("parseval"), 0).panel("trees")
    labels = {node.parts[0]: node.find("text")[0].attributes for node in picture.find("g.node")}
    assert labels["g0_0"]["x"] == labels["t0_0"]["x"]
    assert float(labels["g0_0"]["y"]) < float(labels["w0"]["y"]) < float(labels["t0_0"]["y"])
    assert [post.text for post in picture.find("text.fence")] == [str(k) for k in range(12)]


def test_the_sentence_has_its_own_panel_where_a_leaf_is_not_scored():
    shown = Shown(lesson_scene("parseval", {"punctuation": False}), 0)
    assert shown.panel("sentence").text.endswith("yesterday 10")
    assert not shown.panel("trees").find("text.fence")
    traced = scene_of("parseval", gold="(S (NP (-NONE- *)) (V go))", test="(S (V go))")
    assert drawn_words(Shown(traced).panel("trees")) == [["*", "go"], ["go"]]


def test_a_gold_bracket_is_matched_once():
    once = "(S (NP (N a)) (V b))"
    twice = once.replace("(N a)", "(NP (N a))")
    doubled = Shown(scene_of("parseval", gold=once, test=twice), "is wrong")
    assert "The gold tree has NP[0,1], but another" in doubled.caption
    assert doubled.marked("rejected", "brackets") == ["NP[0,1] ✗ one too many"]
    above = scene_of("parseval", gold=once, test=twice.replace("NP", "X", 1))
    assert "X[0,1] is wrong. The gold tree has NP[0,1], but" in captions(above)[2]
    assert "as many times" in Shown(scene_of("parseval", gold=twice, test=once), "missed").caption


def test_nothing_is_divided_by_zero():
    labelled = Shown(scene_of("parseval", gold="(N a)", test="(N a)"), "Labelled").caption
    assert "nothing to count" in labelled and "/0" not in labelled and "÷" not in labelled


def test_punctuation_can_be_left_out():
    trees = {"gold": "(S (X (N a)) (. .))", "test": "(S (X (N a) (. .)))"}
    assert scene_of("parseval", **trees).summary == "labelled F1 50.0"
    assert scene_of("parseval", {"punctuation": False}, **trees).summary == "labelled F1 100.0"


def test_the_words_must_be_the_same():
    with raises(CkyError, match="word 2 is “b” in the gold tree and “c”"):
        scene_of("parseval", gold="(S (A a) (B b))", test="(S (A a) (B c))")


@tries("parseval")
def test_one_slip_spoils_four_brackets():
    said = captions(lesson_scene("parseval"))
    assert "precision 3/7 = 42.9%, recall 3/8 = 37.5%, F1 = 2PR ÷ (P + R) = 40.0%" in said[-2]
    assert "11/11" in said[-1] and sum(",10] is wrong" in caption for caption in said) == 4
    moved = ("\n          (NN yesterday)))))", ")))) (NP (NN yesterday))")
    assert lesson_scene("parseval", test=moved).summary == "labelled F1 100.0"
    relabelled = lesson_scene("parseval", test=("(NP (DT the)", "(PP (DT the)"))
    assert (
        "precision 2/7" in captions(relabelled)[-2] and "precision 3/7" in captions(relabelled)[-1]
    )
    assert "PP[4,6] ✗ label" in Shown(relabelled).panel("brackets").text
