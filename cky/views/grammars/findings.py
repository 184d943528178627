"""A grammar's health and its test sentences in words, for the page and for `cky check`."""

from collections.abc import Iterator
from typing import NamedTuple

from cky import limits
from cky.grammar import analysis
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.sentence import read_sentence
from cky.parsers.diagnosis import ambiguous_sentence
from cky.parsers.outcome import CkyOutcome
from cky.support.numbers import show
from cky.support.spelling import did_you_mean, near
from cky.support.wording import counted, listed, quoted
from cky.views.verdict import parses

MOST_TESTS = 200


class Finding(NamedTuple):
    check: str
    status: str  # ok, note or warning
    text: str
    sentence: str = ""  # one that shows it


def undefined(grammar: Grammar) -> list[str]:
    """Symbols with no rules that were probably meant as categories."""
    inside = {s.text for r in grammar.rules if len(r.rhs) > 1 for s in r.rhs if isinstance(s, Word)}
    others_quoted = len(grammar.unquoted) < len(grammar.words)
    unused = {name.casefold() for name in grammar.by_lhs if name not in grammar.uses} - {
        grammar.start.casefold()
    }
    small = len(grammar.unquoted) < 300  # a real lexicon is full of capitals and near matches

    def suspect(name: str) -> bool:
        if not any(map(str.isalpha, name)):
            return False
        if others_quoted or name.casefold() in unused:
            return True
        if name in inside and small:
            return name[0].isupper() or (len(name) > 2 and bool(near(name, grammar.by_lhs)))
        return small and name.isupper() and len(name) > 1

    words = [name for name in sorted(grammar.unquoted) if suspect(name)]
    return [c for c in grammar.categories if c not in grammar.by_lhs] + words


def undefined_warnings(grammar: Grammar) -> list[str]:
    return [
        f"{name} has no"
        f" rules{', so it was read as a word' * (name in grammar.unquoted)}."
        + did_you_mean(name, grammar.by_lhs)
        for name in undefined(grammar)[:6]
    ]


def _chains(cycles: list[list[Rule]]) -> str:
    shown = [", ".join(map(str, cycle)) for cycle in cycles[:6]]
    return "; ".join(shown) + (f"; and {len(cycles) - 6} more" if len(cycles) > 6 else "")


def health(grammar: Grammar) -> Iterator[Finding]:
    def finding(check: str, status: str, found: object, text: str) -> Finding:
        return Finding(check, status, text) if found else Finding(check, "ok", "None.")

    missing = undefined_warnings(grammar)
    yield finding("Undefined symbols", "warning", missing, " ".join(missing))
    reached, fewest = analysis.reachable(grammar), analysis.fewest_words(grammar)
    lost = [a for a in grammar.by_lhs if a not in reached]
    hint = did_you_mean(lost[0], [*reached, *grammar.unquoted]) if lost else ""
    yield finding(
        "Unreachable",
        "warning",
        lost,
        f"{grammar.start} never leads to {listed(lost, last='or')}.{hint}",
    )
    barren = [a for a in grammar.by_lhs if a not in fewest]
    yield finding(
        "Unproductive",
        "warning",
        barren,
        f"{listed(barren)} can never end in words. Add a rule that does.",
    )
    empty = [a for a in grammar.by_lhs if fewest.get(a) == 0]
    yield finding("Nullable", "note", empty, f"{listed(empty)} can be empty.")
    left = analysis.left_recursions(grammar)
    yield finding(
        "Left recursion", "note", left, f"{_chains(left)}. Recursive descent loops on this."
    )
    unary = analysis.unary_cycles(grammar)
    yield finding(
        "Unary cycles",
        "warning",
        unary,
        f"{_chains(unary)}. Sentences can have infinitely many trees.",
    )
    if outside := analysis.outside_cnf(grammar):
        yield Finding(
            "Chomsky normal form", "note", f"Not in CNF, because of {listed(outside, 4)}."
        )
    else:
        yield Finding("Chomsky normal form", "ok", "The grammar is in CNF.")
    if sums := analysis.improper(grammar):
        each = listed(f"{lhs} sums to {show(total)}" for lhs, total in sums.items())
        yield Finding("Probabilities", "warning", f"{each}. They are used as written.")
    elif grammar.weights == "probability":
        yield Finding("Probabilities", "ok", "Each category's rules sum to 1.")
    yield _ambiguity(grammar)


def _ambiguity(grammar: Grammar) -> Finding:
    words, number = ambiguous_sentence(grammar)
    if words is not None:
        text = " ".join(words)
        return Finding(
            "Ambiguity",
            "note",
            f"{quoted(text) if text else 'The empty sentence'} has {parses(number)}.",
            text or "ε",
        )
    if number == float("inf"):
        return Finding(
            "Ambiguity", "ok", "None: the language is finite, and each sentence has one tree."
        )
    return Finding(
        "Ambiguity",
        "ok",
        f"None in sentences under {counted(int(number), 'word')}. Longer ones were not all"
        " searched.",
    )


class Check(NamedTuple):
    sentence: str
    should_parse: bool
    passed: bool
    result: str


def run_tests(grammar: Grammar, text: str) -> list[Check]:
    """One sentence a line. One that starts with * should have no parse."""
    lines = [
        line.strip()
        for line in text.split("\n")
        if line.strip() and not line.lstrip().startswith("#")
    ]
    limits.check(len(lines), MOST_TESTS, "The list of test sentences", "sentences")
    checks = []
    for line in lines:
        starred = line.startswith("*")
        outcome = CkyOutcome(grammar, read_sentence(line.removeprefix("*"), grammar))
        unknown = outcome.sentence.unknown
        result = f"unknown word {quoted(unknown[0])}" if unknown else parses(outcome.count or 0)
        checks.append(Check(line, not starred, outcome.accepted != starred, result))
    return checks
