"""Read a grammar from text. docs/notation.md describes the notations.

The text goes through tokens (tokens.py), draft rules (drafts.py or formats.py), weights
(read_weights.py) and symbols (read_symbols.py). Each guess leaves a note on the grammar.
"""

import re
from dataclasses import replace
from pathlib import Path

from cky import limits
from cky.errors import GrammarError, Problem
from cky.grammar.analysis import reachable
from cky.grammar.model import Grammar, Rule, Weights
from cky.grammar.notation import formats
from cky.grammar.notation.alternatives import split_lists
from cky.grammar.notation.right_sides import SymbolReader
from cky.grammar.notation.rule_lines import RawGrammar, check_rule_count, read_rule_lines
from cky.grammar.notation.tokens import error_at
from cky.grammar.notation.weights import settle_weights, weight_of
from cky.support.files import read_file, tidy
from cky.support.spelling import did_you_mean
from cky.support.wording import listed

USUAL_STARTS = ("ROOT", "TOP", "S")


def load_grammar(path: str | Path) -> Grammar:
    """Read the grammar in a file, in any supported notation and encoding."""
    notes: list[str] = []
    try:
        grammar = read_grammar(read_file(path, limits.GRAMMAR_BYTES, notes.append))
    except GrammarError as error:
        raise GrammarError(error.problems, str(path)) from None
    return replace(grammar, notes=(*notes, *grammar.notes))


def read_grammar(text: str) -> Grammar:
    """Read a grammar from text. A GrammarError lists every faulty line."""
    limits.check_size(len(text.encode(errors="replace")), limits.GRAMMAR_BYTES, "The grammar")
    text = tidy(text)
    raw = _sheet(text)
    declared = raw.directives.get("categories", [])
    categories = {draft.lhs.text for draft in raw.rules} | {token.text for token in declared}
    weights = settle_weights(raw, categories)
    split_lists(raw, categories)
    symbols = SymbolReader(raw, categories)
    rules = _rules(raw, symbols, weights)
    for start in raw.directives.get("start", []):
        if start.text not in categories and raw.rules and not raw.problems:
            mend = did_you_mean(start.text, categories).strip() or "Give it a rule."
            raw.problems += error_at(
                start, f"The start symbol {start.text} has no rules.", mend
            ).problems
    if raw.problems:
        lines = ["", *text.split("\n")]
        first_on_line = {problem.line: problem for problem in reversed(raw.problems)}
        raise GrammarError([replace(p, source=lines[n]) for n, p in sorted(first_on_line.items())])
    if not rules:
        raise GrammarError(
            [Problem(0, "The grammar has no rules.", "Write one, as in S -> NP VP.")]
        )
    if symbols.unquoted:
        raw.note("words", 0, f"Read as words, as they have no rules: {listed(symbols.unquoted)}.")
    grammar = Grammar(rules, rules[0].lhs, weights, bool(raw.setting("treebank")))
    start_symbol = raw.setting("start") or _start(grammar, raw)
    notes, unquoted = tuple(raw.notes.values()), frozenset(symbols.unquoted)
    return replace(grammar, start=start_symbol, notes=notes, unquoted=unquoted)


def _sheet(text: str) -> RawGrammar:
    if formats.is_jflap(text):
        check_rule_count(text.count("<production"))
        return formats.read_jflap(text)
    _refuse_early(text)
    return formats.read_gr(text) if formats.is_gr(text) else read_rule_lines(text)


def _refuse_early(text: str) -> None:
    """Count roughly, never too high, so that a huge grammar is refused before it is read."""
    if len(text) < 100_000:
        return
    rules = 0
    for number, line in enumerate(text.split("\n"), 1):
        line = line.partition("#")[0].strip()
        if line and not line.startswith(("%", "//")):
            rules += (
                1 + line.count("|", 1) - line.count("\\|") - line.count("|'") - line.count('|"')
            )
            if len(line) > 2 * limits.RIGHT_SIDE:
                longest = max(len(part.split()) for part in re.split(r"\||->|→", line))
                _check_length(longest - 1, number)
    check_rule_count(rules)


def _check_length(symbols: int, line: int) -> None:
    limits.check(symbols, limits.RIGHT_SIDE, f"The right side on line {line}", "symbols")


def _rules(raw: RawGrammar, symbols: SymbolReader, weights: Weights) -> tuple[Rule, ...]:
    seen: dict[object, tuple[Rule, int]] = {}
    for draft in raw.rules:
        try:
            weight = weight_of(draft, weights)
            for rhs in symbols.right_sides(draft):
                _check_length(len(rhs), draft.line)
                rule = Rule(draft.lhs.text, rhs, weight)
                earlier, line = seen.setdefault(rule[:2], (rule, draft.line))
                if draft.weight and earlier.weight != weight:
                    raise error_at(
                        draft.weight, f"{rule} has another weight on line {line}.", "Keep one."
                    )
                if earlier is not rule:
                    raw.note("twice", draft.line, f"{rule} is written twice and counts once.")
            check_rule_count(len(seen))
        except GrammarError as error:
            raw.problems += error.problems
    return tuple(rule for rule, _ in seen.values())


def _start(grammar: Grammar, raw: RawGrammar) -> str:
    first = grammar.start
    usual = next((name for name in USUAL_STARTS if name in grammar.by_lhs), first)
    if usual in reachable(grammar):
        return first
    note = f"The start symbol is {usual}, because {first}, on the left of the first rule, cannot "
    raw.note("start", 0, note + f"reach it. To start from {first}, add %start {first}.")
    return usual
