import pytest

from cky import limits
from cky.scene.lazy_steps import LazySteps
from cky.scene.marks import Marks
from cky.scene.markup import sentence_strip
from cky.scene.panel import Panel, SceneError
from cky.scene.scene import Scene
from cky.scene.step import Change, Step

PANELS = [Panel("sentence", "Sentence", sentence_strip(["a"]))]
LONG = limits.WHOLE_SCENE_STEPS + 1


def scene_of(count, word, change=Change()):  # noqa: B008
    return Scene("Lazy", PANELS, LazySteps([change] * count, word))


def test_a_long_scene_words_only_the_steps_that_are_asked_for_and_each_once():
    worded = []
    scene = scene_of(LONG, lambda n: worded.append(n) or Step(f"step {n}"))
    assert (len(scene.steps), worded) == (LONG, [])
    captions = [step.caption for step in [scene.steps[-1], *scene.steps[3:5], scene.steps[3]]]
    assert captions == [f"step {n}" for n in (LONG - 1, 3, 4, 3)]
    assert worded == [LONG - 1, 3, 4]
    assert len(list(scene.steps)) == LONG


def test_a_wrong_mark_fails_a_short_scene_at_once_and_a_long_one_when_it_is_worded():
    def word(n):
        return Step("", Marks(new=["w9"] if n == 2 else ["w0"]))

    with pytest.raises(SceneError, match="step 2"):
        scene_of(3, word)
    steps = scene_of(LONG, word).steps
    assert steps[1].marks.new == ["w0"]
    with pytest.raises(SceneError, match="step 2"):
        steps[2]


def test_a_wrong_change_fails_a_long_scene_at_once():
    with pytest.raises(SceneError, match="w9"):
        scene_of(LONG, lambda n: Step(""), Change(show=["w9"]))
