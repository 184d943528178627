"""Compare the languages of two grammars up to a length. In general the question is undecidable."""

from typing import NamedTuple

from cky import limits
from cky.grammar.generation import ShortestSentences, without_equivalent_words
from cky.grammar.model import Grammar


class LanguageComparison(NamedTuple):
    counterexample: tuple[str, ...] | None  # the shortest sentence that just one grammar has
    in_first: bool  # is that the first grammar?
    checked_length: int  # every sentence up to this length was compared


def compare_languages(first: Grammar, second: Grammar, length: int) -> LanguageComparison:
    first, second = without_equivalent_words(first, second)
    first_language, first_length = _sentences_up_to(first, length)
    second_language, second_length = _sentences_up_to(second, length)
    checked_length = min(first_length, second_length)
    differences = [
        words for words in first_language ^ second_language if len(words) <= checked_length
    ]
    shortest = min(differences, key=lambda words: (len(words), words), default=None)
    return LanguageComparison(shortest, shortest in first_language, checked_length)


def _sentences_up_to(grammar: Grammar, length: int) -> tuple[set[tuple[str, ...]], int]:
    """The sentences that were found, and the length up to which they are all that there are."""
    search = ShortestSentences(grammar, limits.LANGUAGE_COMPARISON_STEPS)
    sentences = set()
    for words in search:
        if len(words) > length:
            break
        sentences.add(words)
    return sentences, int(min(length, search.complete_below - 1))
