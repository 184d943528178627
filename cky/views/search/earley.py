"""The view of Earley's parser."""

from cky.parsers.algorithms import Algorithm, StateSetOutcome
from cky.parsers.chart.state_sets import EarleyOp
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.views.search.state_set_scene import SCAN_AND_COMPLETE, StateSetScene
from cky.views.suiting import is_short
from cky.views.verdict import with_start_actions


class EarleyScene(StateSetScene):
    code = {
        EarleyOp.PREDICT: "predict: • before B adds B's rules, but\n"
        "  none that begins with the wrong word",
        **SCAN_AND_COMPLETE,
    }
    line_of = {
        EarleyOp.PREDICT: EarleyOp.PREDICT,
        EarleyOp.SCAN: EarleyOp.SCAN,
        EarleyOp.FAIL: EarleyOp.SCAN,
        EarleyOp.COMPLETE: EarleyOp.COMPLETE,
    }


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
