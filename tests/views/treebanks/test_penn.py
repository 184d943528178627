from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries


@tries("penn-treebank")
def test_each_layer_is_marked_and_explained():
    scene = lesson_scene("penn-treebank")
    assert set(Shown(scene, 1).marked("current")) == {"DT", "NNS", "VBD", "TO", "VB", "NN", "."}
    assert [label for label, _ in Shown(scene, 2).panel("key").rows] == ["S", "NP", "VP"]
    assert Shown(scene, 3).panel("key").rows == [["SBJ", "subject"], ["TMP", "time"]]
    assert Shown(scene, 4).marked("current") == ["-NONE-"]
    assert numbers(captions(scene)[5]) == [36, 6]
    assert Shown(scene).marked("current", "tree") == ["Test 23"]

    singular = lesson_scene("penn-treebank", tree=("(NNS gulls)", "(NN gull)"))
    assert Shown(singular, 1).panel("key").rows[1] == ["NN", "noun"]
    place = lesson_scene("penn-treebank", tree=("NP-TMP", "NP-LOC"))
    assert ["LOC", "place"] in Shown(place, 3).panel("key").rows


def test_a_layer_that_the_tree_lacks_has_no_step():
    scene = scene_of("penn", tree="( (S (Noun kids) (VBP play)))")
    assert not any("function tag" in caption for caption in captions(scene))
    assert Shown(scene, 1).panel("key").rows[0] == ["Noun", "not a Penn label"]
