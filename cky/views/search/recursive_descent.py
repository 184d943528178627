"""The view of recursive descent."""

from cky.parsers.options import Options
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search_outcome import BacktrackingOutcome
from cky.parsers.search.space import Op
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.views.search.backtracking_scene import BacktrackingScene
from cky.views.search.settings import FURTHER, MAX_STEPS
from cky.views.suiting import is_short
from cky.views.verdict import with_start_actions

PSEUDOCODE: dict[Op, str] = {
    Op.START: "subgoals = [start symbol]",
    Op.EXPAND: "first subgoal is a category: expand it,\n  and keep its other rules for later",
    Op.MATCH: "it is the next word: match it",
    Op.BACKTRACK: "stuck: go to the latest backtrack point",
}


def build(inputs: Inputs) -> Scene:
    space = RecursiveDescent(inputs.grammar, inputs.sentence.words)
    options = Options(inputs[MAX_STEPS], first_only=not inputs[FURTHER])
    outcome = BacktrackingOutcome(space, inputs.sentence, options)
    scene = BacktrackingScene(outcome, PSEUDOCODE).build(inputs.view.title)
    return with_start_actions(scene, outcome, inputs)


RECURSIVE_DESCENT = View(
    "recursive-descent",
    "Search",
    "Recursive descent",
    "Guess a tree from the top, rule by rule, and backtrack when it disagrees with the words.",
    build,
    PARSING,
    (FURTHER, MAX_STEPS),
    suits=is_short,
)
