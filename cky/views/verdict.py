"""A parser's result in words, and the reasons why there is no parse."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from cky.errors import CkyError
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.writer import write_rule, write_symbol
from cky.grammar.probabilities import improper_sums
from cky.grammar.sentence import Sentence
from cky.parsers.chart.chart import Item
from cky.parsers.clashes import find_clash
from cky.parsers.diagnosis import (
    FailurePoint,
    failure_point,
    mending_rule,
    other_starts,
    smallest_cover,
)
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene.scene import Action, Scene
from cky.scene.view import GRAMMAR, Inputs, cached_grammar
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import show
from cky.support.spelling import did_you_mean
from cky.support.wording import listed, quoted
from cky.views.clash_wording import FEATURES_CLASH, clash_message

UNKNOWN_WORDS_EXPLAINED = 5  # unknown words that get a message each
UNKNOWN_WORDS_LISTED = 20  # further unknown words that are named
STARTS_OFFERED = 3  # other start symbols that are named and get a button

_AS_A_WHOLE = "As a whole, the sentence is"
_START_LINE = re.compile(
    r"^[ \t]*%[ \t]*start[ \t]+\S+(?:(?<=,).*\])?", re.IGNORECASE | re.MULTILINE
)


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
        _unknown_word_message(grammar, word) for word in sentence.unknown[:UNKNOWN_WORDS_EXPLAINED]
    ]
    if others := sentence.unknown[UNKNOWN_WORDS_EXPLAINED:]:
        messages.append(f"Also unknown: {listed(map(quoted, others), UNKNOWN_WORDS_LISTED)}.")
    return messages


def _unknown_word_message(grammar: Grammar, word: str) -> str:
    for rule in grammar.features.typed if grammar.features else ():
        if Word(word) in rule.rhs:
            return f"Unknown word {quoted(word)}: its rule {rule} fits nothing that can be built."
    return f"Unknown word {quoted(word)}: no rule has it.{did_you_mean(word, grammar.words)}"


def start_directive(category: str) -> str:
    return f"%start {write_symbol(category)}"


def other_start_messages(
    outcome: CkyOutcome, start_setting: Callable[[str], str] = start_directive
) -> list[str]:
    """That the sentence is another category, if it is. `start_setting` spells how to choose one."""
    categories = other_starts(outcome)
    if not categories:
        return []
    return [
        f"{_AS_A_WHOLE} {listed(categories, STARTS_OFFERED, 'or')}, but the start symbol is"
        f" {outcome.grammar.start}. To parse it as {categories[0]},"
        f" use {start_setting(categories[0])}"
    ]


def with_start_actions(scene: Scene, outcome: Outcome, inputs: Inputs) -> Scene:
    """The scene, with a button for each other start symbol that gives the sentence a parse."""
    if outcome.accepted is not False:
        return scene
    if not isinstance(outcome, CkyOutcome):
        outcome = CkyOutcome(outcome.grammar, outcome.sentence)
    actions = [
        Action(f"Start from {category}", inputs={GRAMMAR.name: _starting_at(category, inputs)})
        for category in other_starts(outcome)[:STARTS_OFFERED]
    ]
    return replace(scene, actions=[*actions, *scene.actions])


def _starting_at(category: str, inputs: Inputs) -> str:
    """The user's text with %start set, or the standard notation if theirs takes no %start."""
    wanted = inputs.grammar.starting_at(category)
    directive = start_directive(category)
    text, replaced = _START_LINE.subn(lambda _: directive, inputs.text(GRAMMAR))
    if not replaced:
        text = f"{directive}\n{text}"
    try:
        return text if cached_grammar(text) == wanted else str(wanted)
    except CkyError:
        return str(wanted)


def no_parse_reasons(
    outcome: CkyOutcome, advise: bool = True, start_setting: Callable[[str], str] = start_directive
) -> list[str]:
    """What covers the sentence, where parsing fails, and as advice a rule that would mend it.

    A clash of features comes first. No rule is advised for a feature grammar, as it would be one
    over the expanded labels.
    """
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
    if clash := find_clash(grammar, sentence.words):
        reasons.insert(0, clash_message(clash, grammar, sentence.tokens))
    if failure := failure_point(grammar, sentence.words):
        reasons.append(_failure_message(failure, grammar, sentence))
    if advise:
        reasons += other_start_messages(outcome, start_setting)
    if advise and not grammar.features:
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
    if reasons[0].startswith(FEATURES_CLASH):
        return reasons[:1]
    return [reason for reason in reasons if reason.startswith(_AS_A_WHOLE)] or [reasons[1]]
