"""The view of top-down search."""

from cky.parsers.options import Options
from cky.parsers.search.search_outcome import FrontierOutcome
from cky.parsers.search.top_down import TopDown
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.views.search.search_tree_scene import SearchTreeScene
from cky.views.search.settings import FURTHER, MAX_STEPS, OUTLINE, STRATEGY
from cky.views.suiting import is_short
from cky.views.verdict import with_start_actions


def build(inputs: Inputs) -> Scene:
    space = TopDown(inputs.grammar, inputs.sentence.words)
    options = Options(inputs[MAX_STEPS], inputs[STRATEGY], first_only=not inputs[FURTHER])
    outcome = FrontierOutcome(space, inputs.sentence, options)
    scene = SearchTreeScene(outcome, inputs[OUTLINE]).build(inputs.view.title)
    return with_start_actions(scene, outcome, inputs)


TOP_DOWN = View(
    "top-down",
    "Search",
    "Top-down search",
    "Every state is a tree that starts at the top, but most never fit the words.",
    build,
    PARSING,
    (STRATEGY, FURTHER, OUTLINE, MAX_STEPS),
    suits=is_short,
)
