"""A feature grammar expanded into plain rules, one typed rule at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial

from nltk import Tree

from cky import limits
from cky.grammar.agreement.copying import Copying, copyings
from cky.grammar.agreement.expansion import FeatureExpansion
from cky.parsers.outcome import CkyOutcome
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, paragraphs, pseudocode
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Note, Scene, Table
from cky.scene.step import Step, row_part
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.support.trees import with_leaves
from cky.views.features import captions, drawing
from cky.views.features.questions import combination_questions, copy_questions
from cky.views.suiting import is_short
from cky.views.verdict import counted_parses, main_reasons, no_parse_reasons

FEW_CATEGORIES = 16  # so many are shown whole; more get a share of the room
RULE_LEVEL = 1
PSEUDOCODE = {
    "words": "keep the rules for words",
    "each": "for each other rule:",
    "try": "  combine kinds of children",
    "copy": "  copy it where none clash",
    "start": "keep one start symbol",
}
HOW_TO_READ = (
    "N[NUM=pl] is an N whose feature NUM has the value pl. V[+AUX] has AUX, and V[-AUX] has not.",
    "?n is a variable. It has one value throughout a rule, which makes the children agree.",
    "A feature that is left out fits any value.",
    "S/NP is an S with an NP missing inside it. It does not fit where a whole S is needed.",
)


class ExpansionSteps:
    def __init__(self, expansion: FeatureExpansion, drawings: Drawings) -> None:
        self.expansion = expansion
        self.drawings = drawings
        self.parts = drawing.category_parts(expansion)
        self.seen: dict[str, None] = {}  # the labels that have been shown, in order
        self.steps = [Step(captions.OPENING, level=RULE_LEVEL)]
        for copying in copyings(expansion):
            if copying.choices:
                self._add_combinations(copying)
            self._add_copies(copying)
        if len(expansion.plain.roots) > 1:
            self._add_start_symbol()

    def _reveal(self, labels: Iterable[str]) -> list[str]:
        """The parts of those labels that have not been shown yet."""
        unseen = dict.fromkeys(label for label in labels if label not in self.seen)
        self.seen |= unseen
        return self._parts_of(unseen)

    def _parts_of(self, labels: Iterable[str]) -> list[str]:
        return [self.parts[label] for label in labels if label in self.parts]

    def _add_combinations(self, copying: Copying) -> None:
        rule = self.expansion.typed[copying.numbers[0]]
        labels = [label for choice in copying.choices for label in choice]
        unseen = self._reveal(labels)
        step = Step(
            captions.combinations(rule, copying, bool(unseen)),
            Marks(current=self._parts_of(labels), lit=_typed_parts(copying)),
            "try",
            show=unseen,
            titles={"copies": f"Typed rule: {rule}"},
            draw={"copies": self.drawings.add(partial(drawing.combinations, copying))},
            questions=combination_questions(rule, copying),
        )
        self.steps.append(step)

    def _add_copies(self, copying: Copying) -> None:
        rule = self.expansion.typed[copying.numbers[0]]
        built = self._reveal(copy.lhs for copy in copying.copies)
        if copying.choices:
            caption = captions.copies(copying)
            line = "copy"
            title = f"Typed rule: {rule}"
            name = str(rule.without_features(keeps_slashes=True))
            draw = partial(drawing.copies, self.expansion, copying)
        else:
            caption = captions.word_rules(rule, copying)
            line = "words"
            name = f"{rule.lhs.name} → words" if rule.rhs else str(rule)
            title = f"Typed rules: {name}"
            draw = partial(drawing.rule_list, copying.copies)
        step = Step(
            caption,
            Marks(current=[row_part(len(self.steps))], new=built, lit=_typed_parts(copying)),
            line,
            show=built,
            titles={"copies": title},
            draw={"copies": self.drawings.add(draw)},
            row=(name, len(copying.new), copying.total),
            level=RULE_LEVEL,
            questions=copy_questions(rule, copying) if copying.choices else (),
        )
        self.steps.append(step)

    def _add_start_symbol(self) -> None:
        plain, before = self.expansion.plain, len(self.expansion.origins)
        rules = [rule for rule in plain.rules if rule.lhs == plain.start]
        step = Step(
            captions.start_symbol(self.expansion, before),
            Marks(current=[row_part(len(self.steps)), *self._parts_of(plain.roots)]),
            "start",
            titles={"copies": f"Start symbol: {plain.start}"},
            draw={"copies": self.drawings.add(partial(drawing.rule_list, rules))},
            row=(f"start: {plain.start}", len(plain.rules) - before, len(plain.rules)),
            level=RULE_LEVEL,
        )
        self.steps.append(step)


def _typed_parts(copying: Copying) -> list[str]:
    return [drawing.typed_part(k) for k in copying.numbers if k < limits.SHOWN_GRAMMAR_RULES]


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    drawings = Drawings()
    outcome = CkyOutcome(grammar, inputs.short_sentence)
    trees = {}
    if outcome.first:
        trees["tree"] = with_leaves(outcome.first[0], outcome.sentence.tokens)
    reasons = no_parse_reasons(outcome) if outcome.sentence.words and not trees else []
    sentence_steps = list(_sentence_steps(outcome, trees, reasons, drawings))
    expansion = grammar.features
    if not expansion:
        steps = [Step(captions.NO_FEATURES), *sentence_steps]
        return Scene(EXPANSION.title, [_copies_panel()], steps, drawings, trees=trees)

    subject, mend = "A feature grammar expanded step by step", "The parsers take larger ones."
    limits.check(len(expansion.typed), limits.STEPPED_FEATURE_RULES, subject, "rules", mend)
    told = ExpansionSteps(expansion, drawings)
    closing = Step(
        captions.closing(expansion),
        titles={"copies": "The plain grammar"},
        draw={"copies": drawings.add(partial(drawing.rule_list, grammar.rules))},
        level=RULE_LEVEL,
    )
    names = dict.fromkeys(expansion.categories[label].name for label in told.seen)
    return Scene(
        EXPANSION.title,
        _panels(expansion, names),
        [*told.steps, closing, *sentence_steps],
        drawings,
        levels=("step", "rule"),
        legend={Role.CURRENT: "in use", Role.NEW: "new"},
        stacked=True,
        notes=[Note(reason, "warning") for reason in main_reasons(outcome, reasons)],
        actions=[Action("Parse with CKY", "cky")],
        trees=trees,
        tables={"copies": partial(_table_of_copies, expansion)},
        files={"expanded.cfg": lambda: str(grammar)},
    )


def _sentence_steps(
    outcome: CkyOutcome, trees: dict[str, Tree], reasons: list[str], drawings: Drawings
) -> Iterator[Step]:
    if trees:
        count = counted_parses(outcome.known_count) if outcome.known_count else "a parse"
        yield Step(
            f"With the plain rules the sentence has {count}. A label shows any values that its"
            " phrase passes up.",
            titles={"copies": "A tree of the sentence"},
            draw={"copies": drawings.add(lambda: el("div.shrink", draw_tree(trees["tree"])))},
            tree="tree",
            level=RULE_LEVEL,
        )
    elif reasons:
        yield Step(
            f"With the plain rules the sentence has no parse. {reasons[0]}",
            titles={"copies": "Why no parse?"},
            draw={"copies": drawings.add(partial(paragraphs, reasons))},
            level=RULE_LEVEL,
        )


def _copies_panel() -> Panel:
    return Panel("copies", "How to read features", paragraphs(HOW_TO_READ), fit=False)


def _panels(expansion: FeatureExpansion, names: Iterable[str]) -> list[Panel]:
    built = drawing.categories(expansion, names)
    share = 0 if len(expansion.categories) <= FEW_CATEGORIES else 0.4
    return [
        _copies_panel(),
        Panel("categories", "Categories built so far", built, share=share, fit=False),
        replace(Panel.log("Running count", ("Rule", "Adds", "Total")), place=Place.SIDE),
        Panel("code", "Pseudocode", pseudocode(PSEUDOCODE), Place.SIDE, share=0, fit=False),
        Panel("grammar", "Grammar", drawing.typed_rules(expansion), Place.SIDE, fit=False),
    ]


def _table_of_copies(expansion: FeatureExpansion) -> Table:
    pairs = zip(expansion.typed, expansion.copies)
    rows = [(str(rule), str(copy)) for rule, copies in pairs for copy in copies]
    return Table(("Typed rule", "Copy"), rows)


def suits(inputs: Inputs) -> bool:
    expansion = inputs.grammar.features
    return bool(expansion and len(expansion.typed) <= limits.STEPPED_FEATURE_RULES) and is_short(
        inputs
    )


EXPANSION = View(
    "feature-expansion",
    "Grammar",
    "Feature grammar",
    "A feature grammar says once that two phrases agree. A context-free grammar needs a copy of the"
    " rule for each way in which they can.",
    build,
    PARSING,
    suits=suits,
)
