"""Numbered exercises. The number is a seed, so it gives a whole class the same exercise."""

from dataclasses import replace

from cky import limits
from cky.grammar.sentence import Sentence
from cky.scene.chart_table import LAYOUT
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting
from cky.scene.view import SENTENCE, Inputs
from cky.teaching.exercises.sampling import Ambiguity, random_sentence
from cky.views.registry import VIEWS

EXERCISE = Setting(
    "exercise",
    "Exercise number (0: as typed)",
    0,
    bounds=(0, limits.LAST_EXERCISE_NUMBER),
    advanced=True,
)
LENGTH = Setting(
    "length", "Words in a fresh exercise", 5, bounds=(1, limits.EXERCISE_WORDS), advanced=True
)
AMBIGUITY = Setting(
    "ambiguity",
    "Its parses",
    Ambiguity.ANY,
    {Ambiguity.ANY: "Any number", Ambiguity.ONE: "Exactly one", Ambiguity.SEVERAL: "Several"},
    advanced=True,
)
SENTENCE_SETTINGS = (EXERCISE, LENGTH, AMBIGUITY)


def exercise_sentence(inputs: Inputs) -> Sentence:
    if not inputs[EXERCISE]:
        return inputs.short_sentence
    return random_sentence(inputs.grammar, inputs[EXERCISE], inputs[LENGTH], inputs[AMBIGUITY])


def worked_solution(view_name: str, inputs: Inputs) -> Scene:
    """The scene of a parser's own view for the exercise's sentence."""
    view = VIEWS[view_name]
    texts = {**inputs.texts, SENTENCE.name: " ".join(exercise_sentence(inputs).tokens)}
    return view.build(Inputs(view, texts, {LAYOUT.name: inputs[LAYOUT]}))


def exercise_actions(inputs: Inputs) -> list[Action]:
    """The buttons for another exercise and for the typed one."""
    next_number = inputs[EXERCISE] % limits.LAST_EXERCISE_NUMBER + 1
    actions = [Action("Another one", settings={EXERCISE.name: next_number})]
    if inputs[EXERCISE]:
        actions.append(Action("Back to the typed one", settings={EXERCISE.name: 0}))
    return actions


def exercise_notes(inputs: Inputs) -> list[Note]:
    if not inputs[EXERCISE]:
        return []
    return [Note(f"This is fresh exercise {inputs[EXERCISE]}, in place of the one typed above.")]


def with_exercise_controls(scene: Scene, inputs: Inputs) -> Scene:
    actions = [*scene.actions, *exercise_actions(inputs)]
    return replace(scene, actions=actions, notes=[*scene.notes, *exercise_notes(inputs)])
