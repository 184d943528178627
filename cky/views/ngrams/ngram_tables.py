"""A corner of the n-gram table: counts, probabilities, and what smoothing does to them."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, cell, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Scene, Table
from cky.scene.step import Step
from cky.scene.tables import frame_of, grid
from cky.scene.view import Inputs, View
from cky.sequence.language_model import NgramModel
from cky.sequence.ngrams import (
    Context,
    Ngram,
    NgramCounts,
    frequent_contexts,
    frequent_followers,
    likeliest_repeated,
)
from cky.sequence.smoothing import Estimate, Smoothing, good_turing_table
from cky.support.numbers import clean, show
from cky.support.wording import counted, quoted
from cky.views.ngrams.fields import ORDER, SMOOTHING, TEXT, K, training_counts
from cky.views.ngrams.formulas import Formulas, arithmetic, conditional, ngram_name
from cky.views.ngrams.good_turing import good_turing_steps
from cky.views.ngrams.questions import probability_question

NGRAM_TABLE_SIDE = 8  # rows and columns shown of the n-gram counts of a text
NGRAM_EXCERPT_SIDE = 30  # rows and columns shown of a typed table of bigram counts

DISCOUNT_FORMULAS = {"adjusted": "adjusted count = P × N", "discount": "discount = adjusted ÷ c"}


class Axes(NamedTuple):
    """The rows and columns that are shown."""

    contexts: Sequence[Context]
    words: Sequence[str]
    description: str

    def ngrams(self) -> list[Ngram]:
        return [(context, word) for context in self.contexts for word in self.words]

    def part(self, ngram: Ngram) -> str:
        context, word = ngram
        return f"g{self.contexts.index(context)}_{self.words.index(word)}"


class Quantity(NamedTuple):
    """What the cells of a table hold. A cell whose value is None stays empty."""

    name: str
    value: Callable[[Context, str], float | None]
    digits: int

    def text(self, context: Context, word: str) -> str:
        value = self.value(context, word)
        if value is None:
            return ""
        return show(round(value) if value >= 100 else clean(value), self.digits)


class Slide(NamedTuple):
    """A caption, with the quantity that the table turns to; with None, the table stays."""

    quantity: Quantity | None
    caption: str
    worked_out: Sequence[Ngram] = ()
    unseen: Sequence[Ngram] = ()
    model: NgramModel | None = None  # whose estimates of these n-grams the caption works out
    line: str = ""  # the lit formula, if it is no estimate's

    def estimates(self) -> list[Estimate]:
        if self.model is None:
            return []
        return [self.model.estimate(*ngram) for ngram in (*self.worked_out, *self.unseen)]


def build(inputs: Inputs) -> Scene:
    counts = training_counts(inputs)
    model = NgramModel(counts, inputs[SMOOTHING], inputs[K])
    axes = _axes(counts)
    example = _example(model, axes)
    unseen = counts.unseen(axes.ngrams())
    drawings = Drawings()
    slides = list(_unsmoothed_slides(counts, example, unseen, len(axes.ngrams())))
    smoothed = []
    if model.method is not Smoothing.NONE:
        smoothed = [_smoothed_slide(model, example, unseen), *_discount_slides(model, example)]
    formulas = Formulas(estimate for slide in slides + smoothed for estimate in slide.estimates())
    steps = [_step(slide, axes, drawings, formulas) for slide in slides]
    legend = {Role.CURRENT: "worked out below", Role.REJECTED: "never seen"}
    if model.method is Smoothing.GOOD_TURING:
        steps += good_turing_steps(counts, counts.count(*example), drawings)
        legend[Role.RIGHT] = "the next count"
    steps += [_step(slide, axes, drawings, formulas) for slide in smoothed]
    quantities = [slide.quantity for slide in slides + smoothed if slide.quantity]
    return Scene(
        "N-gram tables",
        [Panel("table", "Table"), formulas.panel(after=DISCOUNT_FORMULAS if smoothed else {})],
        steps,
        drawings,
        legend=legend,
        tables={quantity.name: partial(_export, quantity, axes) for quantity in quantities},
    )


def _example(model: NgramModel, axes: Axes) -> Ngram:
    """The cell that captions work out. For Good-Turing, one whose count it lowers, if any."""
    counts = model.counts
    candidates = axes.ngrams()
    if model.method is Smoothing.GOOD_TURING:
        lowered = [entry.c for entry in good_turing_table(counts) if entry.is_discounted]
        candidates = [
            ngram for ngram in candidates if counts.count(*ngram) in lowered
        ] or candidates
    return likeliest_repeated(counts, candidates)


def _axes(counts: NgramCounts) -> Axes:
    description = "rows are contexts, and columns the next word"
    if counts.is_excerpt:
        contexts = counts.contexts()[:NGRAM_EXCERPT_SIDE]
        if max(len(counts.contexts()), len(counts.vocabulary)) > NGRAM_EXCERPT_SIDE:
            description += f" (at most the first {NGRAM_EXCERPT_SIDE} of each)"
        return Axes(contexts, counts.vocabulary[:NGRAM_EXCERPT_SIDE], description)
    contexts = frequent_contexts(counts, NGRAM_TABLE_SIDE)
    words = frequent_followers(counts, contexts, NGRAM_TABLE_SIDE)
    return Axes(contexts, words, f"{description} (the most frequent of each)")


def _unsmoothed_slides(
    counts: NgramCounts, example: Ngram, unseen: Sequence[Ngram], cells: int
) -> Iterator[Slide]:
    yield Slide(
        Quantity("counts", counts.count, digits=6),
        f"Counts: how often the column's word follows the row's. {_tinted_words(example)} occurs"
        f" {counted(counts.count(*example), 'time')}.",
        [example],
    )
    model = NgramModel(counts, Smoothing.NONE)
    yield Slide(
        Quantity("probabilities", model.probability, digits=2),
        f"Probabilities: divide by how often the row's context occurs in all."
        f" {_equation(model, example, Role.CURRENT)}",
        [example],
        model=model,
    )
    if unseen:
        share = f"{len(unseen)} of the {counted(cells, ngram_name(counts))} here"
        verb = "was" if len(unseen) == 1 else "were"
        caption = (
            f"The zero problem: {tint(Role.REJECTED, share)} {verb} never seen. Any sentence with"
            f" an unseen {ngram_name(counts)} gets probability 0."
        )
        yield Slide(None, caption, unseen=unseen)


def _smoothed_slide(model: NgramModel, example: Ngram, unseen: Sequence[Ngram]) -> Slide:
    is_add_one = model.method is Smoothing.ADD_K and model.k == 1
    name = "Add-one" if is_add_one else SMOOTHING.choices[model.method]
    others = [ngram for ngram in unseen if ngram != example]
    in_same_row = [ngram for ngram in others if ngram[0] == example[0]]
    unseen = (in_same_row or others)[:1]
    equations = [_equation(model, example, Role.CURRENT)]
    equations += [_equation(model, ngram, Role.REJECTED) for ngram in unseen]
    quantity = Quantity("smoothed probabilities", model.probability, digits=2)
    vocabulary = f"The vocabulary has V = {model.counts.vocabulary_size:,} words."
    return Slide(quantity, f"{name}: {' '.join(equations)} {vocabulary}", [example], unseen, model)


def _discount_slides(model: NgramModel, example: Ngram) -> Iterator[Slide]:
    context, word = example
    count = model.counts.count(context, word)
    total = model.counts.totals[context]
    probability = show(clean(model.probability(context, word)), 5)
    adjusted = show(clean(model.adjusted_count(context, word)), 4)
    yield Slide(
        Quantity("adjusted counts", model.adjusted_count, digits=3),
        "Adjusted counts: the smoothed probability times the count of the row's context. For"
        f" {_tinted_words(example)}: {probability} × {total} = {adjusted}, where the count was"
        f" {count}.",
        [example],
        line="adjusted",
    )
    discount = model.discount(context, word)
    if discount is None:
        outcome = "was never seen, so it has no discount."
    else:
        quotient = f"{adjusted} ÷ {count} = {show(clean(discount), 3)}"
        outcome = _discount_outcome(model, quotient, clean(discount))
    yield Slide(
        Quantity("discounts", model.discount, digits=2),
        f"Discounts: adjusted count ÷ count. {_tinted_words(example)} {outcome}",
        [example],
        line="discount",
    )


def _discount_outcome(model: NgramModel, quotient: str, discount: float) -> str:
    if discount == 1:
        return f"keeps all of its count: {quotient}."
    if discount > 1:
        return f"gets {quotient} times its count, as add-k lifts any probability below 1 ÷ V."
    if model.method is Smoothing.ADD_K:
        heirs = "the words whose probability in this row was below 1 ÷ V, such as unseen ones"
    else:
        heirs = "the words never seen in this row"
    return f"keeps {quotient} of its count. The rest has gone to {heirs}."


def _tinted_words(ngram: Ngram) -> str:
    context, word = ngram
    return tint(Role.CURRENT, quoted(" ".join((*context, word))))


def _equation(model: NgramModel, ngram: Ngram, role: Role) -> str:
    return f"{tint(role, conditional(*ngram))} = {arithmetic(model.estimate(*ngram))}."


def _step(slide: Slide, axes: Axes, drawings: Drawings, formulas: Formulas) -> Step:
    marks = Marks(
        current=[axes.part(ngram) for ngram in slide.worked_out],
        rejected=[axes.part(ngram) for ngram in slide.unseen],
    )
    if slide.quantity is None:
        return Step(slide.caption, marks)
    drawing = drawings.add(partial(_heat_map, slide.quantity, axes), map(axes.part, axes.ngrams()))
    title = f"{slide.quantity.name.capitalize()}: {axes.description}"
    step = Step(slide.caption, marks, slide.line, draw={"table": drawing}, titles={"table": title})
    if slide.model is None:
        return step
    questions = [
        probability_question(slide.model, *ngram) for ngram in (*slide.worked_out, *slide.unseen)
    ]
    return step._replace(line=formulas.line(slide.estimates()[0]), questions=questions)


def _heat_map(quantity: Quantity, axes: Axes) -> Html:
    values = {ngram: quantity.value(*ngram) or 0 for ngram in axes.ngrams()}
    highest = max(values.values()) or 1

    def heat_cell(ngram: Ngram) -> Html:
        heat = math.sqrt(values[ngram] / highest)
        return cell(quantity.text(*ngram) or "–", part=axes.part(ngram), heat=heat)

    cells = [[heat_cell((context, word)) for word in axes.words] for context in axes.contexts]
    headings = [" ".join(context) for context in axes.contexts]
    return grid(frame_of(cells, headings, axes.words))


def _export(quantity: Quantity, axes: Axes) -> Table:
    rows = [
        (" ".join(context), *(quantity.text(context, word) for word in axes.words))
        for context in axes.contexts
    ]
    return Table(("", *axes.words), rows)


NGRAM_TABLES = View(
    "ngram-tables",
    "N-grams",
    "Counts and smoothing",
    "Count which word follows which, divide, and then take a little from the seen for the unseen.",
    build,
    (TEXT,),
    (SMOOTHING, K, ORDER),
)
