"""Add-one smoothing in its simplest case: single words, with no context."""

from functools import partial

from cky.errors import CkyError
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.panel import Panel
from cky.scene.result_rows import results_part
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.sequence.language_model import NgramModel
from cky.sequence.ngram_files import read_counts
from cky.sequence.ngrams import NgramCounts
from cky.sequence.smoothing import Smoothing
from cky.support.numbers import clean, show
from cky.support.wording import counted
from cky.views.ngrams.fields import TEXT, has_table
from cky.views.ngrams.formulas import arithmetic, conditional, formula_panel
from cky.views.ngrams.questions import probability_question

SHOWN_UNIGRAMS = 7  # rows of the table: the most frequent words, and the rarest

FORMULAS = {
    "plain": "unsmoothed P = c ÷ N",
    "add-one": "add-one P = (c + 1) ÷ (N + V)",
    "adjusted": "adjusted count = P × N",
}
KEY = {"c": "count of the word", "N": "count of all tokens", "V": "size of the vocabulary"}


def build(inputs: Inputs) -> Scene:
    if has_table(inputs):
        raise CkyError("A table has only bigrams. Paste some sentences in its place.")
    counts = inputs.read(TEXT, partial(read_counts, order=1))
    *frequent, rarest = counts.vocabulary
    words = [*frequent[: SHOWN_UNIGRAMS - 1], rarest]
    model = NgramModel(counts, Smoothing.ADD_K, k=1)
    steps = [Step(_opening(counts), line="plain")]
    steps += [_word_step(model, word, f"u{number}") for number, word in enumerate(words)]
    rows = [_row(model, word, f"u{number}") for number, word in enumerate(words)]
    title = "Words"
    if len(words) < counts.vocabulary_size:
        title += f": {len(words)} of the {counts.vocabulary_size:,}"
    header = ("Word", "c", "c ÷ N", "Add-one", "Adjusted")
    panels = [Panel("words", title, table(header, rows)), formula_panel(FORMULAS, KEY)]
    return Scene("Add-one for unigrams", panels, steps)


def _opening(counts: NgramCounts) -> str:
    return (
        f"The text has N = {counted(counts.totals[()], 'token')}, with </s> for each sentence's"
        f" end. The vocabulary has V = {counts.vocabulary_size:,} words, with <unk> for any new"
        " one. Adding 1 to each count adds V to the total."
    )


def _word_step(model: NgramModel, word: str, part: str) -> Step:
    caption = (
        f"{tint(Role.CURRENT, conditional((), word))} = {arithmetic(model.estimate((), word))}."
        f" It is as if its count were {_rounded(model.adjusted_count((), word))}, and not"
        f" {model.counts.count((), word):,}."
    )
    questions = [probability_question(model, (), word)]
    marks = Marks(current=[part])
    return Step(caption, marks, "add-one", show=[results_part(part)], questions=questions)


def _row(model: NgramModel, word: str, part: str) -> Html:
    unsmoothed = NgramModel(model.counts, Smoothing.NONE).probability((), word)
    results = [
        el("span", _rounded(value), part=results_part(part), later=True)
        for value in (model.probability((), word), model.adjusted_count((), word))
    ]
    return row([word, model.counts.count((), word), _rounded(unsmoothed), *results], part)


def _rounded(value: float) -> str:
    return show(clean(value), 3)


UNIGRAMS = View(
    "unigrams",
    "N-grams",
    "Add-one for unigrams",
    "Add 1 to the count of every word, so that none has probability 0.",
    build,
    (TEXT,),
    suits=lambda inputs: not has_table(inputs),
)
