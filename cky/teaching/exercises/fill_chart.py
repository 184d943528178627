"""Fill the CKY chart yourself, one cell at a time."""

from collections.abc import Collection
from dataclasses import replace

from cky.errors import CkyError
from cky.scene.chart_table import LAYOUT, ChartLayout, cell_part, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, tint, words
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.support.wording import counted, quoted
from cky.teaching.exercises.chart_exercise import ChartExercise, Feedback, Span
from cky.teaching.exercises.seeded import SENTENCE_SETTINGS, exercise_sentence, worked_solution

WEIGHTED = Setting("weighted", "With weights", True)


def chart_exercise(inputs: Inputs) -> ChartExercise:
    sentence = exercise_sentence(inputs)
    if not sentence.words:
        raise CkyError("Type a sentence, to get a chart to fill.")
    return ChartExercise(inputs.grammar, sentence, inputs[WEIGHTED])


def chart_scene(
    inputs: Inputs,
    exercise: ChartExercise,
    solved: Collection[Span],
    current: Span | None,
    message: Feedback | str,
) -> Scene:
    """The chart as far as it is solved. `message` is the last feedback or hint."""
    layout = ChartLayout(exercise.tokens, inputs[LAYOUT])

    def cell_content(i: int, j: int) -> list[Html]:
        if (i, j) not in solved:
            return [el("span.dim", "?")]
        return [
            entry(label, exercise.weight_format(value) if exercise.weighted else "", "", False)
            for label, value in exercise.answer(i, j).items()
        ]

    if isinstance(message, Feedback):
        message = tint(Role.NEW if message.right else Role.REJECTED, message.text)
    step = _question_step(layout, current, message) if current else _solved_step(exercise, message)
    return Scene(
        "Fill the chart",
        panels=[*layout.panels(cell_content), GrammarPanel(exercise.grammar).panel()],
        steps=[step],
        summary=f"{len(solved)} of {counted(len(exercise.cells), 'cell')}",
    )


def _question_step(layout: ChartLayout, span: Span, message: str) -> Step:
    i, j = span
    phrase = quoted(" ".join(layout.tokens[i:j]))
    question = f"What goes into {tint(Role.CURRENT, layout.span(i, j))}, over {phrase}?"
    return Step(f"{message} {question}".strip(), Marks(current=[cell_part(i, j), *words(i, j)]))


def _solved_step(exercise: ChartExercise, message: str) -> Step:
    root = exercise.chart.root
    found = f"no {root.label}" if exercise.chart.value(root) is None else root.label
    return Step(f"{message} Solved: the chart is complete, and the top cell has {found}.".strip())


FILL_CHART = View(
    "fill-chart",
    "Practice",
    "Fill the chart",
    "Fill the CKY chart yourself, one cell at a time. Leave the box blank for an empty cell.",
    lambda inputs: worked_solution("cky", inputs),
    PARSING,
    (WEIGHTED, replace(LAYOUT, advanced=True), *SENTENCE_SETTINGS),
    has_worksheet=True,
)
