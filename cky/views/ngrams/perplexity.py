"""The perplexity of each smoothing method on held-out text, and of add-k for a range of k."""

import math
from collections.abc import Sequence

from cky import limits
from cky.errors import CkyError
from cky.scene.marks import Marks, Role
from cky.scene.markup import pseudocode, table, tint
from cky.scene.panel import Panel, Place
from cky.scene.plots import plot
from cky.scene.result_rows import result_row, results_part
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.sequence.language_model import AddKTrial, NgramModel, add_k_trials
from cky.sequence.ngram_files import tokenize
from cky.sequence.smoothing import Smoothing
from cky.support.numbers import clean, show
from cky.views.ngrams.fields import ORDER, SMOOTHING, TEXT, K, has_table, training_counts

HELD_OUT = Field(
    "held_out_text", "Held-out text", file="small-held-out.txt", lines=6, upload=limits.CORPUS_BYTES
)
FORMULA = "Perplexity = 2 to the power H, where H = −(log₂ P₁ + … + log₂ Pₘ) ÷ m bits a word"
PROGRESS_SHARES = 8  # one for each method, and the rest for the trials of k


def build(inputs: Inputs) -> Scene:
    counts = training_counts(inputs)
    if counts.is_excerpt:
        raise CkyError(
            "Perplexity needs every count, and a table is only an excerpt. Paste some training"
            " text in place of the table."
        )
    held_out = counts.ngrams_of_all(tokenize(inputs.text(HELD_OUT)))
    if not held_out:
        raise CkyError(
            "The held-out text has no words. Type some sentences that are not in the training text."
        )
    steps = [Step(_opening(len(held_out), len(counts.unseen(held_out))))]
    rows = []
    for number, (method, name) in enumerate(SMOOTHING.choices.items()):
        if method is Smoothing.ADD_K:
            name += f" with k = {show(inputs[K])}"
        inputs.progress(number / PROGRESS_SHARES, name)
        perplexity = NgramModel(counts, method, inputs[K]).perplexity(held_out)
        part = f"m{number}"
        rows.append(result_row(name, [show(perplexity, 4)], part))
        caption = _method_caption(name, perplexity)
        steps.append(Step(caption, Marks(current=[part]), "perplexity", show=[results_part(part)]))
    trials = add_k_trials(counts, held_out)
    steps.append(_best_k_step(trials))
    methods = table(("Smoothing", "Perplexity"), rows)
    key = f"P₁ … Pₘ are the probabilities of the m = {len(held_out):,} held-out n-grams"
    formula = pseudocode({"perplexity": FORMULA, "key": key})
    panels = [
        Panel("formula", "Formula", formula, Place.TOP, fit=False),
        Panel("methods", "On the held-out text", methods, share=0.7),
        Panel("plot", "Add-k for a range of k", plot({"Add-k": trials}, "log₁₀ k", "Perplexity")),
    ]
    return Scene("Perplexity", panels, steps)


def _opening(ngrams: int, unseen: int) -> str:
    verb = "was" if unseen == 1 else "were"
    return (
        "Perplexity is 1 ÷ the average probability per word (a geometric mean): lower is better."
        f" Of the {ngrams:,} held-out n-grams, {unseen:,} {verb} never seen in training."
    )


def _method_caption(name: str, perplexity: float) -> str:
    if math.isinf(perplexity):
        return f"{name}: one unseen n-gram makes the perplexity {tint(Role.REJECTED, 'infinite')}."
    bits = show(clean(math.log2(perplexity)), 4)
    result = tint(Role.NEW, show(perplexity, 4))
    unit = "bit" if bits == "1" else "bits"
    return f"{name}: {bits} {unit} a word, so the perplexity is 2 to that power, {result}."


def _best_k_step(trials: Sequence[AddKTrial]) -> Step:
    best = min(trials, key=lambda trial: trial.perplexity)
    return Step(
        f"Add-k depends on k. Of the {len(trials)} values in the plot, k = {show(best.k, 3)} does"
        f" best here, with {tint(Role.NEW, show(best.perplexity, 4))}.",
        Marks(current=[f"pt{trials.index(best)}"]),
    )


PERPLEXITY = View(
    "perplexity",
    "N-grams",
    "Perplexity",
    "A language model is judged on text that it has not seen.",
    build,
    (HELD_OUT, TEXT),
    (K, ORDER),
    suits=lambda inputs: not has_table(inputs),
)
