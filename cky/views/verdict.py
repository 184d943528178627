"""A parser's result in words, and the reasons why there is no parse."""

import math
from collections.abc import Sequence

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.writer import write_rule
from cky.grammar.probabilities import improper_sums
from cky.grammar.sentence import Sentence
from cky.parsers.chart.chart import Item
from cky.parsers.diagnosis import FailurePoint, failure_point, mending_rule, smallest_cover
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import show
from cky.support.spelling import did_you_mean
from cky.support.wording import listed, quoted

UNKNOWN_WORDS_EXPLAINED = 5  # unknown words that get a message each
UNKNOWN_WORDS_LISTED = 20  # further unknown words that are named


def counted_parses(count: float) -> str:
    if count == math.inf:
        return "infinitely many parses"
    if not count:
        return "no parse"
    if count == 1:
        return "1 parse"
    return f"{show(count)} parses"


def verdict(outcome: Outcome, weight_format: WeightFormat | None = None) -> str:
    """The result in a few words, as in "2 parses, best probability 0.012"."""
    if outcome.accepted is None:
        return "stopped, so undecided"
    count = "parse found" if outcome.known_count is None else counted_parses(outcome.known_count)
    if outcome.best_value is None or outcome.grammar.weights == "none":
        return count
    weight_format = weight_format or WeightFormat.of(outcome.grammar)
    best = "best" if weight_format.logs else "lowest"
    return f"{count}, {best} {weight_format.noun} {weight_format(outcome.best_value)}"


def sum_warnings(grammar: Grammar) -> list[str]:
    sums = improper_sums(grammar)
    if not sums:
        return []
    listing = listed(f"{lhs} {show(total)}" for lhs, total in sums.items())
    return [f"Probabilities that do not sum to 1 are used as written: {listing}."]


def unknown_word_messages(grammar: Grammar, sentence: Sentence) -> list[str]:
    messages = [
        f"Unknown word {quoted(word)}: no rule has it.{did_you_mean(word, grammar.words)}"
        for word in sentence.unknown[:UNKNOWN_WORDS_EXPLAINED]
    ]
    if others := sentence.unknown[UNKNOWN_WORDS_EXPLAINED:]:
        messages.append(f"Also unknown: {listed(map(quoted, others), UNKNOWN_WORDS_LISTED)}.")
    return messages


def no_parse_reasons(outcome: CkyOutcome, advise: bool = True) -> list[str]:
    """What covers the sentence, where parsing fails, and as advice a rule that would mend it."""
    grammar = outcome.grammar
    sentence = outcome.sentence
    if sentence.unknown:
        return unknown_word_messages(grammar, sentence)
    if not sentence.words:
        reason = f"The sentence has no words, and {grammar.start} cannot be empty."
        return [f"{reason} Type a sentence." if advise else reason]
    cover = smallest_cover(outcome.chart())
    constituents = " ".join(_bracketed(item, sentence.tokens) for item in cover)
    reasons = [f"The fewest constituents that cover the sentence: {constituents}."]
    if failure := failure_point(grammar, sentence.words):
        reasons.append(_failure_message(failure, grammar, sentence))
    if advise:
        reasons.append(_advice(mending_rule(grammar, sentence.words, cover, failure)))
    return reasons


def _advice(rule: Rule) -> str:
    if rule.is_lexical:
        return f"One word rule that would give a parse: {write_rule(rule)}"
    return f"One rule that would join the pieces: {write_rule(rule)}"


def _bracketed(item: Item, tokens: Sequence[str]) -> str:
    if isinstance(item.label, Word):
        return str(item.label)
    return f"[{item.label} {' '.join(tokens[item.start : item.end])}]"


def _failure_message(failure: FailurePoint, grammar: Grammar, sentence: Sentence) -> str:
    names = [quoted(symbol) if isinstance(symbol, Word) else symbol for symbol in failure.expected]
    if failure.could_end:
        names.append("the end of the sentence")
    expected = listed(names, last="or")
    if not expected:
        return f"{grammar.start} derives no sentence at all."
    if failure.position == len(sentence.words):
        return f"The sentence ends too early. Expected next: {expected}."
    word = f"word {failure.position + 1}, {quoted(sentence.tokens[failure.position])}"
    return f"No parse can continue at {word}. Expected there: {expected}."


def main_reasons(outcome: Outcome, reasons: list[str]) -> list[str]:
    """Which of `no_parse_reasons` to show beside the editor, if the last step has them all."""
    if outcome.sentence.unknown or len(reasons) < 2:
        return reasons
    return [reasons[1]]
