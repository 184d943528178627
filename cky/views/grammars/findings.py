"""A grammar's health and its test sentences in words, for the page and for `cky check`."""

import math
from enum import StrEnum
from typing import NamedTuple

from cky import limits
from cky.grammar.analysis import (
    fewest_words,
    left_recursions,
    non_cnf_rules,
    reachable,
    unary_cycles,
)
from cky.grammar.health import (
    nullable_categories,
    undefined_symbols,
    unproductive_categories,
    unreachable_categories,
)
from cky.grammar.model import Grammar, Rule
from cky.grammar.probabilities import improper_sums
from cky.parsers.ambiguity import ambiguous_sentence
from cky.parsers.judgements import Judgement
from cky.parsers.tables.classes import classes
from cky.parsers.tables.table import Kind
from cky.support.numbers import show
from cky.support.spelling import did_you_mean, near
from cky.support.wording import counted, listed, quoted
from cky.views.verdict import counted_parses

UNDEFINED_SYMBOLS_NAMED = 6  # undefined symbols that get a warning
RULE_CYCLES_NAMED = 6  # left recursions, or unary cycles, named in a health report
NON_CNF_RULES_NAMED = 4  # rules outside CNF named in a health report


class Status(StrEnum):
    OK = "ok"
    NOTE = "note"
    WARNING = "warning"


class Finding(NamedTuple):
    check: str
    status: Status = Status.OK
    text: str = "None."
    sentence: str = ""  # one that shows it


def health_findings(grammar: Grammar) -> list[Finding]:
    findings = [
        _undefined(grammar),
        _unreachable(grammar),
        _unproductive(grammar),
        _nullable(grammar),
        _left_recursion(grammar),
        _unary_cycles(grammar),
        _normal_form(grammar),
    ]
    if grammar.weights == "probability":
        findings.append(_probabilities(grammar))
    ambiguity = _ambiguity(grammar)
    return [*findings, ambiguity, _classes(grammar, is_ambiguous=bool(ambiguity.sentence))]


def undefined_warnings(grammar: Grammar) -> list[str]:
    names = undefined_symbols(grammar)
    warnings = []
    for name in names[:UNDEFINED_SYMBOLS_NAMED]:
        consequence = ", so it was read as a word" if name in grammar.unquoted else ""
        warnings.append(f"{name} has no rules{consequence}.{_spelling_hint(name, grammar)}")
    if others := names[UNDEFINED_SYMBOLS_NAMED:]:
        warnings.append(f"The same goes for {listed(others)}.")
    return warnings


def _spelling_hint(name: str, grammar: Grammar) -> str:
    """Of a name with no rules and a like name with no use, either may be the slip."""
    unused = [A for A in grammar.by_lhs if A not in grammar.uses and grammar.start != A]
    if twins := near(name, unused):
        return f" No rule uses {twins[0]}: if the two are one category, spell them alike."
    return did_you_mean(name, grammar.by_lhs)


def describe_judgement(judgement: Judgement) -> str:
    """Such as "2 parses"."""
    if unknown := judgement.unknown_words:
        noun = "word" if len(unknown) == 1 else "words"
        return f"unknown {noun} {listed(map(quoted, unknown))}"
    return counted_parses(judgement.parse_count)


def _undefined(grammar: Grammar) -> Finding:
    check = "Undefined symbols"
    warnings = undefined_warnings(grammar)
    if not warnings:
        return Finding(check)
    return Finding(check, Status.WARNING, " ".join(warnings))


def _unreachable(grammar: Grammar) -> Finding:
    check = "Unreachable"
    categories = unreachable_categories(grammar)
    if not categories:
        return Finding(check)
    text = f"{grammar.start} never leads to {listed(categories, last='or')}."
    name = categories[0]
    if twins := near(name, [*reachable(grammar), *undefined_symbols(grammar)]):
        text += f" If {name} and {twins[0]} are one category, spell them alike."
    return Finding(check, Status.WARNING, text)


def _unproductive(grammar: Grammar) -> Finding:
    check = "Unproductive"
    categories = unproductive_categories(grammar)
    if not categories:
        return Finding(check)
    text = f"{listed(categories)} can never end in words. Add a rule that lets the rewriting stop."
    return Finding(check, Status.WARNING, text)


def _nullable(grammar: Grammar) -> Finding:
    check = "Nullable"
    categories = nullable_categories(grammar)
    if not categories:
        return Finding(check)
    return Finding(check, Status.NOTE, f"{listed(categories)} can be empty.")


def _left_recursion(grammar: Grammar) -> Finding:
    check = "Left recursion"
    cycles = left_recursions(grammar)
    if not cycles:
        return Finding(check)
    text = f"{_list_cycles(cycles)}. Recursive descent loops if it gets there."
    return Finding(check, Status.NOTE, text)


def _unary_cycles(grammar: Grammar) -> Finding:
    check = "Unary cycles"
    cycles = unary_cycles(grammar)
    if not cycles:
        return Finding(check)
    text = f"{_list_cycles(cycles)}. A sentence that uses a cycle has infinitely many trees."
    return Finding(check, Status.WARNING, text)


def _list_cycles(cycles: list[list[Rule]]) -> str:
    texts = [", ".join(map(str, cycle)) for cycle in cycles[:RULE_CYCLES_NAMED]]
    if len(cycles) > RULE_CYCLES_NAMED:
        texts.append(f"and {len(cycles) - RULE_CYCLES_NAMED} more")
    return "; ".join(texts)


def _normal_form(grammar: Grammar) -> Finding:
    check = "Chomsky normal form"
    rules = non_cnf_rules(grammar)
    if not rules:
        return Finding(check, Status.OK, "The grammar is in CNF.")
    text = f"Not in CNF, because of {listed(rules, NON_CNF_RULES_NAMED)}."
    return Finding(check, Status.NOTE, text)


def _probabilities(grammar: Grammar) -> Finding:
    check = "Probabilities"
    sums = improper_sums(grammar)
    if not sums:
        return Finding(check, Status.OK, "Each category's rules sum to 1.")
    faults = listed(f"{lhs} sums to {show(total)}" for lhs, total in sums.items())
    return Finding(check, Status.WARNING, f"{faults}. The probabilities are used as written.")


def _ambiguity(grammar: Grammar) -> Finding:
    check = "Ambiguity"
    words, number = ambiguous_sentence(grammar)  # a count of trees, or else the length searched
    if words is not None:
        sentence = " ".join(words)
        subject = quoted(sentence) if sentence else "The empty sentence"
        return Finding(
            check, Status.NOTE, f"{subject} has {counted_parses(number)}.", sentence or "ε"
        )
    if grammar.start not in fewest_words(grammar):
        return Finding(check, Status.OK, "None: the grammar derives no sentence.")
    if number == math.inf:
        text = "None: the language is finite, and each sentence has one tree."
        return Finding(check, Status.OK, text)
    if number <= fewest_words(grammar)[grammar.start]:
        text = "Not known: the search stopped before it had tried all the shortest sentences."
    else:
        length = counted(int(number), "word")
        text = f"Not known: none in sentences under {length}, but the search stopped there."
    return Finding(check, Status.NOTE, text)


def _classes(grammar: Grammar, is_ambiguous: bool) -> Finding:
    check = "LL and LR"
    if is_ambiguous:
        names = listed([kind.title_text for kind in Kind], last="or")
        return Finding(check, Status.NOTE, f"Not {names}, as no ambiguous grammar is.")
    if grammar.start not in fewest_words(grammar):
        return Finding(check, Status.NOTE, "It has no table, as it derives no sentence.")
    if len(grammar.rules) > limits.CHECKED_TABLE_RULES:
        text = f"Not known: tables are checked here for up to {limits.CHECKED_TABLE_RULES} rules."
        return Finding(check, Status.NOTE, text)
    verdicts = classes(grammar, limits.CHECKED_LR_STATES)
    wordings = {
        True: ("It is {}.", "and"),
        False: ("It is not {}.", "or"),
        None: ("The table is too large to check here for {}.", "and"),
    }
    sentences = []
    for verdict, (wording, conjunction) in wordings.items():
        if kinds := [kind.title_text for kind in Kind if verdicts[kind] is verdict]:
            sentences.append(wording.format(listed(kinds, last=conjunction)))
    return Finding(check, Status.OK if any(verdicts.values()) else Status.NOTE, " ".join(sentences))
