"""All parses, one a step, with the product written out; or two side by side."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.parsers.outcome import CkyOutcome
from cky.parsers.parse_trees import brackets_only_in, rules_used
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, plain, pseudocode, row, sentence_strip, table, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.numbers import from_log
from cky.support.trees import spans
from cky.support.wording import counted, listed
from cky.views.ambiguity.questions import sentence_question, tree_question
from cky.views.ambiguity.tree_pair import draw_tree_pair
from cky.views.cky.result import result_scene
from cky.views.verdict import counted_parses, verdict, with_start_actions
from cky.weights.semirings import TOTAL

PARSES_PER_PAGE = 50  # parses that All parses lists at once
PRODUCT_FACTORS = 30  # factors that are written out in the product of a parse
LISTED_BRACKETS = 5  # brackets of each tree that a caption names
ADDED_PARSES = 14  # the most parses whose sum is written out, and asked for

FORMULAS = {
    "tree": "P(tree) = the product of P(rule), over the rule at each node",
    "sentence": "P(sentence) = the sum of P(tree), over all its trees",
}

BESIDE = Setting("beside", "Compare with parse (0: none)", 0, bounds=(0, limits.LAST_LISTED_PARSE))
FIRST = Setting("first", "Start from parse", 1, bounds=(1, limits.LAST_LISTED_PARSE))


class RankedParse(NamedTuple):
    number: int  # the best is 1
    value: float
    derivation: Tree  # in the grammar's own symbols
    tree: Tree  # as it is shown: without a treebank grammar's annotations

    @property
    def part(self) -> str:
        return f"parse{self.number}"

    @property
    def value_part(self) -> str:
        return f"value{self.number}"

    @property
    def name(self) -> str:
        return f"parse {self.number}"


def build(inputs: Inputs) -> Scene:
    outcome = CkyOutcome(inputs.grammar, inputs.sentence)
    if not outcome.accepted:
        return with_start_actions(result_scene(outcome, ""), outcome, inputs)
    weight_format = WeightFormat.of(inputs.grammar, inputs[SCORES])
    count = outcome.count or 0

    page = [_ranked_parse(outcome, number) for number in _page_numbers(inputs[FIRST], count)]
    beside = _ranked_parse(outcome, inputs[BESIDE]) if 0 < inputs[BESIDE] <= count else None
    notes = [
        Note(f"There is no parse {number}: the sentence has {counted_parses(count)}.")
        for number in sorted({inputs[BESIDE], inputs[FIRST]})
        if number > count
    ]
    shown = [beside, *page] if beside else page
    stepped = [parse for parse in page if parse.number != inputs[BESIDE]] or page
    panels = [
        Panel("sentence", "Sentence", sentence_strip(outcome.sentence.tokens), Place.TOP),
        Panel("tree", "Tree", share=2.6),
    ]
    drawings = Drawings()
    steps = [_step(outcome, weight_format, parse, beside, drawings) for parse in stepped]
    if inputs.grammar.weights != "none" or len(steps) > 1:  # there is something to rank or choose
        asked = [parse for parse in stepped[1:] if _can_be_asked(outcome, parse)]
        panels.append(_ranking_panel(outcome, weight_format, page, asked))
        steps = [
            step._replace(marks=Marks(current=[parse.part])) for step, parse in zip(steps, stepped)
        ]
        if inputs.grammar.weights == "probability":
            panels.insert(1, Panel("formulas", "Formulas", pseudocode(FORMULAS), Place.TOP))
            panels.insert(2, GrammarPanel(inputs.grammar).panel())
            steps = [
                _with_question(outcome, step, parse) if parse in asked else step
                for step, parse in zip(steps, stepped)
            ]
            steps = [step._replace(line="tree") for step in steps]
        if _has_sum_step(outcome, page):
            steps.append(_sum_step(outcome, page))
    return Scene(
        "All parses",
        panels=panels,
        steps=steps,
        drawings=drawings,
        summary=verdict(outcome, weight_format),
        levels=("parse",),
        notes=notes,
        actions=_next_page_actions(page[-1].number, count),
        trees={parse.name: parse.tree for parse in sorted(shown, key=lambda parse: parse.number)},
    )


def _can_be_asked(outcome: CkyOutcome, parse: RankedParse) -> bool:
    if outcome.grammar.weights != "probability" or not from_log(parse.value):
        return False
    return len(spans(parse.derivation)) <= PRODUCT_FACTORS


def _with_question(outcome: CkyOutcome, step: Step, parse: RankedParse) -> Step:
    """The parse's value stays out of the list until this step."""
    rules = list(rules_used(outcome.grammar, parse.derivation))
    working = plain(_product_caption(outcome, WeightFormat.of(outcome.grammar), parse))
    question = tree_question(parse.number, parse.derivation, rules, from_log(parse.value), working)
    return step._replace(show=[parse.value_part], questions=[question])


def _has_sum_step(outcome: CkyOutcome, page: Sequence[RankedParse]) -> bool:
    if outcome.log_total is None or not from_log(outcome.log_total):
        return False
    return len(page) == outcome.count and 1 < len(page) <= ADDED_PARSES


def _sum_step(outcome: CkyOutcome, page: Sequence[RankedParse]) -> Step:
    """The sum is of plain probabilities, whatever the unit: logs do not add this way."""
    assert outcome.log_total is not None
    written = WeightFormat(TOTAL)
    terms = " + ".join(written(parse.value) for parse in page)
    caption = f"The sentence, by any tree: {terms} = {tint(Role.NEW, written(outcome.log_total))}."
    probabilities = [from_log(parse.value) for parse in page]
    total = from_log(outcome.log_total)
    question = sentence_question(outcome.sentence.tokens, probabilities, total, plain(caption))
    return Step(caption, Marks(new=["total"]), "sentence", show=["total"], questions=[question])


def _next_page_actions(last: int, count: float) -> list[Action]:
    if last >= min(count, limits.LAST_LISTED_PARSE):
        return []
    size = len(_page_numbers(last + 1, count))
    return [Action(f"Next {counted(size, 'parse')}", settings={FIRST.name: last + 1})]


def _page_numbers(first: int, count: float) -> range:
    if first > count:
        first = 1
    last = int(min(first + PARSES_PER_PAGE - 1, count))
    return range(first, last + 1)


def _ranked_parse(outcome: CkyOutcome, number: int) -> RankedParse:
    root = outcome.chart().root
    found = outcome.forest.derivation(root, number - 1)
    assert found, "the number is at most the count of parses"
    derivation = outcome.forest.tree(root, number - 1)
    tree = outcome.restored(derivation) if outcome.grammar.treebank else derivation
    return RankedParse(number, found.value, derivation, tree)


def _step(
    outcome: CkyOutcome,
    weight_format: WeightFormat,
    parse: RankedParse,
    beside: RankedParse | None,
    drawings: Drawings,
) -> Step:
    caption = _product_caption(outcome, weight_format, parse)
    if beside and beside.number != parse.number:
        caption += " " + _difference_caption(beside, parse)
        titles = (_title(weight_format, beside), _title(weight_format, parse))
        drawing = drawings.add(partial(draw_tree_pair, beside.tree, parse.tree, titles))
    else:
        drawing = drawings.add(partial(draw_tree, parse.tree))
    return Step(caption, draw={"tree": drawing}, tree=parse.name)


def _product_caption(outcome: CkyOutcome, weight_format: WeightFormat, parse: RankedParse) -> str:
    if outcome.grammar.weights == "none":
        return f"Parse {parse.number}."
    rules = rules_used(outcome.grammar, parse.derivation)
    factors = [weight_format.rule(rule.weight) for rule in rules]
    if len(factors) > PRODUCT_FACTORS:
        factors = [*factors[: PRODUCT_FACTORS - 1], "…"]
    product = tint(Role.NEW, weight_format(parse.value))
    if len(factors) == 1:
        return f"Parse {parse.number}: {product}, from its one rule."
    return f"Parse {parse.number}: {weight_format.times.join(factors)} = {product}."


def _difference_caption(left: RankedParse, right: RankedParse) -> str:
    only_left = _own_brackets(left.tree, right.tree)
    only_right = _own_brackets(right.tree, left.tree)
    return (
        f"Nodes only in parse {left.number}: {tint(Role.LEFT, only_left)};"
        f" only in parse {right.number}: {tint(Role.RIGHT, only_right)}."
    )


def _own_brackets(tree: Tree, other: Tree) -> str:
    """A bracket that both trees have, but this one more often, is called extra."""
    shared = set(spans(other).values())
    names = [
        f"extra {bracket}" if bracket in shared else bracket
        for bracket in brackets_only_in(tree, other)
    ]
    return listed(names, LISTED_BRACKETS) or "none"


def _title(weight_format: WeightFormat, parse: RankedParse) -> str:
    weight = weight_format(parse.value)
    return f"Parse {parse.number}: {weight}" if weight else f"Parse {parse.number}"


def _ranking_panel(
    outcome: CkyOutcome,
    weight_format: WeightFormat,
    page: Sequence[RankedParse],
    asked: Sequence[RankedParse],
) -> Panel:
    waiting = {parse.number for parse in asked}
    rows = []
    for parse in page:
        later = parse.number in waiting
        value = el("span", weight_format(parse.value), part=parse.value_part, later=later)
        rows.append(row((parse.number, value), parse.part))
    if outcome.log_total is not None:
        total = WeightFormat(TOTAL, weight_format.unit)(outcome.log_total)
        rows.append(row(("All", total), "total", _has_sum_step(outcome, page), kind=".total"))
    heading = "" if outcome.grammar.weights == "none" else weight_format.noun.capitalize()
    title = counted_parses(outcome.count or 0).capitalize()
    if len(page) != outcome.count:
        title += f", {len(page)} listed"
    return Panel("list", title, table(("Parse", heading), rows), share=0.8, fit=False)


ALL_PARSES = View(
    "parses",
    "CKY",
    "All parses",
    "The chart holds every tree at once. Step through them, best first, or set one beside the"
    " others.",
    build,
    PARSING,
    (BESIDE, FIRST, SCORES),
)
