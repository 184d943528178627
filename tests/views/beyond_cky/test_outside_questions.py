"""The keys of the outside pass, against sums over all the trees."""

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky import limits
from tests.shown import Shown, lesson_scene, numbers, scene_of, tries
from tests.views.beyond_cky.oracle import WORDS, cnf_texts, inside, items_in, weighted_trees


@settings(max_examples=8)
@given(cnf_texts(), WORDS, st.sampled_from([sum, max]))
def test_every_key_agrees_with_brute_force(text, words, combine):
    options = {"combine": combine.__name__, "scores": "bits"}
    scene = scene_of("outside", options, grammar=text, sentence=" ".join(words))
    trees = weighted_trees(text, words)

    def through(item):
        return combine(weight for weight, _, items in trees if item in items)

    so_far = {}
    for step in scene.steps[2:-1]:
        [question] = step.questions
        parent, left, right, item = items_in(question.prompt)
        sibling = right if item == left else left
        parent_outside = through(parent) / inside(text, words, parent, combine)
        gain = parent_outside * numbers(question.prompt)[1] * inside(text, words, sibling, combine)
        assert question.answer.value == approx(combine([so_far.get(item, 0), gain]), rel=1e-4)
        so_far[item] = question.answer.value
    assert so_far == approx({i: through(i) / inside(text, words, i, combine) for i in so_far})
    assert len(scene.steps[-1].questions) == (combine is sum)
    for question in scene.steps[-1].questions:
        [item] = items_in(question.prompt)
        assert question.answer.value == approx(through(item) / through((0, len(words), "S")))


def test_a_long_pass_has_no_questions(monkeypatch):
    monkeypatch.setattr(limits, "QUIZZED_STEPS", 5)
    assert not any(step.questions for step in lesson_scene("inside-outside").steps)


def test_each_step_lights_its_formula():
    scene = lesson_scene("inside-outside")
    lit = [Shown(scene, step).marked("lit")[0].split()[0] for step in (0, 2, -1)]
    assert lit == ["inside(A)", "outside(B)", "posterior"]
    assert Shown(lesson_scene("a-star"), 1).marked("lit") == ["merit = probability × estimate"]


@tries("practice-outside")
def test_two_parents_are_added_or_the_better_is_kept():
    for combine in (sum, max):
        scene = lesson_scene("practice-outside", {"combine": combine.__name__})
        keys = [
            question.answer.value
            for step in scene.steps
            for question in step.questions
            if "PP[3,5] has outside" in question.prompt and "so far" in question.prompt
        ]
        around = 0.3 * 0.6 * 0.5 * 0.4
        assert keys == approx([combine([around * 0.4, around * 0.2])])
