"""Parent annotation, Markov order and head words: what each does to a tree and to the grammar."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, cell, figure, row, table, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tables import frame_of, grid
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Inputs, View
from cky.support.trees import spans
from cky.support.wording import counted
from cky.treebank.annotate import lexicalised, markovised, with_parents
from cky.treebank.rule_counts import Expansions, GrammarSize, count_rules, grammar_size, unseen_rule
from cky.views.treebanks.fields import TREE, TREEBANK, plain_tree, read_treebank

SHOWN_NP_EXPANSIONS = 6  # right sides of NP that are compared under S and under VP

MARKOV_ORDER = Setting("markov", "Markov order", 1, bounds=(0, limits.VIEW_MARKOV_ORDER))


class Annotation(NamedTuple):
    name: str
    transform: Callable[[Tree], Tree]
    caption: str  # the size of the grammar follows it


PLAIN = Annotation("Plain", lambda tree: tree, "Read off as they are, the trees give")
PARENTS = Annotation(
    "Parents",
    partial(with_parents, tags=True),
    "Parent annotation marks each phrase and tag with its parent, so NP^S and NP^VP get their own"
    " counts. That gives",
)
HEAD_WORDS = Annotation(
    "Head words",
    lexicalised,
    "Lexicalisation gives each node its head word, which makes rules specific but sparse. That"
    " gives",
)


def _markovisation(order: int, treebank: list[Tree]) -> Annotation:
    memories = {0: "none of the children so far", 1: "only the last child"}
    memory = memories.get(order, f"only the last {order} children")
    unseen = unseen_rule(count_rules(treebank), order)
    if unseen:
        effect = f"It can now build {tint(Role.CURRENT, unseen)}, which no tree has."
    else:
        effect = "Here it can build only the rules that the trees have."
    return Annotation(
        f"Markov order {order}",
        partial(markovised, order=order),
        f"Markovisation builds a long rule one child at a time, and remembers {memory}. {effect}"
        " That gives",
    )


def build(inputs: Inputs) -> Scene:
    treebank = read_treebank(inputs)
    tree = plain_tree(inputs)
    annotations = [PLAIN, PARENTS, _markovisation(inputs[MARKOV_ORDER], treebank), HEAD_WORDS]
    drawings = Drawings()
    steps = []
    rows = []
    for k, annotation in enumerate(annotations):
        inputs.progress(k / len(annotations), annotation.name)
        size = grammar_size(map(annotation.transform, treebank))
        row_part = f"k{k}"
        rows.append(row((annotation.name, *(f"{n:,}" for n in size)), row_part, later=True))
        steps.append(
            Step(
                f"{annotation.caption} {_size_in_words(size)}.",
                Marks(current=[row_part]),
                show=[row_part],
                titles={"trees": f"What the grammar sees: {annotation.name}"},
                draw={"trees": drawings.add(partial(_draw_annotation, tree, annotation))},
                tree=annotation.name.lower(),
            )
        )
        if annotation is PLAIN:
            steps += _subject_and_object_steps(treebank, drawings)
    sizes = table(("Trees", "Categories", "Rules", "Seen once"), rows, ".tight")
    return Scene(
        "Annotating trees",
        [
            Panel("trees", "What the grammar sees"),
            Panel("sizes", "Size of the grammar", sizes, Place.SIDE, fit=False),
        ],
        steps,
        drawings,
        trees={name.lower(): transform(tree) for name, transform, _ in annotations},
    )


def _size_in_words(size: GrammarSize) -> str:
    return tint(Role.NEW, f"{counted(size.rules, 'rule')}, with {size.seen_once:,} seen once")


def _draw_annotation(tree: Tree, annotation: Annotation) -> Html:
    """The annotated tree. Nodes that the plain tree lacks are marked."""
    annotated = annotation.transform(tree)
    plain_spans = {span[1:] for span in spans(tree).values()}
    added = {path for path, span in spans(annotated).items() if span[1:] not in plain_spans}
    return draw_tree(annotated, lambda path, _: "m-new" if path in added else "")


def _subject_and_object_steps(treebank: list[Tree], drawings: Drawings) -> Iterator[Step]:
    """One step, if the treebank has NPs both under S and under VP."""
    expansions = Expansions(treebank, "NP")
    if not (expansions.under["S"] and expansions.under["VP"]):
        return
    sides = [rhs for rhs, _ in expansions.anywhere.most_common(SHOWN_NP_EXPANSIONS)]
    rhs = expansions.most_different(sides, "S", "VP")
    as_subject = tint(Role.LEFT, f"{expansions.percent(rhs, 'S'):.0f}% under S")
    as_object = tint(Role.RIGHT, f"{expansions.percent(rhs, 'VP'):.0f}% under VP")
    yield Step(
        f"A plain PCFG has one probability for NP → {rhs}: {expansions.percent(rhs):.0f}%."
        f" In this treebank it is {as_subject} and {as_object}.",
        titles={"trees": "How an NP expands, by its parent"},
        draw={"trees": drawings.add(partial(_expansion_grid, expansions, sides))},
    )


def _expansion_grid(expansions: Expansions, sides: list[str]) -> Html:
    shares = [[expansions.percent(rhs, parent) for rhs in sides] for parent in (None, "S", "VP")]
    largest = max(map(max, shares))
    cells = [[cell(f"{share:.0f}%", heat=share / largest) for share in line] for line in shares]
    shares_grid = grid(frame_of(cells, ("NP anywhere", "NP under S", "NP under VP"), sides))
    if len(sides) == len(expansions.anywhere):
        return shares_grid
    title = f"The {len(sides)} commonest of {len(expansions.anywhere):,} right sides"
    return figure(shares_grid, title)


VIEW = View(
    "annotate",
    "Treebanks",
    "Annotate trees",
    "A PCFG forgets where a phrase stands and what it is about. Richer labels bring that back, at"
    " the price of a larger grammar.",
    build,
    (TREE, TREEBANK),
    (MARKOV_ORDER,),
)
