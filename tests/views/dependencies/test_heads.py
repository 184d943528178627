from hypothesis import given, settings
from hypothesis import strategies as st
from nltk import Tree

from cky.support.files import read_file
from cky.support.resources import GRAMMARS
from tests.dependency.examples import heads_of, read_trees
from tests.shown import Shown, captions, drawn_words, lesson_scene, scene_of, tries
from tests.views.dependencies.typed import arcs_of, drawn_arcs, drawn_sentence

LINES = read_file(GRAMMARS / "small-treebank.mrg").splitlines()
TREES = [line for line in LINES if line.startswith("(")]


@settings(max_examples=10)
@given(st.sampled_from(TREES), st.sampled_from(["content", "function"]))
def test_the_drawn_exported_and_handed_on_trees_are_one(text, style):
    tree = Tree.fromstring(text)
    scene = scene_of("heads", {"heads": style}, tree=text)
    [exported] = read_trees(scene.files["tree.conllu"]())
    [handed_on] = read_trees(scene.actions[0].inputs["dependencies"])
    assert exported == handed_on
    assert list(zip(exported.words, exported.tags)) == tree.pos()
    assert drawn_words(Shown(scene, -3).panel("tree")) == [tree.leaves()]
    assert drawn_sentence(Shown(scene)) == tree.leaves()
    assert drawn_arcs(Shown(scene)) == arcs_of(heads_of(exported.arcs))

    phrases = [path for path in tree.treepositions("postorder") if isinstance(tree[path], Tree)]
    phrases = [tree[path] for path in phrases if tree[path].height() > 2]
    for phrase, caption in zip(phrases, captions(scene)[1:-2], strict=True):
        assert caption.startswith(f"Mark heads: {phrase.label()} takes")
        assert caption.count("→") == len(phrase) - 1
        assert ("children's heads depend" in caption) == (len(phrase) > 2)


@tries("heads")
def test_with_governs_fish_only_with_function_heads():
    scene = lesson_scene("heads")
    content = Shown(scene, 4)
    assert (content.marked("current"), content.marked("left")) == (["PP~fish"], ["NP~fish"])
    assert (content.tinted("current"), content.tinted("left")) == (["PP"], ["NP"])
    assert (content.marked("new"), content.tinted("new")) == (["case"], ["fish → with"])
    assert drawn_arcs(content) == {(5, 4)}
    assert "VP~" not in content.panel("tree").text
    assert Shown(scene, -2).panel("tree").text.split().count("saw") == 3
    assert Shown(scene).panel("tree").text == "saw subj: kids dobj: birds pmod: fish case: with"
    assert drawn_arcs(Shown(scene), "new") == {(0, 2)}

    function = Shown(lesson_scene("heads", {"heads": "function"}), 4)
    assert (function.marked("current"), function.marked("left")) == (["PP~with"], ["IN"])
    assert (function.marked("new"), function.tinted("new")) == (["pobj"], ["with → fish"])


def test_a_head_child_may_be_a_bare_word():
    assert "S takes “a” from its own word." in captions(scene_of("heads", tree="(S a b)"))[1]


def test_the_rule_that_chose_the_head_is_lit():
    def lit(tree, style="content"):
        [rule] = Shown(scene_of("heads", {"heads": style}, tree=tree), -3).marked("lit")
        return rule

    with_fish = "(PP (IN with) (NP (NN fish)))"
    assert lit(with_fish) == "Take the leftmost of ADJP ADVP NP PP S SBAR."
    assert lit(with_fish, "function").startswith("Take the leftmost of IN ")
    assert lit("(NP (NP (NN a)) (PP (IN b)))") == "Or else the leftmost of NP."
    assert "coordination" in lit("(NP (NP (NN a)) (CC and) (NP (NN b)))")
    assert "only child" in lit("(NP (NN a))")
    assert lit("(NP (X a) (Y b))") == "Or else the rightmost child that is not punctuation."
    assert lit("(Z (X a) (Y b))") == "Take the leftmost child that is not punctuation."
