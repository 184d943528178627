"""The conversion to Chomsky normal form, change by change, and one tree restored afterwards."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.grammar.model import Grammar, Rule, Weights, spell
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.cnf import CnfConversion
from cky.grammar.rewrite.helper_style import HelperNames, HelperSide, HelperStyle
from cky.parsers.outcome import CkyOutcome
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, figure, pseudocode, side_by_side
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.support.trees import Path, children_of, fold
from cky.views.grammars import cnf_captions as captions
from cky.views.grammars.cnf_questions import change_questions
from cky.views.suiting import is_short

CNF_CANDIDATE_TREES = 20  # unweighted trees among which the CNF view picks the smallest
NARROW_LISTING = 34  # ems
WIDE_LISTING = 54
MANY_RULES = 25  # a grammar of more rules gets the wide listing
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


class RuleListing:
    """Every rule that the grammar has at some time, under its left side. Each is a part."""

    def __init__(self, conversion: CnfConversion) -> None:
        self._parts: dict[Rule, str] = {}
        self._lines: dict[str, list[Html]] = defaultdict(list)
        is_large = len(conversion.original.rules) > MANY_RULES
        self._across = WIDE_LISTING if is_large else NARROW_LISTING
        for rule in conversion.original.rules:
            self._add(rule, later=False)
        for change in conversion.changes:
            for added in change.added:
                self._add(added.rule, later=True)

    def _add(self, rule: Rule, later: bool) -> None:
        if rule in self._parts:
            return
        count = len(self._parts)
        limits.check(
            count,
            limits.STEPPED_CNF_LISTED_RULES,
            "The stepped conversion",
            "rules",
            _USE_THE_COMMAND,
        )
        part = f"r{count}"
        self._parts[rule] = part
        content = [spell(rule.rhs)]
        if rule.weight is not None:
            working = el("small.working", "", part=_working_part(part))
            content += [working, el("small", captions.show_weight(rule.weight))]
        self._lines[rule.lhs].append(el("span.side-of-rule", content, part=part, later=later))

    def parts(self, rules: list[Rule]) -> list[str]:
        return [self._parts[rule] for rule in rules]

    def workings(self, change: Change, weights: Weights) -> dict[str, str]:
        """The arithmetic that stands before each new weight, while its rule is marked as new."""
        texts = {}
        for added in change.added:
            if added.rule.weight is not None:
                arithmetic = captions.weight_arithmetic(added, weights)
                texts[_working_part(self._parts[added.rule])] = arithmetic and f"{arithmetic} ="
        return texts

    def html(self) -> Html:
        """The listing keeps room for all its lines, so its scale stays as rules come and go."""
        lines = [
            el("div.category", el("b", f"{lhs} →"), el("div", right_sides))
            for lhs, right_sides in self._lines.items()
        ]
        room = f"--across:{self._across}em;--categories:{len(lines)}"
        return el("div.listing.flow", lines, style=room)


def _working_part(rule_part: str) -> str:
    return f"{rule_part}w"


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    subject = "A grammar converted step by step"
    limits.check(len(grammar.rules), limits.STEPPED_CNF_RULES, subject, "rules", _USE_THE_COMMAND)
    conversion = CnfConversion(grammar, HelperStyle(inputs[SIDE], inputs[NAMES]))
    listing = RuleListing(conversion)
    drawings = Drawings()
    steps = list(_conversion_steps(conversion, listing))

    notes = []
    trees = {}
    before = CkyOutcome(grammar, inputs.short_sentence)
    after = CkyOutcome(conversion.result, inputs.short_sentence)
    if after.first:
        tree = _example_tree(conversion, after)
        restored = conversion.restore(tree)
        tree = _with_words(tree, inputs.short_sentence.tokens)
        restored = _with_words(restored, inputs.short_sentence.tokens)
        trees = {"in CNF": tree, "restored": restored}
        drawing = drawings.add(partial(_draw_trees, tree, restored, grammar))
        caption = captions.restoration_caption(before, after, tree, restored)
        titles = {"rules": "One tree, after and before"}
        draw = {"rules": drawing}
        steps.append(Step(caption, level=PASS_LEVEL, titles=titles, draw=draw, tree="in CNF"))
    else:
        notes.append(Note("Type a sentence that parses, to see its tree before and after."))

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
    """A removed rule is marked for one step, and hidden by the next."""
    weights = conversion.original.weights
    yield Step(captions.OPENING_CAPTION)
    present = set(conversion.original.rules)
    is_quizzed = len(conversion.changes) < limits.QUIZZED_STEPS
    just_removed: list[str] = []
    for line, group in itertools.groupby(conversion.changes, lambda change: PASS_OF[change.kind]):
        changes = list(group)
        for change in changes:
            kept, new, removed, merged = _sorted_rules(change, present)
            marks = Marks(
                current=listing.parts(kept), new=listing.parts(new), rejected=listing.parts(removed)
            )
            yield Step(
                captions.change_caption(change, weights),
                marks,
                line,
                show=marks.new,
                hide=just_removed + listing.parts(merged),
                text=listing.workings(change, weights),
                level=PASS_LEVEL if change is changes[-1] else CHANGE_LEVEL,
                questions=change_questions(change, present, weights) if is_quizzed else (),
            )
            present.difference_update(removed, merged)
            present.update(new)
            just_removed = list(marks.rejected)
    yield Step(
        captions.closing_caption(conversion.original, conversion.result),
        hide=just_removed,
        level=PASS_LEVEL,
    )


class _SortedRules(NamedTuple):
    kept: list[Rule]  # there before and after, with the same weight
    new: list[Rule]
    removed: list[Rule]
    merged: list[Rule]  # their weight has gone into a new rule


def _sorted_rules(change: Change, present: set[Rule]) -> _SortedRules:
    """The change's rules by what becomes of them in a listing that has the `present` ones."""
    resulting = dict.fromkeys(change.resulting_rules)
    merged = [added.merged_with for added in change.added if added.merged_with]
    return _SortedRules(
        kept=[rule for rule in resulting if rule in present],
        new=[rule for rule in resulting if rule not in present],
        removed=[rule for rule in change.removed if rule not in resulting],
        merged=[rule for rule in merged if rule not in resulting],
    )


def _example_tree(conversion: CnfConversion, outcome: CkyOutcome) -> Tree:
    """The best tree or, without weights, the one that is smallest in the original rules."""
    count = CNF_CANDIDATE_TREES if conversion.result.weights == "none" else 1
    candidates = [tree for tree, _ in itertools.islice(outcome.derivations(), count)]
    return min(candidates, key=conversion.restored_size)


def _with_words(tree: Tree, tokens: tuple[str, ...]) -> Tree:
    """The tree over the words as typed, where a treebank grammar has their shape classes."""
    words = iter(tokens)

    def copy(node: Tree | str, children: list[Tree | str]) -> Tree | str:
        return next(words) if isinstance(node, str) else Tree(node.label(), children)

    return fold(tree, children_of, copy)


def _draw_trees(tree: Tree, restored: Tree, original: Grammar) -> Html:
    original_categories = set(original.categories)

    def mark_helper(path: Path, node: Tree | str) -> str:
        is_helper = isinstance(node, Tree) and node.label() not in original_categories
        return "m-new" if is_helper else ""

    in_cnf = figure(draw_tree(tree, mark_helper), "In CNF")
    in_original = figure(draw_tree(restored), "In the original rules")
    return side_by_side(in_cnf, in_original)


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
