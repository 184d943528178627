"""Fill the CKY chart yourself: the CKY scene, which asks for each cell before it shows it."""

from dataclasses import replace

from cky.errors import CkyError
from cky.scene.chart_table import LAYOUT
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.view import PARSING, SENTENCE, Inputs, View
from cky.support.wording import counted
from cky.teaching.exercises.seeded import (
    EXERCISE,
    SENTENCE_SETTINGS,
    exercise_sentence,
    with_exercise_controls,
)
from cky.views.cky.chart import CKY, chart_scene
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, Mode

WEIGHTED = Setting("weighted", "With weights", True)


def chart_exercise(inputs: Inputs) -> CkyRun:
    """The run of CKY on the exercise's sentence."""
    sentence = exercise_sentence(inputs)
    if not sentence.words:
        raise CkyError("Type a sentence, to get a chart to fill.")
    texts = dict(inputs.texts)
    if inputs[EXERCISE]:
        texts[SENTENCE.name] = " ".join(sentence.tokens)
    mode = Mode.BEST if inputs[WEIGHTED] else Mode.RECOGNISE
    return CkyRun(Inputs(CKY, texts, {LAYOUT.name: inputs[LAYOUT]}), mode, practice=True)


def build(inputs: Inputs) -> Scene:
    run = chart_exercise(inputs)
    scene = chart_scene(run)
    if not run.has_too_many_steps:
        cells = counted(sum(len(step.questions) for step in scene.steps), "cell")
        # The CKY view's summary, notes and buttons would tell what the top cell holds.
        scene = replace(scene, summary=f"{cells} to fill", notes=(), actions=())
        scene = replace(scene, title="Fill the chart", quiz_me=True, default_level=CELL_LEVEL)
    return with_exercise_controls(scene, inputs)


FILL_CHART = View(
    "fill-chart",
    "Practice",
    "Fill the chart",
    "Fill the CKY chart yourself, one cell at a time. Type nothing in a cell that stays empty.",
    build,
    PARSING,
    (WEIGHTED, LAYOUT, *SENTENCE_SETTINGS),
    has_worksheet=True,
)
