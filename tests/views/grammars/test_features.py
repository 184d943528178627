import pytest

from cky.errors import CkyError
from tests.helpers import outcome
from tests.shown import COURSE, Shown, checked_equations, lesson_scene, scene_of, tries


def phrase_rules(scene):
    return [step.row[1] for step in scene.steps]


@tries("cfg-limits")
def test_each_feature_adds_rules_and_a_third_number_adds_more():
    scene = lesson_scene("cfg-limits")
    assert phrase_rules(scene) == [7, 15, 17, 21]
    assert [equation.stated for equation in checked_equations(scene)] == [4, 4]
    dual = lesson_scene("cfg-limits", features=("sg pl", "sg pl du"))
    assert phrase_rules(dual)[-1] == 1 + 3 * 2 + 3 + 3 + 3 + 3 * 3 + 3 + 3 * 2


def test_each_feature_rules_out_one_bad_sentence():
    scene = lesson_scene("cfg-limits")
    for step in range(4):
        verdicts = [row[-1] for row in Shown(scene, step).panel("tests").rows]
        assert verdicts == ["parses"] * 2 + ["no parse"] * step + ["parses"] * (3 - step)


@pytest.mark.parametrize(
    "features, message",
    [
        ("num sg pl", "line 1: write a name"),
        ("num: sg\n\ncase: sg", "line 3: a name or value is used twice"),
        ("num: " + " ".join(f"v{k}" for k in range(50)), "written out"),
    ],
)
def test_faulty_features_are_explained(features, message):
    with pytest.raises(CkyError, match=message):
        lesson_scene("cfg-limits", features=features)


def test_a_grammar_without_features_does_not_grow():
    assert phrase_rules(scene_of("features", feature_grammar="S -> 'a' S | 'a'")) == [1, 1]


@tries("x-bar")
def test_adjuncts_repeat_and_a_complement_stays_by_its_head():
    inputs = COURSE["x-bar"].work.view_inputs()
    sentence = " ".join(inputs.sentence.words)

    def nbars(text):
        return [str(tree).count("Nbar") for tree, _ in outcome(inputs.grammar, text).trees(5)]

    assert (nbars(sentence), nbars(sentence.replace("young", "young young"))) == ([4], [5])
    assert nbars(sentence.replace("books slowly", "slowly books")) == []
