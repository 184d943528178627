"""The view of shift-reduce parsing."""

from cky.parsers.options import Options
from cky.parsers.search.search_outcome import BacktrackingOutcome
from cky.parsers.search.shift_reduce import ShiftReduce
from cky.parsers.search.space import Op
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.views.search.backtracking_scene import BacktrackingScene
from cky.views.search.settings import FURTHER, GREEDY, MAX_STEPS
from cky.views.suiting import is_short
from cky.views.verdict import with_start_actions

PSEUDOCODE: dict[Op, str] = {
    Op.START: "stack = []",
    Op.REDUCE: "a rule fits the top of the stack: reduce,\n  and keep the other moves for later",
    Op.SHIFT: "otherwise: shift the next word",
    Op.BACKTRACK: "stuck: go to the latest backtrack point",
}
GREEDY_PSEUDOCODE: dict[Op, str] = {
    **PSEUDOCODE,
    Op.REDUCE: "a rule fits the top of the stack: reduce,\n  and forget the other moves",
    Op.BACKTRACK: "stuck: stop",
}


def build(inputs: Inputs) -> Scene:
    space = ShiftReduce(inputs.grammar, inputs.sentence.words)
    options = Options(inputs[MAX_STEPS], greedy=inputs[GREEDY], first_only=not inputs[FURTHER])
    outcome = BacktrackingOutcome(space, inputs.sentence, options)
    code = GREEDY_PSEUDOCODE if options.greedy else PSEUDOCODE
    scene = BacktrackingScene(outcome, code).build(inputs.view.title)
    return with_start_actions(scene, outcome, inputs)


SHIFT_REDUCE = View(
    "shift-reduce",
    "Search",
    "Shift-reduce",
    "Push words on a stack, reduce its top whenever a rule fits, and backtrack when stuck.",
    build,
    PARSING,
    (GREEDY, FURTHER, MAX_STEPS),
    suits=is_short,
)
