"""Why a sentence has no parse: what was found, where parsing fails, and what would mend it."""

import itertools
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cky import limits
from cky.grammar.analysis import without_useless_rules
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.earley import earley
from cky.parsers.chart.state_sets import StateSets, dotted_rule
from cky.parsers.outcome import CkyOutcome, filled_chart
from cky.weights.semirings import COST


class FailurePoint(NamedTuple):
    """The end of the longest prefix that some sentence of the grammar has."""

    position: int  # a fence post; at the last one, the sentence is too short
    expected: list[Symbol]  # the words and parts of speech that could come next
    could_end: bool  # is the prefix a sentence itself?


def smallest_cover(chart: Chart) -> list[Item]:
    """The fewest constituents that cover the sentence. A word with no category covers itself."""
    covers: list[list[Item]] = [[]]  # covers[j] is the smallest cover of the first j words
    for j, word in enumerate(chart.words, 1):
        candidates = []
        for i in range(j):
            if category := _topmost_category(chart, i, j):
                candidates.append([*covers[i], Item(i, j, category)])
        candidates.append([*covers[j - 1], Item(j - 1, j, Word(word))])
        covers.append(min(candidates, key=len))
    return covers[-1]


def _topmost_category(chart: Chart, i: int, j: int) -> str | None:
    return next(iter(_topmost_first(chart, i, j)), None)


def _topmost_first(chart: Chart, i: int, j: int) -> list[str]:
    """The cell's categories. Those that no unary rule turns into another come first."""

    def has_parent(category: str) -> bool:
        return any(unit.rule.lhs != category for unit in chart.grammar.units.get(category, ()))

    return sorted((label for label in chart.cell(i, j) if isinstance(label, str)), key=has_parent)


def other_starts(outcome: CkyOutcome) -> list[str]:
    """The categories that a sentence with no parse is as a whole, the topmost first."""
    words = outcome.sentence.words
    if not words or outcome.sentence.unknown or outcome.accepted:
        return []
    categories = _topmost_first(outcome.chart(), 0, len(words))
    if features := outcome.grammar.features:  # %start NP takes an NP with any features
        found = [features.categories[label] for label in categories]
        return list(dict.fromkeys(category.name for category in found if not category.has_slash))
    if outcome.grammar.treebank:  # the helpers of binarisation are no phrases
        return [category for category in categories if not category.startswith("@")]
    return categories


def failure_point(grammar: Grammar, words: tuple[str, ...]) -> FailurePoint | None:
    """Where Earley's parser runs out of states. None if the grammar is too large to find out."""
    grammar = without_useless_rules(grammar)
    chart = StateSets(grammar, words)
    steps_past_limit = itertools.islice(earley(chart), limits.DIAGNOSIS_EARLEY_STEPS, None)
    if next(steps_past_limit, None):
        return None
    position = max((j for j, states in enumerate(chart.sets) if states), default=0)
    after_dots = [dotted_rule(state).next_symbol for state in chart.sets[position]]
    if position == 0:
        after_dots.append(grammar.start)
    expected = list(dict.fromkeys(_first_words(grammar, after_dots)))
    return FailurePoint(position, expected, Item(0, position, grammar.start) in chart.graph)


def _first_words(grammar: Grammar, symbols: Iterable[Symbol | None]) -> Iterator[Symbol]:
    """The words that the symbols begin with directly. A part of speech stands for its words."""
    for symbol in symbols:
        if isinstance(symbol, Word):
            yield symbol
        elif symbol is not None:
            for rule in grammar.by_lhs.get(symbol, ()):
                if rule.is_lexical:
                    yield rule.lhs
                elif rule.rhs and isinstance(rule.rhs[0], Word):
                    yield rule.rhs[0]


def mending_rule(
    grammar: Grammar, words: tuple[str, ...], cover: list[Item], failure: FailurePoint | None
) -> Rule:
    """One new rule that gives a parse: a word rule if one will do, or else one that joins items."""
    symbols = tuple(
        item.label if isinstance(item.label, Word) else str(item.label) for item in cover
    )
    work_per_trial = len(grammar.rules) * max(len(words), 5) ** 3
    trials = min(limits.JOINING_RULE_TRIALS, limits.JOINING_RULE_WORK // work_per_trial)
    if trials > 0:
        # The word at which parsing fails is the last that a new word rule could be needed for.
        suspects = words[: failure.position + 1] if failure else words
        word_rules = _word_rules(grammar, suspects)[: trials // 2]
        for rule in [*word_rules, *_joining_rules(grammar, symbols)][:trials]:
            extended = grammar.with_rules([*grammar.rules, rule])
            chart = filled_chart(Binarized(extended), words, COST)
            if chart.value(chart.root) is not None:
                return rule
    return Rule(grammar.start, symbols)


def _word_rules(grammar: Grammar, words: tuple[str, ...]) -> list[Rule]:
    """Rules that give a word another part of speech, those of the last word first."""
    lexical_rules = [rule for rule in grammar.rules if rule.is_lexical]
    parts_of_speech = dict.fromkeys(rule.lhs for rule in lexical_rules)
    known = {Rule(rule.lhs, rule.rhs) for rule in lexical_rules}
    candidates = [
        Rule(part_of_speech, (Word(word),))
        for word in dict.fromkeys(reversed(words))
        for part_of_speech in parts_of_speech
    ]
    return [rule for rule in candidates if rule not in known]


def _joining_rules(grammar: Grammar, symbols: tuple[Symbol, ...]) -> list[Rule]:
    """Rules from a phrasal category to a few adjacent symbols, those most like old rules first."""
    phrasal_categories = [
        lhs for lhs, rules in grammar.by_lhs.items() if not all(rule.is_lexical for rule in rules)
    ]
    right_sides = dict.fromkeys(
        symbols[start : start + length]
        for length in range(1, limits.JOINING_RULE_SYMBOLS + 1)
        for start in range(len(symbols) - length + 1)
    )

    def novelty_and_length(rule: Rule) -> tuple[int, int]:
        new_symbols = min(len(set(rule.rhs) - set(old.rhs)) for old in grammar.by_lhs[rule.lhs])
        return new_symbols, len(rule.rhs)

    candidates = [Rule(lhs, rhs) for rhs in right_sides for lhs in phrasal_categories]
    return sorted(candidates, key=novelty_and_length)
