"""Why a sentence has no parse, and whether a grammar has a sentence with several."""

import itertools
from typing import NamedTuple

from cky.grammar.analysis import useful
from cky.grammar.generation import Shortest, with_one_word_of_a_kind
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.earley import earley
from cky.parsers.chart.state_sets import StateSets, dotted
from cky.parsers.outcome import filled
from cky.weights.semirings import COST, COUNT

EARLEY_STEPS = 300_000
TRIAL_WORK = 400_000  # rules × words³ that all trial parses together may cost


class Stuck(NamedTuple):
    position: (
        int  # no sentence goes on with this word; past the last word, the sentence is too short
    )
    expected: list[Symbol]
    could_end: bool


def fewest_pieces(chart: Chart) -> list[Item]:
    """The fewest constituents that cover the sentence. A word with no category is its own piece."""
    covers: list[list[Item]] = [[]]
    for j, word in enumerate(chart.words, 1):
        ways = [
            covers[i] + [Item(i, j, label)] for i in range(j) if (label := _topmost(chart, i, j))
        ]
        covers.append(min([*ways, covers[j - 1] + [Item(j - 1, j, Word(word))]], key=len))
    return covers[-1]


def _topmost(chart: Chart, i: int, j: int) -> str | None:
    """The cell's first category that no other of its categories is built on."""
    labels = [label for label in chart.cell(i, j) if isinstance(label, str)]
    above = {b: {unit.rule.lhs for unit in chart.grammar.units.get(b, ())} - {b} for b in labels}
    return next((label for label in labels if not above[label]), labels[0] if labels else None)


def first_stuck(grammar: Grammar, words: tuple[str, ...]) -> Stuck | None:
    """Where Earley's parser runs out of states. None if the grammar is too large to find out."""
    chart = StateSets(grammar := useful(grammar), words)
    if next(itertools.islice(earley(chart), EARLEY_STEPS, None), None):
        return None
    position = max((j for j, states in enumerate(chart.sets) if states), default=0)
    wanted = [dotted(state).next for state in chart.sets[position]] + [grammar.start] * (
        position == 0
    )
    expected: dict[Symbol, None] = {}
    for symbol in wanted:
        if isinstance(symbol, Word):
            expected[symbol] = None
        for rule in grammar.by_lhs.get(symbol, ()) if isinstance(symbol, str) else ():
            if rule.rhs and isinstance(rule.rhs[0], Word):
                expected[rule.lhs if rule.is_lexical else rule.rhs[0]] = None
    return Stuck(position, list(expected), Item(0, position, grammar.start) in chart.graph)


def joining_rule(grammar: Grammar, words: tuple[str, ...], pieces: list[Item]) -> Rule:
    """One new rule, as short and as like an old one as can be found, that gives a parse."""
    symbols = tuple(p.label if isinstance(p.label, Word) else str(p.label) for p in pieces)
    phrases = [
        a for a, rules in grammar.by_lhs.items() if not all(rule.is_lexical for rule in rules)
    ]
    windows = dict.fromkeys(
        symbols[k : k + n] for n in (1, 2, 3) for k in range(len(symbols) - n + 1)
    )

    def unlike(rule: Rule) -> tuple[int, int]:
        shared = max(len(set(rule.rhs) & set(old.rhs)) for old in grammar.by_lhs[rule.lhs])
        return len(set(rule.rhs)) - shared, len(rule.rhs)

    trials = min(200, TRIAL_WORK * 10 // (len(grammar.rules) * max(len(words), 5) ** 3))
    for rule in (
        sorted((Rule(a, rhs) for rhs in windows for a in phrases), key=unlike)[:trials]
        if trials
        else ()
    ):
        chart = filled(Binarized(grammar.with_rules([*grammar.rules, rule])), words, COST)
        if chart.value(chart.root) is not None:
            return rule
    return Rule(grammar.start, symbols)


def ambiguous_sentence(grammar: Grammar) -> tuple[tuple[str, ...] | None, float]:
    """A short sentence with several trees, if a bounded search finds one; and its number of trees.

    With no such sentence, the number is a length below which there is none.
    """
    [grammar] = with_one_word_of_a_kind(grammar)
    binary, sentences, work = Binarized(grammar), Shortest(grammar, 20_000), 0
    for words in sentences:
        if (work := work + len(words) ** 3 + len(grammar.rules) // 10) > TRIAL_WORK // 4:
            break
        chart = filled(binary, words, COUNT)
        if (count := chart.value(chart.root) or 0) > 1:
            return words, count
    return None, sentences.complete_below
