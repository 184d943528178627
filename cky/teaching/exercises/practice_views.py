"""The exercises that a student plays move by move, and the scene of each as it stands.

A view's own `build` gives the worked solution, which is what an exported lesson shows.
"""

import random
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from cky.dependency.arcs import Dependencies
from cky.dependency.conll import read_conllu, write_conllu
from cky.errors import CkyError
from cky.parsers.algorithms import SPACES
from cky.scene import scene as typed
from cky.scene.arc_drawing import draw_arcs
from cky.scene.chart_table import LAYOUT, ChartLayout, cell_part, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import el, tint, words
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import PARSING, SENTENCE, Inputs, View
from cky.support.wording import counted, quoted
from cky.teaching.exercises.fill_chart import ChartExercise, Feedback
from cky.teaching.exercises.manual_parsing import ArcDriver, Driver, SearchDriver
from cky.teaching.exercises.seeded import EXERCISE, FRESH, LENGTH, exercise_sentence
from cky.views.dependencies.structure import DEPENDENCIES, NUMBER, gold_tree
from cky.views.dependencies.transition_scene import TRAINING
from cky.views.registry import VIEWS

WEIGHTED = Setting("weighted", "With weights", True)
SOLVED_BY = {
    "fill-chart": "cky",
    "drive-descent": "recursive-descent",
    "drive-shift-reduce": "shift-reduce",
    "drive-arcs": "transitions",
}
Span = tuple[int, int]


def chart_exercise(inputs: Inputs) -> ChartExercise:
    if not (sentence := exercise_sentence(inputs)).words:
        raise CkyError("Type a sentence, to get a chart to fill.")
    return ChartExercise(inputs.grammar, sentence, inputs["weighted"])


def chart_board(
    inputs: Inputs,
    exercise: ChartExercise,
    solved: Collection[Span],
    at: Span | None,
    said: Feedback | str,
) -> typed.Scene:
    scene, layout = (
        Scene("Fill the chart", f"{len(solved)} of {len(exercise.cells)} cells"),
        ChartLayout(exercise.tokens, inputs["layout"]),
    )

    def content(i: int, j: int) -> Any:
        if (i, j) not in solved:
            return el("span.dim", "?")
        return [
            entry(a, exercise.scale(v) * exercise.weighted, "", False)
            for a, v in exercise.answer(i, j).items()
        ]

    scene.add(*layout.panels(content))
    scene.add(GrammarPanel(exercise.grammar).panel())
    text = (
        said
        if isinstance(said, str)
        else tint(Role.NEW if said.right else Role.REJECTED, said.text)
    )
    if at is None:
        root = exercise.chart.root
        scene.step(
            f"{text} Solved: the chart is complete, and the top cell has"
            f" {'no' * (exercise.chart.value(root) is None)} {root.label}."
        )
        return scene.finish()
    question = (
        f"What goes into {tint(Role.CURRENT, layout.span(*at))}, over"
        f" {quoted(' '.join(exercise.tokens[at[0] : at[1]]))}?"
    )
    scene.step(f"{text} {question}".strip(), current=[cell_part(*at), *words(*at)])
    return scene.finish()


def _arc_tree(inputs: Inputs) -> Dependencies:
    if not inputs["exercise"]:
        return gold_tree(inputs)
    trees = [block.tree for block in read_conllu(TRAINING.initial)]
    nearest = min(abs(len(tree.words) - inputs["length"]) for tree in trees)
    return random.Random(inputs["exercise"]).choice(
        [t for t in trees if abs(len(t.words) - inputs["length"]) == nearest]
    )


def driver(inputs: Inputs) -> Driver:
    if inputs.view.name == "drive-arcs":
        return ArcDriver(_arc_tree(inputs))
    return SearchDriver(
        SPACES[SOLVED_BY[inputs.view.name]](inputs.grammar, exercise_sentence(inputs).words)
    )


def driving_board(driver: Any, history: Sequence[tuple[Any, Any]], asked: bool) -> typed.Scene:
    """`history` has each move with the state that it led to; the first move is None."""
    scene, state = Scene("Your moves", stacked=True), history[-1][1]
    scene.panel("built", "So far", share=1.6)
    scene.log("Your moves", driver.columns)
    if isinstance(driver, ArcDriver):
        scene.panel("gold", "The gold tree", draw_arcs(driver.gold.words, driver.gold.arcs), "side")
    else:
        scene.add(GrammarPanel(driver.space.grammar).panel())
    for number, (move, reached) in enumerate(history):
        draw = {"built": scene.drawing(driver.picture, reached)}
        scene.step(
            f"Step {number}.",
            row=(number, *driver.row(reached, move)),
            draw=draw,
            current=[f"row{number}"],
        )
    if driver.solved(state):
        text = f"{tint(Role.NEW, 'Solved')} in {counted(len(history) - 1, 'move')}."
    elif not driver.moves(state):
        text = f"{tint(Role.REJECTED, 'Dead end')}: {driver.stuck(state)}. Undo a move."
    elif asked and driver.can_finish(state):
        text = f"{tint(Role.NEW, 'Yes')}: a parse can still be reached from here."
    elif asked:
        good = [number for number, (_, earlier) in enumerate(history) if driver.can_finish(earlier)]
        text = f"{tint(Role.REJECTED, 'No')}: no parse can be reached from here. " + (
            f"One could at step {good[-1]}, so undo to there."
            if good
            else "None could from the start."
        )
    else:
        text = driver.task
    scene.steps[-1]["caption"] = text
    return scene.finish()


def solution(inputs: Inputs) -> typed.Scene:
    view = VIEWS[SOLVED_BY[inputs.view.name]]
    if DEPENDENCIES in view.fields:
        return view.build(Inputs(view, {DEPENDENCIES.name: write_conllu(_arc_tree(inputs))}, {}))
    texts = {**inputs.texts, SENTENCE.name: " ".join(exercise_sentence(inputs).tokens)}
    return view.build(Inputs(view, texts, {"layout": inputs.settings.get("layout")}))


BOARDS = (
    View(
        "fill-chart",
        "Practice",
        "Fill the chart",
        "Fill the CKY chart yourself, one cell at a time. Leave the box blank for an empty cell.",
        solution,
        PARSING,
        (WEIGHTED, replace(LAYOUT, advanced=True), *FRESH),
    ),
    View(
        "drive-descent",
        "Practice",
        "Drive recursive descent",
        "You choose each expansion. A good choice needs no backtracking.",
        solution,
        PARSING,
        FRESH,
    ),
    View(
        "drive-shift-reduce",
        "Practice",
        "Drive shift-reduce",
        "You choose when to shift and what to reduce.",
        solution,
        PARSING,
        FRESH,
    ),
    View(
        "drive-arcs",
        "Practice",
        "Drive arc-standard",
        "You are the oracle: choose the transitions that build the gold tree.",
        solution,
        (DEPENDENCIES,),
        (NUMBER, EXERCISE, LENGTH),
    ),
)
