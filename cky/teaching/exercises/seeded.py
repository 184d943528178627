"""Numbered exercises. The number is a seed, so it gives a whole class the same exercise."""

from dataclasses import replace
from functools import cache

from cky import limits
from cky.dependency.conll import read_conllu
from cky.dependency.tree import DependencyTree
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.scene.chart_table import LAYOUT
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting
from cky.scene.view import SENTENCE, Inputs
from cky.teaching.exercises.sampling import (
    Ambiguity,
    another_sentence,
    random_dependency_tree,
    random_sentence,
    seeds_after,
    without_weights,
)
from cky.views.dependencies.fields import TRAINING, gold_tree
from cky.views.registry import VIEWS
from cky.views.rewriting.mend import mend_actions

ANOTHER = "Another one"
BACK = "Back to the typed one"

EXERCISE = Setting(
    "exercise",
    "Exercise number (0: as typed)",
    0,
    bounds=(0, limits.LAST_EXERCISE_NUMBER),
)
LENGTH = Setting("length", "Words in a fresh exercise", 5, bounds=(1, limits.EXERCISE_WORDS))
AMBIGUITY = Setting(
    "ambiguity",
    "Its parses",
    Ambiguity.ANY,
    {Ambiguity.ANY: "Any number", Ambiguity.ONE: "Exactly one", Ambiguity.SEVERAL: "Several"},
)
EVENLY = Setting("evenly", "Draw it with all rules equally likely", False)
SENTENCE_SETTINGS = (EXERCISE, LENGTH, AMBIGUITY, EVENLY)


def exercise_sentence(inputs: Inputs) -> Sentence:
    if not inputs[EXERCISE]:
        return inputs.short_sentence
    return random_sentence(_drawn_from(inputs), inputs[EXERCISE], inputs[LENGTH], inputs[AMBIGUITY])


def _drawn_from(inputs: Inputs) -> Grammar:
    return without_weights(inputs.grammar) if inputs[EVENLY] else inputs.grammar


def worked_solution(view_name: str, inputs: Inputs) -> Scene:
    """The scene of a parser's own view for the exercise's sentence."""
    view = VIEWS[view_name]
    texts = {**inputs.texts, SENTENCE.name: " ".join(exercise_sentence(inputs).tokens)}
    return view.build(Inputs(view, texts, {LAYOUT.name: inputs[LAYOUT]}))


def exercise_tree(inputs: Inputs) -> DependencyTree:
    if not inputs[EXERCISE]:
        return gold_tree(inputs)
    return random_dependency_tree(_bundled_trees(), inputs[EXERCISE], inputs[LENGTH])


@cache
def _bundled_trees() -> list[DependencyTree]:
    return [block.tree for block in read_conllu(TRAINING.initial)]


def exercise_actions(inputs: Inputs) -> list[Action]:
    """The buttons for a different sentence or tree, and for the typed one."""
    try:
        is_sentence = SENTENCE in inputs.view.fields
        settings = _another_sentence(inputs) if is_sentence else _another_tree(inputs)
    except CkyError:  # the present exercise is faulty, so any other differs from it
        settings = {EXERCISE.name: seeds_after(inputs[EXERCISE])[0]}
    actions = [Action(ANOTHER, settings=settings)]
    if inputs[EXERCISE]:
        actions.append(Action(BACK, settings={EXERCISE.name: 0}))
    return actions + _mend_actions(inputs)


def _mend_actions(inputs: Inputs) -> list[Action]:
    """Whoever drives recursive descent can go round a left recursion for ever."""
    if inputs.view.name != "drive-descent":
        return []
    try:
        return mend_actions(inputs.grammar)
    except CkyError:  # the grammar cannot be read, which the view reports
        return []


def _another_sentence(inputs: Inputs) -> dict[str, int]:
    old = tuple(exercise_sentence(inputs).words)
    wanted = (inputs[EXERCISE], inputs[LENGTH], inputs[AMBIGUITY])
    if found := another_sentence(_drawn_from(inputs), old, *wanted):
        return _settings(inputs, *found)
    # The weights may favour one sentence so much that no other turns up.
    if found := another_sentence(without_weights(inputs.grammar), old, *wanted):
        return {**_settings(inputs, *found), EVENLY.name: True}
    return {EXERCISE.name: seeds_after(inputs[EXERCISE])[0]}


def _another_tree(inputs: Inputs) -> dict[str, int]:
    old = exercise_tree(inputs).words
    seeds = seeds_after(inputs[EXERCISE])
    lengths = range(1, limits.EXERCISE_WORDS + 1)
    for length in sorted(lengths, key=lambda other: abs(other - inputs[LENGTH])):
        for seed in seeds:
            if random_dependency_tree(_bundled_trees(), seed, length).words != old:
                return _settings(inputs, seed, length)
    return {EXERCISE.name: seeds[0]}


def _settings(inputs: Inputs, seed: int, length: int) -> dict[str, int]:
    if length == inputs[LENGTH]:
        return {EXERCISE.name: seed}
    return {EXERCISE.name: seed, LENGTH.name: length}


def exercise_notes(inputs: Inputs) -> list[Note]:
    if not inputs[EXERCISE]:
        return []
    return [Note(f"This is fresh exercise {inputs[EXERCISE]}, in place of the one typed above.")]


def with_exercise_controls(scene: Scene, inputs: Inputs) -> Scene:
    actions = [*scene.actions, *exercise_actions(inputs)]
    return replace(scene, actions=actions, notes=[*scene.notes, *exercise_notes(inputs)])
