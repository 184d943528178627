"""Why a chart: trees that are built one by one make the same phrases again and again."""

from collections import Counter
from functools import partial

from nltk import Tree

from cky.parsers.constituency import phrases
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, row, sentence_strip, table, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.question import Option, Pick, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part, tree_parts
from cky.support.trees import Bracket, spans
from cky.support.wording import counted, listed
from cky.views.first_steps.example import Example, example_view
from cky.views.verdict import counted_parses

BUILT_TREES = 14  # trees that are built one by one


def explain(example: Example) -> Scene:
    trees = [tree for tree, _ in example.outcome.trees(BUILT_TREES)]
    every = dict.fromkeys(bracket for tree in trees for bracket in phrases(tree))
    rows = {bracket: f"phrase{k}" for k, bracket in enumerate(every)}
    drawings = Drawings()
    built: Counter[Bracket] = Counter()
    steps = []
    for number, tree in enumerate(trees, 1):
        step = _tree_step(example, number, tree, built, rows)
        drawing = drawings.add(partial(draw_tree, tree), tree_parts(tree))
        steps.append(step._replace(draw={"tree": drawing}, tree=f"parse {number}"))
        built.update(phrases(tree))
    steps.append(_conclusion(example, built, rows))
    tally = [
        row((bracket, el("span", 1, part=f"{name}-times")), name, later=True)
        for bracket, name in rows.items()
    ]
    panels = [
        Panel("sentence", "Sentence", sentence_strip(example.tokens), Place.TOP),
        Panel("tree", "Tree", share=2.2),
        Panel("tally", "Times built", table((), tally, ".tally.narrow"), fit=False),
    ]
    return Scene(
        "Why a chart",
        panels,
        steps,
        drawings,
        summary=f"{counted(len(trees), 'tree')} from {counted(len(built), 'different phrase')}",
        levels=("tree",),
        trees={f"parse {number}": tree for number, tree in enumerate(trees, 1)},
    )


def _tree_step(
    example: Example, number: int, tree: Tree, built: Counter[Bracket], rows: dict[Bracket, str]
) -> Step:
    """`built` counts the phrases of the trees before this one."""
    own = phrases(tree)
    again = [bracket for bracket in own if bracket in built]
    new = [bracket for bracket in own if bracket not in built]
    if number == 1:
        caption = (
            f"This sentence has {counted_parses(example.outcome.known_count or 1)}: a parse is a"
            " tree. Suppose that we build each from nothing. The first takes"
            f" {tint(Role.NEW, counted(len(own), 'phrase'))} of two words or more."
        )
    else:
        caption = (
            f"Tree {number} takes {counted(len(own), 'phrase')}, and an earlier tree had"
            f" {tint(Role.CURRENT, f'{len(again)} of them')}, with the same category and span."
            f" New: {tint(Role.NEW, listed(new, 4) or 'none')}."
        )
    found = spans(tree).items()
    marks = Marks(
        current=[part(path) for path, bracket in found if bracket in again],
        new=[*(part(path) for path, bracket in found if bracket in new), *(rows[b] for b in new)],
    )
    times = {f"{rows[bracket]}-times": str(built[bracket] + 1) for bracket in again}
    return Step(caption, marks, show=[rows[bracket] for bracket in new], text=times)


def _conclusion(example: Example, built: Counter[Bracket], rows: dict[Bracket, str]) -> Step:
    caption = (
        f"We built {counted(built.total(), 'phrase')} in all; without repeats, {len(built)}. A"
        " chart is a table that stores each phrase once, under its span, for every tree to share."
        " CKY is the algorithm that fills it."
    )
    most = max(built.values(), default=0)
    top = [bracket for bracket in built if built[bracket] == most]
    options = {
        rows[b]: Option(example.named(b), b in top, "" if b in top else "Some trees lack it.")
        for b in built
    }
    prompt = f"Pick a phrase that the trees of {example.sentence} build most often."
    question = Question(prompt, Pick(options), f"{listed(top)}: {counted(most, 'time')} each.")
    questions = [question] if len(top) < len(built) else []
    return Step(caption, Marks(lit=[rows[bracket] for bracket in top]), questions=questions)


SHARED_PHRASES = example_view(
    "shared-phrases",
    "Why a chart",
    "Build the trees one by one, and count how often the same phrase is made.",
    explain,
)
