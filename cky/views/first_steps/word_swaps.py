"""Grammatical against meaningful: other words keep the tree, and another order may lose it."""

from functools import partial

from cky.parsers.constituency import reversal, word_swaps
from cky.scene.marks import Marks, Role
from cky.scene.markup import plain, table, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part, tree_parts
from cky.support.trees import nodes, with_leaves
from cky.support.wording import counted, quoted
from cky.views.first_steps.example import Example, example_view
from cky.views.first_steps.trials import trial_question, trial_row


def explain(example: Example) -> Scene:
    grammar, tree = example.outcome.grammar, example.tree
    swaps = list(word_swaps(grammar, example.tokens, tree))
    leaves = [part(path) for path, node in nodes(tree) if isinstance(node, str)]
    drawings = Drawings()
    opening = (
        f"A sentence is grammatical if the rules give it a tree, as they do {example.sentence}."
        " Now change its words, one at a time."
    )
    steps = [Step(opening, draw={"tree": drawings.add(partial(draw_tree, tree))})]
    rows = []
    for k, trial in enumerate(swaps):
        old, new = example.text(trial.target), tint(Role.NEW, quoted(trial.changed[0]))
        caption = f"{old} and {new} have the same category, {trial.target.label}. "
        if trial.accepted:
            caption += "So the tree stands and the sentence is grammatical, whatever it now means."
        else:
            caption += "But the grammar tells them apart, and gives the new sentence no tree."
        draw = partial(draw_tree, with_leaves(tree, trial.words))
        rows.append(trial_row(trial.target.label, trial, f"trial{k}"))
        steps.append(
            Step(
                caption,
                Marks(new=[leaves[trial.target.start]], lit=[f"trial{k}"]),
                show=[f"trial{k}"],
                draw={"tree": drawings.add(draw, tree_parts(tree))},
                questions=[trial_question(trial, plain(caption))],
            )
        )
    backwards = reversal(grammar, swaps[-1].words if swaps else example.tokens)
    rows.append(trial_row("Order", backwards, "backwards"))
    finding = "have a tree too" if backwards.accepted else "have no tree: they are ungrammatical"
    caption = (
        f"Backwards, the same words {finding}. A grammar judges categories and their order. It"
        " knows nothing of meaning."
    )
    question = trial_question(backwards, caption)
    steps.append(Step(caption, Marks(lit=["backwards"]), show=["backwards"], questions=[question]))
    panels = [
        Panel("tree", "Tree"),
        Panel("tests", "Changes", table(("Change", "New sentence", "Allowed?"), rows), share=1.3),
    ]
    summary = f"grammatical; {counted(len(swaps), 'word')} swapped"
    return Scene("Swapping words", panels, steps, drawings, summary, trees={"tree": tree})


WORD_SWAPS = example_view(
    "word-swaps",
    "Swapping words",
    "Change the words, and then their order, to see what a grammar does and does not judge.",
    explain,
)
