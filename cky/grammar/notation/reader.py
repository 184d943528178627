"""Read a grammar from text. docs/notation.md describes the notations.

The text goes through tokens (tokens.py), raw rules (a file for each notation), weights
(weights.py) and symbols (right_sides.py, exact_sides.py). Each guess leaves a note on the grammar.
A feature grammar is read by NLTK and expanded into plain rules (fcfg.py).
A long text that needs no guess goes straight to rules (tidy_lines.py).
"""

import re
from dataclasses import replace
from pathlib import Path

from cky import limits
from cky.errors import GrammarError, Problem
from cky.grammar.model import Grammar, Production, Rule, Weights
from cky.grammar.notation.formats.columns import is_columns, read_columns
from cky.grammar.notation.formats.counts import is_counts, read_counts
from cky.grammar.notation.formats.dcg import is_dcg, read_dcg
from cky.grammar.notation.formats.dictionary import is_dictionary, read_dictionary
from cky.grammar.notation.formats.exact_sides import ExactSideReader
from cky.grammar.notation.formats.feature_signs import has_features, has_slash_variables
from cky.grammar.notation.formats.gr import is_gr, read_gr
from cky.grammar.notation.formats.jflap import is_jflap, read_jflap
from cky.grammar.notation.formats.nltk_notation import read_nltk
from cky.grammar.notation.formats.scanning import blank
from cky.grammar.notation.formats.tidy_lines import read_tidy_lines
from cky.grammar.notation.formats.yacc import is_yacc, read_yacc
from cky.grammar.notation.progress import reported_rules
from cky.grammar.notation.raw_grammar import RawGrammar, check_rule_count
from cky.grammar.notation.reading import Reading, Trail
from cky.grammar.notation.spans import Alternative
from cky.grammar.notation.start_symbol import guess_start
from cky.grammar.notation.surroundings.blanking import without_surroundings
from cky.grammar.notation.textbook.alternatives import split_word_lists
from cky.grammar.notation.textbook.arrows import with_plain_signs
from cky.grammar.notation.textbook.right_sides import NewRule, RightSideReader
from cky.grammar.notation.textbook.rule_lines import read_rule_lines
from cky.grammar.notation.tokens import error_at
from cky.grammar.notation.weights import checked_weight, extract_weights
from cky.support.files import read_file, tidy
from cky.support.progress import Progress, no_progress
from cky.support.spelling import did_you_mean
from cky.support.wording import listed

# Tried in order, on the whole text. NLTK's notation goes before them, and lines with arrows after.
NOTATIONS = (
    (is_jflap, read_jflap),
    (is_dictionary, read_dictionary),
    (is_counts, read_counts),
    (is_yacc, read_yacc),
    (is_dcg, read_dcg),
    (is_gr, read_gr),
    (is_columns, read_columns),
)
CODE_FENCE = re.compile(r"^```\w*[ \t]*$", re.M)  # of Markdown
PYTHON_STRING = re.compile(r"(?P<before>[^>]*?(\"{3}|'{3}))(?P<inside>.*?)\2.*", re.S)
LONG_TEXT = 100_000  # characters, from which the limits are checked before the text is read

SideReader = ExactSideReader | RightSideReader


def load_grammar(path: str | Path) -> Grammar:
    """Read the grammar in a file, in any supported notation and encoding."""
    return read_grammar_file(path, no_progress)


def read_grammar_file(path: str | Path, progress: Progress) -> Grammar:
    notes: list[str] = []
    try:
        grammar = read_text(read_file(path, limits.GRAMMAR_BYTES, notes.append), progress).checked()
    except GrammarError as error:
        raise GrammarError(error.problems, str(path)) from None
    return replace(grammar, notes=(*notes, *grammar.notes))


def read_grammar(text: str) -> Grammar:
    """Read a grammar from text. A GrammarError lists every faulty line."""
    return read_text(text).checked()


def read_text(text: str, progress: Progress = no_progress) -> Reading:
    """Read a grammar as far as its faults allow. Only a LimitError is raised."""
    limits.check_size(len(text.encode(errors="replace")), limits.GRAMMAR_BYTES, "The grammar")
    text = tidy(text)
    if has_features(text):
        reading = _read_feature_grammar(text)
        if reading.grammar:
            return reading
        plain = _read_plain_grammar(text, progress)  # some notations allow any sign in a name
        return plain if plain.grammar else reading
    if has_slash_variables(text) and not _has_rules_for_each_name(text):
        reading = _read_feature_grammar(text)
        if reading.grammar:
            return reading
    return _read_plain_grammar(text, progress)


def _has_rules_for_each_name(text: str) -> bool:
    """If so, VP/?x is a name like any other, as in a text from the writer."""
    raw = read_nltk(text)
    return bool(raw and raw.exact and "no rules" not in raw.notes)


def _read_feature_grammar(text: str) -> Reading:
    from cky.grammar.notation.formats.fcfg import read_fcfg  # NLTK is slow to import

    found = read_fcfg(CODE_FENCE.sub(blank, text))
    if found.raw.problems and (quoted := PYTHON_STRING.fullmatch(text)):
        found = read_fcfg(re.sub(".", " ", quoted["before"]) + quoted["inside"])
    grammar = None
    problems = found.raw.problems
    if not problems:
        try:
            grammar = found.grammar()
        except GrammarError as error:
            problems = list(error.problems)
    keeps_trail = len(text) <= limits.COLOURED_CHARACTERS
    trail = Trail(text, found.raw, found.alternatives(grammar)) if keeps_trail else None
    return Reading(grammar, _first_on_each_line(problems, text), trail)


def _read_plain_grammar(text: str, progress: Progress) -> Reading:
    keeps_trail = len(text) <= limits.COLOURED_CHARACTERS
    if not keeps_trail and (grammar := read_tidy_grammar(text, progress)):
        return Reading(grammar)
    try:
        raw = _read_raw_grammar(text, progress)
    except GrammarError as error:
        return Reading(None, _first_on_each_line(list(error.problems), text))
    trail = Trail(text, raw, []) if keeps_trail else None
    try:
        return Reading(_settled_grammar(raw, text, trail, progress), (), trail)
    except GrammarError as error:
        return Reading(None, error.problems, trail)


def read_tidy_grammar(text: str, progress: Progress = no_progress) -> Grammar | None:
    """The grammar, if the quick reader can read it."""
    found = read_tidy_lines(text, progress)
    if not found:
        return None
    rules, directives = found
    weights: Weights = "cost" if "weights" in directives else "probability"
    raw = RawGrammar(starts_with_first_rule=True)
    start = directives.get("start") or guess_start(raw, rules)
    return Grammar(
        rules,
        start,
        "none" if rules[0].weight is None else weights,
        treebank="treebank" in directives,
        notes=tuple(raw.notes.values()),
    )


def _settled_grammar(
    raw: RawGrammar, text: str, trail: Trail | None, progress: Progress
) -> Grammar:
    categories = raw.categories()
    reader: SideReader
    if raw.exact:
        weights = _kind_of_weights(raw)
        reader = ExactSideReader(categories)
    else:
        weights = extract_weights(raw, categories)
        split_word_lists(raw, categories)
        reader = RightSideReader(raw, categories)
    rules = _read_rules(raw, reader, weights, trail, progress)
    _check_declared_start(raw, categories)
    if raw.problems:
        raise GrammarError(_first_on_each_line(raw.problems, text))
    if not rules:
        problem = Problem(0, "The grammar has no rules.", "Write one, as in S -> NP VP.")
        raise GrammarError([problem])

    unquoted = reader.unquoted_words
    if unquoted:
        raw.add_note("words", 0, f"Read as words, as they have no rules: {listed(unquoted)}.")
    start = raw.directive("start") or guess_start(raw, rules)
    return Grammar(
        rules,
        start,
        weights,
        treebank=bool(raw.directive("treebank")),
        notes=(*raw.warnings.values(), *raw.notes.values()),
        warnings=tuple(raw.warnings.values()),
        unquoted=frozenset(unquoted),
        expansions=tuple(reader.expansions) if isinstance(reader, RightSideReader) else (),
    )


def _read_raw_grammar(text: str, progress: Progress) -> RawGrammar:
    code = CODE_FENCE.sub(blank, text)
    read = next((read for recognises, read in NOTATIONS if recognises(code)), None)
    if len(text) >= LONG_TEXT and read in (None, read_gr):
        _check_limits_roughly(text)
    if as_in_nltk := read_nltk(text, progress=progress):
        return as_in_nltk
    if read:
        return read(code)
    raw = RawGrammar()
    rules = without_surroundings(with_plain_signs(text, raw), raw)
    if rules != text and (as_in_nltk := read_nltk(rules, raw, progress)):
        return as_in_nltk
    read_rule_lines(rules, raw, progress)
    return raw


def _check_limits_roughly(text: str) -> None:
    """Count quickly, never too high, so that a huge grammar is refused before it is read."""
    rule_count = 0
    for number, line in enumerate(text.split("\n"), 1):
        line = line.partition("#")[0].strip()
        if not line or line.startswith(("%", "//")):
            continue
        doubtful_bars = line.count("\\|") + line.count("|'") + line.count('|"')
        rule_count += 1 + line.count("|", 1) - doubtful_bars
        if len(line) > 2 * limits.RIGHT_SIDE:
            longest = max(len(part.split()) for part in re.split(r"\||->|→", line))
            _check_right_side_length(longest - 1, number)  # one may be a weight
    check_rule_count(rule_count)


def _check_right_side_length(length: int, line: int) -> None:
    limits.check(length, limits.RIGHT_SIDE, f"The right side on line {line}", "symbols")


def _kind_of_weights(raw: RawGrammar) -> Weights:
    declared = raw.directive("weights")
    if declared == "none" or not any(rule.weight for rule in raw.rules):
        return "none"
    return "cost" if declared == "cost" else "probability"


def _read_rules(
    raw: RawGrammar, reader: SideReader, weights: Weights, trail: Trail | None, progress: Progress
) -> tuple[Rule, ...]:
    """The rules without repeats. Faults go to `raw.problems`."""
    seen: dict[Production, tuple[Rule, int]] = {}  # each with the line where it first stood
    for raw_rule in reported_rules(raw.rules, len(raw.rules), progress):
        try:
            weight = checked_weight(raw_rule, weights)
            sides = reader.right_sides(raw_rule)
            if trail and not isinstance(raw_rule, NewRule):
                made = [(raw_rule.lhs.text, rhs) for rhs in sides]
                trail.alternatives.append(Alternative(raw_rule, reader.meanings(raw_rule), made))
            for rhs in sides:
                _check_right_side_length(len(rhs), raw_rule.line)
                rule = Rule(raw_rule.lhs.text, rhs, weight)
                earlier, earlier_line = seen.setdefault(rule.production, (rule, raw_rule.line))
                if raw.keeps_best_repeat and earlier.weight != weight:
                    best = max(earlier, rule, key=lambda repeat: repeat.weight or 0)
                    seen[rule.production] = best, earlier_line
                    warning = f"“{rule}” has two probabilities, and the higher counts. Keep one."
                    raw.add_warning("repeat", raw_rule.line, warning)
                elif raw_rule.weight and earlier.weight != weight:
                    message = f"{rule} has another weight on line {earlier_line}."
                    raise error_at(raw_rule.weight, message, "Keep one.")
                elif earlier is not rule:
                    note = f"{rule} is written twice and counts once."
                    raw.add_note("twice", raw_rule.line, note)
            check_rule_count(len(seen))
        except GrammarError as error:
            raw.problems += error.problems
    return tuple(rule for rule, _ in seen.values())


def _check_declared_start(raw: RawGrammar, categories: set[str]) -> None:
    if "start" not in raw.directives or not raw.rules or raw.problems:
        return  # a faulty line may be the start symbol's rule
    [start] = raw.directives["start"]
    if start.text not in categories:
        message = f"The start symbol {start.text} has no rules."
        mend = did_you_mean(start.text, categories).strip() or "Give it a rule."
        raw.problems.append(Problem(start.line, message, mend, start.column))


def _first_on_each_line(problems: list[Problem], text: str) -> list[Problem]:
    """One problem for each faulty line, in order, with the line's text."""
    lines = ["", *text.split("\n")]  # line 0 stands for the whole text
    first: dict[int, Problem] = {}
    for problem in problems:
        first.setdefault(problem.line, problem)
    return [replace(first[number], source=lines[number]) for number in sorted(first)]
