"""Which grammar parses held-out trees best, and its worst errors."""

from collections.abc import Iterator
from functools import partial

from nltk import Tree

from cky import limits
from cky.scene.marks import Role
from cky.scene.markup import Html, figure, side_by_side, table, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.plots import bars
from cky.scene.scene import Scene, Table
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Inputs, View
from cky.support.trees import Path, nodes
from cky.support.wording import counted, listed
from cky.treebank.conventions import COLLINS
from cky.treebank.estimate import InductionOptions
from cky.treebank.experiment import (
    RELIABLE_TEST_SIZE,
    Evaluation,
    ScoredParse,
    Split,
    compare_grammars,
    mistakes,
    winners,
)
from cky.treebank.normalise import without_top
from cky.treebank.parseval import Constituent
from cky.views.treebanks.fields import (
    MOST_SENTENCES,
    MOST_WORDS,
    TREEBANK,
    can_be_split,
    split_treebank,
)
from cky.views.treebanks.ladder import ladder_scene

SHOWN_WORST_PARSES = 5  # wrong parses that a treebank experiment steps through
SHOWN_WRONG_BRACKETS = 5  # missed or extra brackets listed for a wrong parse

LADDER = Setting("ladder", "Instead, a ladder of category splits", False)
WITH_HEADS = Setting("with_heads", "Also try a grammar with head words", False)
MARKOV_ORDER = Setting("experiment_markov", "Markov order", 2, bounds=(0, limits.VIEW_MARKOV_ORDER))


def build(inputs: Inputs) -> Scene:
    split = split_treebank(inputs)
    if inputs[LADDER]:
        return ladder_scene(split, inputs[MARKOV_ORDER], inputs.progress)
    evaluations = compare_grammars(split, _grammars_to_compare(inputs), inputs.progress)
    leaders = winners(evaluations)
    best = leaders[0]
    results = _results_table(evaluations)
    f1_scores = {evaluation.name: evaluation.tally.f1 for evaluation in evaluations}
    overview = side_by_side(table(*results), bars(f1_scores, 100, "Labelled F1"))
    drawings = Drawings()
    return Scene(
        "Experiment",
        [Panel("results", "Results", overview)],
        [_opening_step(split, leaders), *_error_steps(best, drawings)],
        drawings,
        summary=f"best labelled F1 {best.tally.f1:.1f}",
        legend={Role.LEFT: "only in gold", Role.RIGHT: "only in the parse"},
        tables={"results": lambda: results},
    )


def _grammars_to_compare(inputs: Inputs) -> dict[str, InductionOptions]:
    order = inputs[MARKOV_ORDER]
    options = {
        "Plain": InductionOptions(),
        f"Markov {order}": InductionOptions(markov=order),
        "Parents": InductionOptions(parent=True),
        f"Parents, Markov {order}": InductionOptions(parent=True, markov=order),
    }
    if inputs[WITH_HEADS]:
        options["Head words"] = InductionOptions(lexicalise=True)
    return options


def _results_table(evaluations: list[Evaluation]) -> Table:
    rows = [
        (
            evaluation.name,
            f"{evaluation.rules:,}",
            f"{evaluation.tally.precision:.1f}",
            f"{evaluation.tally.recall:.1f}",
            f"{evaluation.tally.f1:.1f}",
            evaluation.failures,
        )
        for evaluation in evaluations
    ]
    return Table(("Grammar", "Rules", "Precision", "Recall", "F1", "No parse"), rows)


def _opening_step(split: Split, leaders: list[Evaluation]) -> Step:
    # Semicolons part the names, as a name may have a comma in it.
    names = tint(Role.NEW, "; ".join(leader.name for leader in leaders))
    outcome = f"{names} does best" if len(leaders) == 1 else f"{len(leaders)} tie for best: {names}"
    caption = (
        f"The grammars learn from {counted(len(split.train), 'tree')} and parse"
        f" {counted(len(split.test), 'other sentence')}. {outcome}."
    )
    if len(split.test) < RELIABLE_TEST_SIZE:
        caption += " So small a test makes the figures noisy."
    if leaders[0].errors():
        return Step(f"{caption} Step on for the worst errors of {leaders[0].name}.")
    return Step(f"{caption} {leaders[0].name} gets every bracket right.")


def _error_steps(evaluation: Evaluation, drawings: Drawings) -> Iterator[Step]:
    errors = evaluation.errors()
    for number, parse in enumerate(errors[:SHOWN_WORST_PARSES], 1):
        yield Step(
            f"Error {number} of {len(errors)}, with F1 {parse.tally.f1:.1f}."
            f" {_error_in_words(parse)}",
            titles={"results": f"The worst errors of: {evaluation.name}"},
            draw={"results": drawings.add(partial(_draw_error, parse))},
        )


def _error_in_words(parse: ScoredParse) -> str:
    if not parse.parsed:
        return "The grammar has no parse for this sentence."
    missed, extra = mistakes(parse.gold, parse.parsed, parse.conventions)
    punctuation = "is left out" if parse.conventions is COLLINS else "counts, as it is mistagged"
    return (
        f"Only in gold: {tint(Role.LEFT, _listed_brackets(missed))}."
        f" Only in the parse: {tint(Role.RIGHT, _listed_brackets(extra))}."
        f" Punctuation {punctuation}."
    )


def _listed_brackets(constituents: list[Constituent]) -> str:
    return listed((bracket for _, bracket in constituents), SHOWN_WRONG_BRACKETS) or "nothing"


def _draw_error(parse: ScoredParse) -> Html:
    gold = without_top(parse.gold)
    if not parse.parsed:
        return draw_tree(gold)
    parsed = without_top(parse.parsed)
    missed, extra = mistakes(gold, parsed, parse.conventions)
    return side_by_side(
        figure(_draw_marked(gold, missed, Role.LEFT), "Gold"),
        figure(_draw_marked(parsed, extra, Role.RIGHT), "Parser"),
    )


def _draw_marked(tree: Tree, constituents: list[Constituent], role: Role) -> Html:
    paths = [path for path, _ in nodes(tree)]
    marked = {paths[number] for number, _ in constituents}

    def css_class(path: Path, node: Tree | str) -> str:
        return f"m-{role}" if path in marked else ""

    return draw_tree(tree, css_class, role.value)


VIEW = View(
    "experiment",
    "Treebanks",
    "Experiment",
    "Every fifth tree is held out. Grammars learn from the others, parse those from their words,"
    " and are scored against them.",
    build,
    (TREEBANK,),
    (MOST_SENTENCES, MOST_WORDS, WITH_HEADS, MARKOV_ORDER, LADDER),
    suits=can_be_split,
)
