"""The view of Earley's parser."""

from cky.parsers.algorithms import Algorithm, StateSetOutcome
from cky.parsers.chart.state_sets import EarleyOp
from cky.scene.question import Question
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.views.search.earley_questions import earley_questions
from cky.views.search.state_set_scene import SCAN_AND_COMPLETE, StateSetScene
from cky.views.suiting import is_short
from cky.views.verdict import with_start_actions


class EarleyScene(StateSetScene):
    code = {
        EarleyOp.PREDICT: "predict: A → α • B β [i,j] gives B → • γ [j,j]\n"
        "  unless γ begins with the wrong word",
        **SCAN_AND_COMPLETE,
    }
    line_of = {
        EarleyOp.PREDICT: EarleyOp.PREDICT,
        EarleyOp.SCAN: EarleyOp.SCAN,
        EarleyOp.FAIL: EarleyOp.SCAN,
        EarleyOp.COMPLETE: EarleyOp.COMPLETE,
    }

    def questions(self, number: int) -> list[Question]:
        steps = self.outcome.steps
        previous = steps[number - 1] if number else None
        return earley_questions(steps[number], previous, self.outcome.sentence.tokens)


def build(inputs: Inputs) -> Scene:
    outcome = StateSetOutcome(Algorithm.EARLEY, inputs.grammar, inputs.sentence)
    scene = EarleyScene(outcome).build(inputs.view.title)
    return with_start_actions(scene, outcome, inputs)


EARLEY = View(
    "earley",
    "Search",
    "Earley",
    "A chart of predictions: top-down, left to right, and no state is ever made twice.",
    build,
    PARSING,
    suits=is_short,
)
