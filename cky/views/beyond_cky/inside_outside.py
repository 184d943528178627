"""The outside pass from the top cell down, and the posteriors as a heat map."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from enum import StrEnum
from functools import partial

from cky import limits
from cky.errors import CkyError
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.packed_forest import PackedForest
from cky.parsers.outcome import CkyOutcome
from cky.parsers.weighted.inside_outside import CycleSolution, InsideOutside, OutsideUpdate
from cky.scene.chart_table import INDICES, LAYOUT, ChartLayout, cell_part
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, join, plain, pseudocode, tint, words
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, Unit, WeightFormat
from cky.support.numbers import clean, show
from cky.support.wording import listed
from cky.views.beyond_cky.outside_questions import OutsideQuestions
from cky.views.cky.result import result_scene
from cky.views.cky.settings import MODE, Mode
from cky.views.suiting import is_short
from cky.views.verdict import counted_parses, with_start_actions
from cky.weights.semirings import BEST, TOTAL, Value


class Combine(StrEnum):
    SUM = "sum"
    MAX = "max"


COMBINE = Setting(
    "combine", "Combine trees by", Combine.SUM, {Combine.SUM: "Sum", Combine.MAX: "Max"}
)
LEVELS = ("rule", "parent")
RULE_LEVEL, PARENT_LEVEL = range(len(LEVELS))
LEGEND = {Role.CURRENT: "parent", Role.LEFT: "sibling", Role.NEW: "gets its outside score"}
CHART_TITLE = (
    "Chart: each entry has its inside score, then its outside score. Grey entries are in no tree."
)
OTHER_STEPS = 3  # the inside scores, the root and the posteriors
TERMS_IN_CAPTION = 5  # the trees whose probabilities the first caption writes out
EXAMPLE_POSTERIOR = 0.55  # the last caption works out the entry whose posterior is nearest


def build(inputs: Inputs) -> Scene:
    outcome = CkyOutcome(inputs.weighted("probability"), inputs.short_sentence)
    if not outcome.accepted:
        return with_start_actions(result_scene(outcome, ""), outcome, inputs)
    return OutsideSceneBuilder(inputs, outcome).build()


def suits(inputs: Inputs) -> bool:
    return inputs.grammar.weights == "probability" and is_short(inputs)


def _checked_forest(chart: Chart) -> PackedForest:
    """The chart's forest, if it has posteriors and is small enough to step through."""
    if math.isinf(chart.value(chart.root) or 0):
        raise CkyError(
            "The sentence's probability is 0 or infinite, so nothing can be divided by it."
            " Normalise the grammar."
        )
    forest = PackedForest.below(chart.root, chart)
    steps = 2 * sum(len(edges) for edges in forest.graph.values())
    limits.check(steps, limits.SCENE_STEPS, "The outside pass", "steps", "Use a shorter sentence.")
    return forest


class OutsideSceneBuilder:
    def __init__(self, inputs: Inputs, outcome: CkyOutcome) -> None:
        self.outcome = outcome
        self.layout = ChartLayout.of(inputs)
        self.summing = inputs[COMBINE] is Combine.SUM
        semiring = TOTAL if self.summing else BEST
        self.weights = WeightFormat(semiring, inputs[SCORES])
        self.chart = outcome.chart(semiring)
        self.root = self.chart.root
        forest = _checked_forest(self.chart)
        self.scores = InsideOutside(forest, self.root, semiring)
        self.outside_steps = list(self.scores.steps())
        self.cycles = [step for step in self.outside_steps if isinstance(step, CycleSolution)]
        self.entry_parts = {
            item: f"e{number}" for number, item in enumerate(forest.graph) if _has_cell(item)
        }
        self.drawings = Drawings()
        self.questions = OutsideQuestions(self.scores, self.layout)

    def build(self) -> Scene:
        mode = Mode.TOTAL if self.summing else Mode.BEST
        root_score = self.weights(self.chart.value(self.root))
        return Scene(
            "Inside and outside",
            self._panels(),
            list(self._steps()),
            self.drawings,
            summary=f"{mode} {self.weights.noun} {root_score}",
            levels=LEVELS,
            legend=LEGEND,
            actions=[
                Action("Step through the inside pass", "cky", settings={MODE.name: mode.value})
            ],
        )

    def _steps(self) -> Iterator[Step]:
        yield Step(
            f"Each entry has its inside score, from CKY. {self._root_score_caption()}",
            Marks(current=self._entries([self.root])),
            line="inside",
        )
        yield self._root_step()
        for step, next_step in itertools.zip_longest(self.outside_steps, self.outside_steps[1:]):
            if isinstance(step, CycleSolution):
                yield self._cycle_step(step)
            elif isinstance(next_step, OutsideUpdate) and next_step.parent == step.parent:
                yield self._update_step(step, RULE_LEVEL)
            else:
                yield self._update_step(step, PARENT_LEVEL)
        example = self._posterior_example()
        yield Step(
            self._posterior_caption(example),
            line="posterior",
            questions=self.questions.on_posterior(example) if self._is_quizzed() else (),
            level=PARENT_LEVEL,
            titles={"chart": f"Chart: the stronger the shade, the {self._shade_meaning()}"},
            draw={"chart": self.drawings.add(partial(self.layout.html, self._posterior_cell))},
        )

    def _is_quizzed(self) -> bool:
        return len(self.outside_steps) + OTHER_STEPS <= limits.QUIZZED_STEPS

    def _shade_meaning(self) -> str:
        if not self.summing:
            return "closer to the best tree"
        return "higher the expected count" if self.cycles else "higher the share"

    def _root_score_caption(self) -> str:
        count = self.outcome.count or 0
        parses = counted_parses(count)
        score = tint(Role.CURRENT, self.weights(self.chart.value(self.root)))
        if count == 1:
            return f"At the top is the {self.weights.noun} of the only parse: {score}."
        terms = [self.weights(value) for _, value in self.outcome.trees(TERMS_IN_CAPTION)]
        if count > TERMS_IN_CAPTION:
            terms.append("…")
        if not self.summing:
            pick = "min" if self.weights.unit == Unit.BITS else "max"
            return f"At the top is the best of {parses}: {pick}({', '.join(terms)}) = {score}."
        if self.weights.unit != Unit.PROBABILITY:
            return f"At the top is the sentence's {self.weights.noun}, over {parses}: {score}."
        return f"At the top is P(sentence), the sum over {parses}: {' + '.join(terms)} = {score}."

    def _root_step(self) -> Step:
        one = self.weights.semiring.one
        root = self.layout.name(self.root)
        if any(self.root in cycle.outside for cycle in self.cycles):
            reason = f"At the top of a tree nothing surrounds {root}, so it starts with"
        else:
            reason = f"Nothing surrounds {root}, so it has"
        return Step(
            f"An outside score is the weight of everything around an entry. {reason}"
            f" {tint(Role.NEW, self.weights(one))}.",
            Marks(new=self._entries([self.root])),
            level=PARENT_LEVEL,
            text=self._outside_texts({self.root: one}),
        )

    def _update_step(self, update: OutsideUpdate, level: int) -> Step:
        parent = update.parent
        marks = Marks(new=self._entry_and_words(update.item))
        if _has_cell(parent):
            marks |= Marks(current=[self.entry_parts[parent], cell_part(parent.start, parent.end)])
        if sibling := _sibling_with_score(update):
            marks |= Marks(left=self._entry_and_words(sibling))
        text = self._outside_texts({update.item: update.new})
        caption = self._update_caption(update)
        questions = []
        if self._is_quizzed():
            questions = self.questions.on_update(update, marks, plain(caption))
        return Step(caption, marks, "outside", level=level, text=text, questions=questions)

    def _update_caption(self, update: OutsideUpdate) -> str:
        weights = self.weights
        name = self.layout.name
        rule = update.edge.rule
        parent_outside = weights(self.scores.outside[update.parent])
        factors = [tint(Role.CURRENT, f"outside {name(update.parent)} {parent_outside}")]
        if rule.weight is not None:
            factors.append(f"rule {rule} {weights.rule(rule.weight)}")
        if sibling := _sibling_with_score(update):
            sibling_inside = weights(self.scores.inside[sibling])
            factors.append(tint(Role.LEFT, f"inside {name(sibling)} {sibling_inside}"))
        caption = (
            f"Outside {tint(Role.NEW, name(update.item))}: {weights.times.join(factors)} ="
            f" {weights(update.candidate)}."
        )
        if update.old is None:
            return caption
        return f"{caption} {self._combination(update)}"

    def _combination(self, update: OutsideUpdate) -> str:
        if self.summing:
            return (
                f"With what it had: {self.weights.sum(update.old, update.candidate, update.new)}."
            )
        old = self.weights(update.old)
        if BEST.beats(update.candidate, update.old):
            return f"That is better than the {old} that it had."
        return f"That is no better than the {old} that it keeps."

    def _cycle_step(self, cycle: CycleSolution) -> Step:
        scores = [
            self.weights.labelled(self.layout.name(item), score)
            for item, score in cycle.outside.items()
        ]
        if len(scores) == 1:
            opening = "This entry can be its own part, so its outside score solves an equation"
        else:
            opening = "These entries form a cycle, so their outside scores are solved together"
        return Step(
            f"{opening}: {tint(Role.NEW, listed(scores, most=5))}.",
            Marks(new=self._entries(cycle.outside)),
            text=self._outside_texts(cycle.outside),
        )

    def _posterior_example(self) -> Item:
        scores = self.scores
        constituents = [item for item in self.entry_parts if isinstance(item.label, str)]
        return min(
            constituents,
            key=lambda item: round(abs(scores.posterior(item) - EXAMPLE_POSTERIOR), 9),
            default=self.root,
        )

    def _posterior_caption(self, example: Item) -> str:
        scores = self.scores
        probability = WeightFormat(scores.semiring)
        arithmetic = (
            f"For {self.layout.name(example)}: {probability(scores.inside[example])}"
            f" × {probability(scores.outside[example])} ÷ {probability(scores.inside[self.root])}"
            f" = {show(clean(scores.posterior(example)), 3)}."
        )
        if self.summing and self.cycles:
            return (
                "The chart now shows inside × outside ÷ P(sentence): how often a tree has the"
                f" entry, on average. A cycle can take that past 1. {arithmetic}"
            )
        if self.summing:
            return (
                "The chart now shows each entry's posterior, inside × outside ÷ P(sentence): its"
                f" share of the trees' probability. {arithmetic}"
            )
        return (
            "The chart now shows inside × outside ÷ best tree: how close the best tree with that"
            f" entry comes to the best of all. {arithmetic}"
        )

    def _entries(self, items: Iterable[Item]) -> list[str]:
        return [self.entry_parts[item] for item in items if _has_cell(item)]

    def _entry_and_words(self, item: Item) -> list[str]:
        return [*self._entries([item]), *words(item.start, item.end)]

    def _outside_part(self, item: Item) -> str:
        return f"{self.entry_parts[item]}o"

    def _outside_texts(self, scores: Mapping[Item, Value]) -> dict[str, str]:
        return {
            self._outside_part(item): self.weights(score, 3)
            for item, score in scores.items()
            if _has_cell(item)
        }

    def _panels(self) -> list[Panel]:
        sentence, chart = self.layout.panels(self._score_cell)
        code = pseudocode(_formulas(self.summing))
        formulas = Panel("formula", "Formulas", code, Place.TOP)
        return [sentence, replace(chart, title=CHART_TITLE), formulas]

    def _items_in_cell(self, i: int, j: int) -> list[Item]:
        return [Item(i, j, label) for label in self.chart.cell(i, j) if not is_word(label)]

    def _score_cell(self, i: int, j: int) -> Html:
        return join([self._score_entry(item) for item in self._items_in_cell(i, j)])

    def _score_entry(self, item: Item) -> Html:
        """The inside score, and room for the outside score if the item is in some tree."""
        label = el("b", item.label)
        inside = el("span.value", self.weights(self.chart.value(item), 3))
        if item not in self.entry_parts:
            return el("span.entry.dim", label, inside)
        width = len(self.weights(self.scores.outside[item], 3))
        outside = el("i.value", "", part=self._outside_part(item), style=f"min-width:{width}ch")
        return el("span.entry", label, inside, outside, part=self.entry_parts[item])

    def _posterior_cell(self, i: int, j: int) -> Html:
        entries = []
        for item in self._items_in_cell(i, j):
            posterior = self.scores.posterior(item)
            value = el("span.value", show(clean(posterior), 3))
            heat = f"--heat:{min(posterior, 1):.2f}"
            entries.append(el("span.entry.heat", el("b", item.label), value, style=heat))
        return join(entries)


def _formulas(summing: bool) -> dict[str, str]:
    combine = "sum" if summing else "best"
    name, whole = ("posterior", "P(sentence)") if summing else ("share", "P(best tree)")
    return {
        "inside": f"inside(A) = {combine} of P(A → B C) × inside(B) × inside(C)",
        "outside": f"outside(B) = {combine} of outside(A) × P(A → B C) × inside(C), and so for C",
        "posterior": f"{name} = inside × outside ÷ {whole}",
    }


def _has_cell(item: Item) -> bool:
    """The chart draws no cell for a span of no words."""
    return item.start < item.end


def _sibling_with_score(update: OutsideUpdate) -> Item | None:
    """A word has no inside score to show."""
    if update.sibling is None or is_word(update.sibling.label):
        return None
    return update.sibling


OUTSIDE = View(
    "outside",
    "Probability",
    "Inside and outside",
    "Inside is the weight of what lies under an entry, outside of what lies around it. Together"
    " they say how likely the entry is.",
    build,
    PARSING,
    (COMBINE, LAYOUT, INDICES, SCORES),
    suits=suits,
)
