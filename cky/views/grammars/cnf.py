"""The conversion to Chomsky normal form, change by change, and one tree restored afterwards."""

import itertools
from collections.abc import Iterator
from enum import StrEnum
from functools import partial

from cky import limits
from cky.grammar.rewrite.change import ChangeKind
from cky.grammar.rewrite.cnf import CnfConversion
from cky.grammar.rewrite.helper_style import HelperNames, HelperSide, HelperStyle
from cky.scene.marks import Role
from cky.scene.markup import Html, pseudocode, side_by_side
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.views.grammars import cnf_captions as captions
from cky.views.grammars.cnf_questions import change_questions
from cky.views.grammars.rule_listing import RuleListing
from cky.views.grammars.tree_pair import NO_TREE, TreePair, tree_pair
from cky.views.suiting import is_short

_USE_THE_COMMAND = "`cky cnf` copes with more."

SIDE = Setting(
    "side",
    "Binarising long rules",
    HelperSide.RIGHT,
    {HelperSide.RIGHT: "Helper on the right", HelperSide.LEFT: "Helper on the left"},
)
NAMES = Setting(
    "names",
    "Names of helper categories",
    HelperNames.DESCRIPTIVE,
    {HelperNames.DESCRIPTIVE: "Like @VP_V", HelperNames.NUMBERED: "Like X1"},
)

CHANGE_LEVEL = 0
PASS_LEVEL = 1


class Pass(StrEnum):
    EMPTY = "empty"
    UNARY = "unary"
    LIFT = "lift"
    BINARIZE = "binarise"
    USELESS = "useless"


PSEUDOCODE: dict[str, str] = {
    Pass.EMPTY: "1. Remove empty rules",
    Pass.UNARY: "2. Remove unary rules",
    Pass.LIFT: "3. Lift words out of long rules",
    Pass.BINARIZE: "4. Binarise long rules",
    Pass.USELESS: "5. Drop useless symbols",
}
PASS_OF = {
    ChangeKind.BINARIZE_EARLY: Pass.EMPTY,
    ChangeKind.NEW_START: Pass.EMPTY,
    ChangeKind.FIND_NULLABLE: Pass.EMPTY,
    ChangeKind.OMIT_NULLABLE: Pass.EMPTY,
    ChangeKind.REMOVE_UNARY: Pass.UNARY,
    ChangeKind.REMOVE_LOOP: Pass.UNARY,
    ChangeKind.LIFT_WORDS: Pass.LIFT,
    ChangeKind.BINARIZE: Pass.BINARIZE,
    ChangeKind.DROP_USELESS: Pass.USELESS,
}


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    subject = "A grammar converted step by step"
    limits.check(len(grammar.rules), limits.STEPPED_CNF_RULES, subject, "rules", _USE_THE_COMMAND)
    conversion = CnfConversion(grammar, HelperStyle(inputs[SIDE], inputs[NAMES]))
    listing = RuleListing(grammar, conversion.changes, _USE_THE_COMMAND)
    drawings = Drawings()
    steps = list(_conversion_steps(conversion, listing))

    notes = []
    trees = {}
    if pair := tree_pair(conversion, inputs.short_sentence):
        trees = {"in CNF": pair.tree, "restored": pair.restored}
        drawing = drawings.add(partial(_draw_trees, pair))
        caption = captions.restoration_caption(pair)
        titles = {"rules": "One tree, after and before"}
        draw = {"rules": drawing}
        steps.append(Step(caption, level=PASS_LEVEL, titles=titles, draw=draw, tree="in CNF"))
    else:
        notes.append(NO_TREE)

    result_text = str(conversion.result)
    return Scene(
        "Chomsky normal form",
        _panels(listing),
        steps,
        drawings,
        levels=("change", "pass"),
        legend={Role.NEW: "added", Role.REJECTED: "removed", Role.CURRENT: "stays"},
        notes=notes,
        actions=[Action("Parse with the result", "cky", {"grammar": result_text})],
        trees=trees,
        files={"cnf.cfg": lambda: result_text},
    )


def suits(inputs: Inputs) -> bool:
    return len(inputs.grammar.rules) <= limits.STEPPED_CNF_RULES and is_short(inputs)


def _panels(listing: RuleListing) -> list[Panel]:
    return [
        Panel("passes", "Passes", pseudocode(PSEUDOCODE), Place.TOP),
        Panel("rules", "The grammar so far", listing.html()),
    ]


def _conversion_steps(conversion: CnfConversion, listing: RuleListing) -> Iterator[Step]:
    weights = conversion.original.weights
    yield Step(captions.OPENING_CAPTION)
    is_quizzed = len(conversion.changes) < limits.QUIZZED_STEPS
    for line, group in itertools.groupby(conversion.changes, lambda change: PASS_OF[change.kind]):
        changes = list(group)
        for change in changes:
            questions = change_questions(change, listing.present, weights) if is_quizzed else ()
            step = listing.step(change, captions.change_caption(change, weights))
            level = PASS_LEVEL if change is changes[-1] else CHANGE_LEVEL
            yield step._replace(line=line, level=level, questions=questions)
    closing = captions.closing_caption(conversion.original, conversion.result)
    yield listing.last_step(closing)._replace(level=PASS_LEVEL)


def _draw_trees(pair: TreePair) -> Html:
    return side_by_side(pair.rewritten_figure("In CNF"), pair.restored_figure())


CNF = View(
    "cnf",
    "Grammar",
    "Chomsky normal form",
    "Any context-free grammar can be rewritten with rules A → B C and A → word only, and an empty"
    " rule for the start symbol if the language has the empty sentence.",
    build,
    PARSING,
    (SIDE, NAMES),
    suits=suits,
)
