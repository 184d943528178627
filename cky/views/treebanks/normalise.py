"""One tree on its way from the treebank to the parser."""

from nltk import Tree

from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, figure, pseudocode, side_by_side, tint
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Inputs, View
from cky.support.trees import is_tag
from cky.support.wording import listed
from cky.treebank import normalise as steps
from cky.treebank.reader import read_one_tree
from cky.views.treebanks.fields import TREE

UNARIES = Setting(
    "unaries",
    "Unary chains",
    "high",
    {"high": "Keep the top of a unary chain", "low": "Keep the bottom of a unary chain"},
)
STAGES = {
    "top": "1. One root for every tree",
    "tags": "2. Drop function tags",
    "empty": "3. Drop empty elements",
    "unary": "4. Shorten unary chains",
}


def _both(before: Tree, after: Tree, going: list[Tree]) -> Html:
    marked = draw_tree(before, lambda _, node: "m-rejected" * any(node is other for other in going))
    return side_by_side(figure(marked, "Before"), figure(draw_tree(after), "After"))


def build(inputs: Inputs) -> typed.Scene:
    tree, keep = inputs.read(TREE, read_one_tree), inputs["unaries"]
    scene = Scene("Normalising a tree", legend={"rejected": "changed or dropped"})
    scene.panel("trees", "Tree")
    scene.panel("code", "Stages", pseudocode(STAGES), "side", 0, fit=False)
    scene.step(
        "A treebank tree says more than a plain PCFG can use. Four stages make it simpler.",
        draw={"trees": scene.drawing(draw_tree, tree)},
    )

    def stage(name: str, after: Tree, going: list[Tree], text: str) -> None:
        nonlocal tree
        names = tint(Role.REJECTED, listed(dict.fromkeys(node.label() for node in going)))
        caption = (
            text.format(names)
            if going or name == "top"
            else f"{STAGES[name][3:]}: this tree has none."
        )
        scene.step(caption, line=name, draw={"trees": scene.drawing(_both, tree, after, going)})
        tree = after

    stage(
        "top",
        steps.with_top(tree),
        [],
        f"Every tree gets the root {steps.TOP}, so that the grammar has one start symbol.",
    )
    tagged = [node for node in tree.subtrees() if steps.category(node.label()) != node.label()]
    stage(
        "tags",
        steps.without_function_tags(tree),
        tagged,
        "Function tags and indices go from {}. They would split the counts of one category.",
    )
    empty = [node for node in tree.subtrees() if all(tag == steps.EMPTY for _, tag in node.pos())]
    stage(
        "empty",
        steps.without_empties(tree),
        empty,
        "{} cover no word that is spoken, so a parser would have to guess them. They go.",
    )
    parents = [
        node for node in tree.subtrees() if len(node) == 1 and not is_tag(node) and node is not tree
    ]
    going = [node[0] for node in parents] if keep == "high" else parents
    stage(
        "unary",
        steps.without_unaries(tree, keep),
        going,
        f"Each chain of only children keeps its {'top' if keep == 'high' else 'bottom'} node and"
        " loses {}. CKY can also keep them all, as the other views do.",
    )
    scene.trees["tree"] = tree
    return scene.finish()


NORMALISING = View(
    "normalise",
    "Treebanks",
    "Normalise a tree",
    "Before rules are read off a tree, it loses what a plain PCFG cannot use.",
    build,
    (TREE,),
    (UNARIES,),
)
