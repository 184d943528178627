"""The probability of a sentence, multiplied up word by word."""

import math
from collections.abc import Sequence

from cky import limits
from cky.errors import CkyError
from cky.scene import markup
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, sentence_strip, table, tint
from cky.scene.panel import Panel, Place
from cky.scene.result_rows import result_row, results_part
from cky.scene.scene import Action, Scene
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.sequence.language_model import Factor, NgramModel
from cky.sequence.ngram_files import tokenize
from cky.sequence.ngrams import END, UNKNOWN, NgramCounts
from cky.sequence.smoothing import Smoothing
from cky.support.numbers import clean, show, show_log
from cky.support.wording import quoted
from cky.views.ngrams.fields import ORDER, SMOOTHING, TEXT, K, has_table, training_counts
from cky.views.ngrams.formulas import Formulas, arithmetic, conditional
from cky.views.ngrams.questions import probability_question, product_questions

PHRASE = Field("phrase", "Sentence", "she saw the old dog", lines=1)
CHAIN = {2: "P(w₁…wₙ) ≈ ∏ P(wᵢ | wᵢ₋₁)", 3: "P(w₁…wₙ) ≈ ∏ P(wᵢ | wᵢ₋₂ wᵢ₋₁)"}
LEGEND = {Role.LEFT: "context", Role.CURRENT: "next word", Role.REJECTED: "probability 0"}
SMOOTH_IT = Action("Smooth it", settings={SMOOTHING.name: Smoothing.ADD_K.value})


def build(inputs: Inputs) -> Scene:
    counts = training_counts(inputs)
    words = phrase_words(inputs)
    limits.check(len(words), limits.STEPPED_WORDS, "A stepped sentence", "words")
    model = NgramModel(counts, inputs[SMOOTHING], inputs[K])
    factors = list(model.factors(words))
    if counts.is_excerpt and not factors:
        raise CkyError("Type two words or more: with a table of counts, the first word is given.")
    if not words:
        raise CkyError("The sentence has no words. Type one or more.")
    tokens = _shown_tokens(counts, words)
    first_predicted = len(tokens) - len(factors)
    formulas = Formulas(factor.estimate for factor in factors)
    steps = [Step(_opening(counts), line="chain")]
    for number, factor in enumerate(factors):
        step = factor_step(number, factor, position=first_predicted + number)
        questions = [probability_question(model, factor.context, factor.word)]
        if factor is factors[-1]:
            questions += product_questions(model, words, factors)
        steps.append(step._replace(line=formulas.line(factor.estimate), questions=questions))
    panels = [
        Panel("sentence", "Sentence", sentence_strip(tokens, posts=False), Place.TOP),
        Panel("factors", "Word by word", factor_table(factors)),
        formulas.panel({"chain": CHAIN[counts.order]}),
    ]
    log_probability = factors[-1].log_product
    return Scene(
        "The chain rule",
        panels,
        steps,
        summary=f"probability {show_log(log_probability, 3)}",
        legend=LEGEND,
        actions=[SMOOTH_IT] if log_probability == -math.inf else [],
    )


def suits(inputs: Inputs) -> bool:
    """A table of counts must have every word of the sentence."""
    return not has_table(inputs) or bool(
        _shown_tokens(training_counts(inputs), phrase_words(inputs))
    )


def phrase_words(inputs: Inputs) -> list[str]:
    return [word for sentence in tokenize(inputs.text(PHRASE)) for word in sentence]


def _shown_tokens(counts: NgramCounts, words: Sequence[str]) -> list[str]:
    """The words and the end mark. An excerpt has no end mark, and must have every word."""
    if not counts.is_excerpt:
        return [*words, END]
    tokens = [counts.spelling(word) for word in words]
    if UNKNOWN in tokens:
        missing = words[tokens.index(UNKNOWN)]
        raise CkyError(
            f"The table has no counts for {quoted(missing)}. Use its words, or paste some text"
            " in its place."
        )
    return tokens


def _opening(counts: NgramCounts) -> str:
    memory = "word" if counts.order == 2 else f"{counts.order - 1} words"
    caption = (
        "The chain rule multiplies the probability of each word, given all before it. This model"
        f" remembers only the last {memory}."
    )
    if counts.is_excerpt:
        caption += " The table has only bigrams, and no sentence ends, so the first word is given."
    else:
        caption += " <s> marks the start of a sentence, and </s> its end."
    return caption


def factor_step(number: int, factor: Factor, position: int) -> Step:
    name = tint(Role.CURRENT, conditional(factor.context, factor.word))
    product = show_log(factor.log_product, 3)
    caption = f"{name} = {arithmetic(factor.estimate)}. The product is now {product}."
    if factor.word == UNKNOWN:
        caption += f" The word is not in the text, so it counts as {UNKNOWN}."
    row_role = Role.CURRENT
    if factor.estimate.probability == 0:
        warning = "One unseen n-gram makes the whole sentence impossible"
        caption += f" {tint(Role.REJECTED, warning)}."
        row_role = Role.REJECTED
    context_start = max(position - len(factor.context), 0)  # start marks are not drawn
    in_sentence = Marks(
        left=markup.words(context_start, position), current=markup.words(position, position + 1)
    )
    row = _factor_part(number)
    return Step(caption, in_sentence | Marks.of(row_role, [row]), show=[results_part(row)])


def factor_table(factors: Sequence[Factor]) -> Html:
    rows = []
    for number, factor in enumerate(factors):
        name = conditional(factor.context, factor.word)
        probability = show(clean(factor.estimate.probability), 3)
        product = show_log(factor.log_product, 3)
        rows.append(result_row(name, (probability, product), _factor_part(number)))
    return table(("Factor", "Probability", "Product"), rows)


def _factor_part(number: int) -> str:
    return f"e{number}"


CHAIN_RULE = View(
    "chain-rule",
    "N-grams",
    "Chain rule",
    "A sentence's probability is a product, with one factor for each word.",
    build,
    (PHRASE, TEXT),
    (SMOOTHING, K, ORDER),
    suits=suits,
)
