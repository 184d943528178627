"""The chain rule with nothing forgotten, and why no text is large enough for it."""

import math

from cky import limits
from cky.errors import CkyError
from cky.scene.markup import sentence_strip
from cky.scene.panel import Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.sequence.ngram_files import tokenize
from cky.sequence.ngrams import END
from cky.sequence.whole_history import exact_factors
from cky.support.numbers import show_log
from cky.views.ngrams.chain_rule import LEGEND, PHRASE, factor_step, factor_table, phrase_words
from cky.views.ngrams.fields import ORDER, SMOOTHING, TEXT, has_table
from cky.views.ngrams.formulas import Formulas

CHAIN = {"chain": "P(w₁…wₙ) = ∏ P(wᵢ | w₁…wᵢ₋₁)"}
OPENING = (
    "The chain rule is exact: multiply the probability of each word, given all the words before"
    " it. <s> marks the start of a sentence, and </s> its end."
)
USE_BIGRAMS = Action("Use bigrams", "chain-rule", settings={SMOOTHING.name: "none", ORDER.name: 2})


def build(inputs: Inputs) -> Scene:
    if has_table(inputs):
        raise CkyError("A table has only bigrams. Paste some sentences in its place.")
    words = phrase_words(inputs)
    if not words:
        raise CkyError("The sentence has no words. Type one or more.")
    limits.check(len(words), limits.STEPPED_WORDS, "A stepped sentence", "words")
    factors = list(exact_factors(inputs.read(TEXT, tokenize), words))
    formulas = Formulas(factor.estimate for factor in factors)
    steps = [Step(OPENING, line="chain")]
    for number, factor in enumerate(factors):
        step = factor_step(number, factor, position=number)
        steps.append(step._replace(line=formulas.line(factor.estimate)))
    log_probability = factors[-1].log_product
    steps.append(Step(_closing(log_probability), line="chain"))
    panels = [
        Panel("sentence", "Sentence", sentence_strip([*words, END], posts=False), Place.TOP),
        Panel("factors", "Word by word", factor_table(factors)),
        formulas.panel(CHAIN),
    ]
    summary = f"probability {show_log(log_probability, 3)}"
    return Scene(
        "The exact chain rule", panels, steps, summary=summary, legend=LEGEND, actions=[USE_BIGRAMS]
    )


def _closing(log_probability: float) -> str:
    if log_probability == -math.inf:
        result = "The text does not have this very sentence, so it gets 0."
    else:
        result = (
            f"Each count cancels the next divisor, which leaves {show_log(log_probability, 3)}:"
            " this very sentence's share of the text."
        )
    return f"{result} Most sentences are new, so n-gram models keep only the last few words."


EXACT_CHAIN = View(
    "exact-chain",
    "N-grams",
    "Exact chain rule",
    "Predict each word from all the words before it, and see the counts run out.",
    build,
    (PHRASE, TEXT),
    suits=lambda inputs: not has_table(inputs),
)
