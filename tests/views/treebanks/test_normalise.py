from nltk import Tree

from tests.shown import Shown, captions, drawn_words, lesson_scene, scene_of, tries
from tests.views.treebanks.random_trees import WORDS, random_tree, seeded, text_of, texts


@seeded(15)
def test_the_marked_nodes_are_those_that_go_and_the_words_stay(rng):
    words = WORDS[: rng.randint(1, 5)]
    tree = random_tree(rng, words, doubled=0.3)
    scene = scene_of("normalise", {"unaries": rng.choice(["high", "low"])}, tree=text_of(tree))
    for step in range(1, 5):
        assert drawn_words(Shown(scene, step).panel("trees")) == [words, words]
    [result] = scene.trees["tree"]
    assert result.leaves() == words
    assert all(len(node) > 1 or node.height() == 2 for node in result.subtrees())
    before, after = (sorted(node.label() for node in t.subtrees()) for t in (tree, result))
    marked = texts(Shown(scene).panel("trees"), "g.node.m-rejected")
    assert sorted(after + marked) == before
    assert ("has none" in captions(scene)[-1]) == (not marked)


@tries("normalise")
def test_each_stage_of_the_headline():
    scene = lesson_scene("normalise")
    stages = [
        ("1. One root for every tree", [], []),
        ("2. Drop function tags", ["S-HLN", "NP-SBJ"], ["S-HLN and NP-SBJ"]),
        ("3. Drop empty elements", ["NP", "-NONE-"], ["NP and -NONE-"]),
        ("4. Shorten unary chains", ["VP", "VB"], ["VP and VB"]),
    ]
    for step, (line, marked, tinted) in enumerate(stages, 1):
        shown = Shown(scene, step)
        assert shown.marked("lit") == [line] and shown.tinted("rejected") == tinted
        assert texts(shown.panel("trees"), "g.node.m-rejected") == marked
    assert "Function tags" in captions(scene)[2] and "no spoken word" in captions(scene)[3]
    assert "its top node" in captions(scene)[4] and "drop only X → X" in captions(scene)[4]
    assert scene.trees["tree"] == Tree.fromstring("(TOP (S Atone))")
    bottom = lesson_scene("normalise", {"unaries": "low"})
    assert bottom.trees["tree"] == Tree.fromstring("(TOP (VB Atone))")
    assert "its bottom node, so the tree loses S and VP" in captions(bottom)[4]


def test_the_root_stays_when_no_word_does():
    assert Shown(scene_of("normalise", tree="(S (-NONE- *))"), 3).tinted("rejected") == [
        "S and -NONE-"
    ]
