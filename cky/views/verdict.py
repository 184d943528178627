"""A parser's result in words, and the reasons why there is no parse."""

import math

from cky.grammar.analysis import improper
from cky.grammar.model import Grammar, Word
from cky.grammar.notation.writer import write_rule
from cky.grammar.sentence import Sentence
from cky.parsers import diagnosis
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import show
from cky.support.spelling import did_you_mean
from cky.support.wording import listed, quoted


def parses(count: float) -> str:
    if count == math.inf:
        return "infinitely many parses"
    return "no parse" if not count else "1 parse" if count == 1 else f"{show(count)} parses"


def verdict(outcome: Outcome, scale: WeightFormat | None = None) -> str:
    """ "2 parses, best probability 0.012"."""
    scale = scale or WeightFormat.of(outcome.grammar)
    if outcome.accepted is None:
        return "stopped, so undecided"
    text = "parse found" if outcome.known_count is None else parses(outcome.known_count)
    if outcome.best_value is not None and outcome.grammar.weights != "none":
        text += f", {'best' if scale.logs else 'lowest'} {scale.noun} {scale(outcome.best_value)}"
    return text


def sum_warnings(grammar: Grammar) -> list[str]:
    if not (sums := improper(grammar)):
        return []
    each = listed(f"{lhs} {show(total)}" for lhs, total in sums.items())
    return [f"Probabilities that do not sum to 1 are used as written: {each}."]


def unknown_words(grammar: Grammar, sentence: Sentence) -> list[str]:
    named = [
        f"Unknown word {quoted(word)}: no rule has it.{did_you_mean(word, grammar.words)}"
        for word in sentence.unknown[:5]
    ]
    rest = sentence.unknown[5:]
    return named + [f"Also unknown: {listed(map(quoted, rest), 20)}."] * bool(rest)


def why_no_parse(outcome: CkyOutcome) -> list[str]:
    grammar, tokens, words = outcome.grammar, outcome.sentence.tokens, outcome.sentence.words
    if outcome.sentence.unknown:
        return unknown_words(grammar, outcome.sentence)
    if not words:
        return [f"The sentence has no words, and {grammar.start} cannot be empty. Type a sentence."]
    pieces = diagnosis.fewest_pieces(outcome.chart())
    cover = " ".join(
        str(p.label)
        if isinstance(p.label, Word)
        else f"[{p.label} {' '.join(tokens[p.start : p.end])}]"
        for p in pieces
    )
    reasons = [f"The fewest constituents that cover the sentence: {cover}."]
    if stuck := diagnosis.first_stuck(grammar, words):
        names = [quoted(s) if isinstance(s, Word) else s for s in stuck.expected]
        expected = listed(names + ["the end of the sentence"] * stuck.could_end, last="or")
        if not expected:
            reasons.append(f"{grammar.start} derives no sentence at all.")
        elif stuck.position < len(words):
            where = f"word {stuck.position + 1}, {quoted(tokens[stuck.position])}"
            reasons.append(f"No parse can continue at {where}. Expected there: {expected}.")
        else:
            reasons.append(f"The sentence ends too early. Expected next: {expected}.")
    rule = diagnosis.joining_rule(grammar, words, pieces)
    return [*reasons, f"One rule that would join the pieces: {write_rule(rule)}"]


def in_brief(outcome: Outcome, reasons: list[str]) -> list[str]:
    """What to show of `why_no_parse` beside the editor, if the last step has all of it."""
    return reasons if outcome.sentence.unknown else reasons[1:2] or reasons
