"""A Penn Treebank tree, layer by layer; then the tag set, and how the treebank is divided."""

from collections.abc import Iterator
from functools import partial

from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part
from cky.scene.view import Inputs, View
from cky.support.trees import Path
from cky.treebank.penn_labels import WORD_TAGS, WSJ_SECTIONS, Layer, labels_by_layer, meaning
from cky.treebank.reader import read_one_tree
from cky.views.treebanks.fields import TREE

TAG_COLUMNS = 3

EXPLANATIONS = {
    Layer.TAGS: "Just above each word is its tag, or part of speech. Tags also tell a word's form.",
    Layer.PHRASES: "Higher nodes are phrases. They are flat: one node may have many children.",
    Layer.FUNCTIONS: "After a hyphen, a function tag says what job a phrase does.",
    Layer.EMPTIES: "An empty element stands where something is understood but not said. A number"
    " links it to the phrase with the same number.",
}
USES = {
    "Training": "count the rules",
    "Development": "choose the settings",
    "Test": "score, once",
}
REASONS = {
    "Training": "The trees are divided in three. The grammar is read off the largest part, the"
    " training set. A score on these same trees would flatter it.",
    "Development": "Choices, such as the width of a beam, are tried on the development set, which"
    " the grammar has not seen. Many tries make this score hopeful too.",
    "Test": "So the test set is kept for the very end. Everyone uses the same section, which lets"
    " published scores be compared.",
}


def build(inputs: Inputs) -> Scene:
    tree = inputs.read(TREE, read_one_tree)
    layers = labels_by_layer(tree)
    drawings = Drawings()
    steps = [
        Step(
            "A treebank is a collection of sentences with their trees. The Penn Treebank has about"
            " 50,000 from the Wall Street Journal, labelled in this style.",
            draw={
                "key": drawings.add(
                    partial(table, (), [[layer] for layer in Layer if layers[layer]])
                )
            },
        ),
        *(_layer_step(layer, labels, drawings) for layer, labels in layers.items() if labels),
        _tag_set_step(layers[Layer.TAGS], drawings),
        *_split_steps(drawings),
    ]
    panels = [
        Panel("tree", "Tree", draw_tree(tree)),
        Panel("key", "Kinds of label", place=Place.SIDE, fit=False),
    ]
    return Scene("The Penn Treebank", panels, steps, drawings, trees={"tree": tree})


def _layer_step(layer: Layer, labels: dict[str, list[Path]], drawings: Drawings) -> Step:
    return Step(
        EXPLANATIONS[layer],
        Marks(current=[part(path) for paths in labels.values() for path in paths]),
        titles={"key": layer.value},
        draw={"key": drawings.add(partial(_key_table, layer, labels))},
    )


def _key_table(layer: Layer, labels: dict[str, list[Path]]) -> Html:
    rows = [(el("b", label), meaning(layer, label) or "not a Penn label") for label in labels]
    return table((), rows, ".tight")


def _tag_set_step(tags: dict[str, list[Path]], drawings: Drawings) -> Step:
    used = [f"tag{number}" for number, tag in enumerate(WORD_TAGS) if tag in tags]
    return Step(
        f"The tag set has {len(WORD_TAGS)} tags for words, and more for punctuation. The tree uses"
        f" {tint(Role.CURRENT, len(used))} of them.",
        Marks(current=used),
        titles={"tree": "The tag set", "key": "In this tree"},
        draw={
            "tree": drawings.add(_tag_set, used),
            "key": drawings.add(partial(_key_table, Layer.TAGS, tags)),
        },
    )


def _tag_set() -> Html:
    tags = [
        el("div", el("b", tag), f" {sense}", part=f"tag{number}")
        for number, (tag, sense) in enumerate(WORD_TAGS.items())
    ]
    return el("div.columns", tags, style=f"--across:{TAG_COLUMNS}")


def _split_steps(drawings: Drawings) -> Iterator[Step]:
    rows = [row((name, sections), name) for name, sections in WSJ_SECTIONS.items()]
    uses = [row((name, use), name) for name, use in USES.items()]
    draw = {
        "tree": drawings.add(partial(table, ("Set", "Sections"), rows), WSJ_SECTIONS),
        "key": drawings.add(partial(table, (), uses, ".tight")),
    }
    titles = {"tree": "The usual split of the Wall Street Journal", "key": "What each is for"}
    for name, reason in REASONS.items():
        yield Step(reason, Marks(current=[name]), titles=titles, draw=draw)


VIEW = View(
    "penn",
    "Treebanks",
    "Read Penn labels",
    "What the Penn Treebank's labels mean, and how its trees are divided for experiments.",
    build,
    (TREE,),
)
