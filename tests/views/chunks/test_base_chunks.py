import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nltk import Tree

from tests.shown import Shown, captions, drawn_words, lesson_scene, scene_of, tries


def phrases(children):
    return st.builds(Tree, st.sampled_from(["NP", "VP", "S"]), children)


WORDS = st.just("(X word)").map(Tree.fromstring)
NODES = st.recursive(
    WORDS, lambda node: phrases(st.lists(node, min_size=1, max_size=3)), max_leaves=7
)


def chunk_texts(scene):
    return [chunk.text for chunk in Shown(scene).panel("chunks").find(".chunk")]


@settings(max_examples=25)
@given(phrases(st.lists(NODES, min_size=1, max_size=3)))
def test_each_reason_is_true_of_its_phrase(tree):
    tree = Tree.fromstring(str(tree))
    for n, path in enumerate(tree.treepositions("leaves")):
        tree[path] = f"w{n}"
    scene = scene_of("base-chunks", tree=str(tree))
    assert drawn_words(Shown(scene).panel("tree")) == [tree.leaves()]
    tokens = Shown(scene).panel("chunks").find(".token")
    assert [token.text.split()[0] for token in tokens] == tree.leaves()
    own_words = {}
    for phrase in tree.subtrees(lambda node: node.label() in ("NP", "VP")):
        length = [*(child.label() == "X" for child in phrase), False].index(False)
        if length:
            own_words[phrase.leaves()[0]] = (phrase, phrase.leaves()[:length])
    chunked = []
    for caption in captions(scene)[1:]:
        words = caption.split("“")[1].strip("”.").split()
        phrase, own = own_words[words[0]]
        assert caption.startswith(f"This {phrase.label()}")
        assert ("no phrase inside" in caption) == (own == phrase.leaves())
        assert ("verbs make one" in caption) == (words != own)
        chunked += words
    assert chunked == [word for _, own in own_words.values() for word in own]
    assert ("has none" in captions(scene)[0]) == (not chunked)


@pytest.mark.parametrize(
    "tree, chunks",
    [
        ("(VP (MD will) (VP (VB go)))", ["VP will MD go VB"]),
        ("(VP (VP (VB eat)) (VP (VB go)))", ["VP eat VB", "VP go VB"]),
        ("(VP (VB try) (S (VP (VB go))))", ["VP try VB", "VP go VB"]),
        ("(VP (V saw) (NP it))", ["VP saw V", "NP it NP"]),
    ],
)
def test_what_joins_a_verb(tree, chunks):
    scene = scene_of("base-chunks", tree=tree)
    assert chunk_texts(scene) == chunks
    assert ("verbs make one chunk" in captions(scene)[1]) == (len(chunks) == 1)


def test_the_phrase_and_its_chunk_are_marked():
    shown = Shown(lesson_scene("base-chunks"), "“ate”")
    assert "up to the first phrase inside it" in shown.caption
    assert shown.marked("current") == ["VP ate VBD", "VP"]
    assert (shown.tinted("current"), shown.tinted("new")) == (["VP"], ["“ate”"])
    assert shown.panel("chunks").find(".chunk")[2].text == "the DT spaghetti NN"


@tries("base-chunks")
def test_attachment_makes_no_difference():
    low = (
        "(S (NP (PRP I)) (VP (VBD ate)"
        " (NP (NP (DT the) (NN spaghetti)) (PP (IN with) (NP (NNS meatballs))))))"
    )
    chunks = chunk_texts(lesson_scene("base-chunks"))
    assert len(chunks) == 5 and chunk_texts(lesson_scene("base-chunks", tree=low)) == chunks
