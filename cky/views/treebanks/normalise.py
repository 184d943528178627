"""One tree on its way from the treebank to the parser."""

from functools import partial

from nltk import Tree

from cky.scene.marks import Role
from cky.scene.markup import Html, figure, pseudocode, side_by_side, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Inputs, View
from cky.support.trees import Path
from cky.support.wording import listed
from cky.treebank.normalise import TOP, ChainEnd, Change, Stage, changes_by_stage
from cky.treebank.reader import read_one_tree
from cky.views.treebanks.fields import TREE

UNARIES = Setting(
    "unaries",
    "Unary chains",
    ChainEnd.TOP,
    {
        ChainEnd.TOP: "Keep the top of a unary chain",
        ChainEnd.BOTTOM: "Keep the bottom of a unary chain",
    },
)
STAGE_NAMES = {
    Stage.ROOT: "One root for every tree",
    Stage.FUNCTION_TAGS: "Drop function tags",
    Stage.EMPTY_ELEMENTS: "Drop empty elements",
    Stage.UNARY_CHAINS: "Shorten unary chains",
}


def build(inputs: Inputs) -> Scene:
    tree = inputs.read(TREE, read_one_tree)
    changes = list(changes_by_stage(tree, inputs[UNARIES]))
    drawings = Drawings()
    steps = [
        Step(
            "A treebank tree says more than a plain PCFG can use. Four stages make it simpler.",
            draw={"trees": drawings.add(partial(draw_tree, tree))},
        )
    ]
    for change in changes:
        caption = _caption(change, inputs[UNARIES])
        drawing = drawings.add(partial(_draw_change, change))
        steps.append(Step(caption, line=change.stage.value, draw={"trees": drawing}))
    return Scene(
        "Normalising a tree",
        [
            Panel("passes", "Stages", _numbered_stages(), Place.TOP),
            Panel("trees", "Tree"),
        ],
        steps,
        drawings,
        legend={Role.REJECTED: "changed or dropped"},
        trees={"tree": changes[-1].after},
    )


def _caption(change: Change, keep: ChainEnd) -> str:
    if change.stage == Stage.ROOT:
        return f"Every tree gets the root {TOP}, so that the grammar has one start symbol."
    if not change.affected:
        return f"{STAGE_NAMES[change.stage]}: this tree has none."
    names = dict.fromkeys(node.label() for node in change.affected)
    labels = tint(Role.REJECTED, listed(names))
    if change.stage == Stage.FUNCTION_TAGS:
        return (
            f"Function tags and indices go from {labels}. They would split the counts of one"
            " category."
        )
    if change.stage == Stage.EMPTY_ELEMENTS:
        return (
            "A parser would have to guess a node that covers no spoken word. So the tree loses"
            f" {labels}."
        )
    end = "top" if keep == ChainEnd.TOP else "bottom"
    return (
        f"Each chain of only children keeps its {end} node, so the tree loses {labels}. This stage"
        " is optional: the other views and cky induce keep such chains, and drop only X → X."
    )


def _numbered_stages() -> Html:
    return pseudocode(
        {stage.value: f"{number}. {STAGE_NAMES[stage]}" for number, stage in enumerate(Stage, 1)}
    )


def _draw_change(change: Change) -> Html:
    def mark_affected(path: Path, node: Tree | str) -> str:
        return "m-rejected" if any(node is affected for affected in change.affected) else ""

    return side_by_side(
        figure(draw_tree(change.before, mark_affected), "Before"),
        figure(draw_tree(change.after), "After"),
    )


VIEW = View(
    "normalise",
    "Treebanks",
    "Normalise a tree",
    "Before rules are read off a tree, it loses what a plain PCFG cannot use.",
    build,
    (TREE,),
    (UNARIES,),
)
