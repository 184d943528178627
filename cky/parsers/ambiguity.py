"""A bounded search for a sentence with several trees. In general the question is undecidable."""

from typing import NamedTuple

from cky import limits
from cky.grammar.generation import ShortestSentences, without_equivalent_words
from cky.grammar.model import Grammar
from cky.parsers.chart.binarize import Binarized
from cky.parsers.outcome import filled_chart
from cky.weights.semirings import COUNT


class AmbiguitySearch(NamedTuple):
    words: tuple[str, ...] | None  # a short ambiguous sentence, if one was found
    number: float  # its count of trees; with no sentence, a length below which there is none


def ambiguous_sentence(grammar: Grammar) -> AmbiguitySearch:
    [grammar] = without_equivalent_words(grammar)
    binarized = Binarized(grammar)
    sentences = ShortestSentences(grammar, limits.AMBIGUITY_GENERATION_STEPS)
    work = 0
    for words in sentences:
        work += len(words) ** 3 + len(grammar.rules) // 10
        if work > limits.AMBIGUITY_PARSING_WORK:
            break
        chart = filled_chart(binarized, words, COUNT)
        count = chart.value(chart.root) or 0
        if count > 1:
            return AmbiguitySearch(words, count)
    return AmbiguitySearch(None, sentences.complete_below)
