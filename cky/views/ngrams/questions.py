"""Questions on n-grams: one probability, and the product of a sentence's factors."""

import math
from collections.abc import Sequence

from cky.scene.question import GiveNumber, Question
from cky.sequence.language_model import Factor, NgramModel
from cky.sequence.ngrams import Context
from cky.sequence.slips import Slip, slips
from cky.sequence.smoothing import Estimate, Smoothing
from cky.support.numbers import clean, show, show_log
from cky.support.wording import counted, quoted
from cky.views.ngrams.fields import SMOOTHING
from cky.views.ngrams.formulas import SYMBOLS, arithmetic, conditional

SMALLEST_LOG_ASKED = -600  # a smaller product is too close to what a float can hold

SLIPS = {
    Slip.UPSIDE_DOWN: "That is upside down: the count of the context goes below the line.",
    Slip.OVER_VOCABULARY: "Divide by the count of the context, not by the size of the vocabulary.",
    Slip.UNSMOOTHED: "That is c ÷ N, with no smoothing.",
    Slip.SAME_TOTAL: "Every word's count grows by k, so the total grows too, by k × V.",
    Slip.ONE_WORD_ADDED: "All V words get k more, so the total grows by k × V, not by k.",
}


def probability_question(model: NgramModel, context: Context, word: str) -> Question:
    estimate = model.estimate(context, word)
    name = conditional(context, word)
    mistakes = [(value, SLIPS[slip]) for slip, value in slips(model, context, word).items()]
    working = f"{estimate.in_symbols} = " if estimate.formula else ""
    return Question(
        f"{_givens(model, context, word, estimate)} With {_method(model)}, what is {name}?",
        GiveNumber(estimate.probability, mistakes),
        f"{name} = {working}{arithmetic(estimate)}.",
        hints=[f"It is {estimate.in_symbols}."] if estimate.formula else [],
    )


def product_questions(
    model: NgramModel, words: Sequence[str], factors: Sequence[Factor]
) -> list[Question]:
    """The sentence's probability; no question if it is plain before the last factor, or tiny."""
    *earlier, last = factors
    if not earlier or earlier[-1].log_product < SMALLEST_LOG_ASKED:
        return []
    so_far = show_log(earlier[-1].log_product, 5)
    factor = show(clean(last.estimate.probability), 5)
    prompt = (
        f"In {quoted(' '.join(words))}, the factors before {conditional(last.context, last.word)}"
        f" multiply to {so_far}. {_givens(model, last.context, last.word, last.estimate)}"
        f" With {_method(model)}, what is the probability of the sentence?"
    )
    mistakes = []
    if last.estimate.probability < 0.9:
        mistakes.append((math.exp(earlier[-1].log_product), "That leaves out the last factor."))
    explanation = f"Multiply: {so_far} × {factor} = {show_log(last.log_product, 3)}."
    answer = GiveNumber(math.exp(last.log_product), mistakes)
    return [
        Question(prompt, answer, explanation, hints=["Work out the last factor, and multiply."])
    ]


def _method(model: NgramModel) -> str:
    if model.method is Smoothing.NONE:
        return "no smoothing"
    if model.method is Smoothing.ADD_K:
        return "add-one smoothing" if model.k == 1 else f"add-k smoothing and k = {show(model.k)}"
    return f"{SMOOTHING.choices[model.method]} smoothing"


def _givens(model: NgramModel, context: Context, word: str, estimate: Estimate) -> str:
    """The counts; and for the harder methods, their formula with its other numbers."""
    counts = model.counts
    ngram = quoted(" ".join((*context, word)))
    text = f"{ngram} occurs {counted(counts.count(context, word), 'time')}"
    if context:
        text += f", and {quoted(' '.join(context))} {counted(counts.totals[context], 'time')}."
    else:
        text += f" among {counted(counts.totals[context], 'token')}."
    if model.method is Smoothing.NONE:
        return text
    if model.method is Smoothing.ADD_K:
        return f"{text} The vocabulary has {counted(counts.vocabulary_size, 'word')}."
    others = [
        f"{symbol} = {show(clean(value), 5)} ({SYMBOLS[symbol]})"
        for symbol, value in zip(estimate.symbols, estimate.operands)
        if symbol not in ("c", "N")
    ]
    return f"{text} Use {', '.join([estimate.in_symbols, *dict.fromkeys(others)])}."
