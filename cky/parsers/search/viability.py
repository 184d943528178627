"""Can a parse still be reached from a state? A chart parser decides it, without searching."""

from collections.abc import Sequence

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.chart import Item
from cky.parsers.chart.earley import earley
from cky.parsers.chart.state_sets import StateSets, dotted_rule
from cky.parsers.outcome import filled_chart
from cky.parsers.search.space import S, SearchSpace
from cky.weights.semirings import COST

_NEW_START = ""  # no category of a user's grammar has this name


def can_reach_parse(space: SearchSpace[S], state: S) -> bool:
    words = space.remaining_words(state)
    if space.is_top_down:
        return _subgoals_derive(space.grammar, state.symbols, words)
    return _stack_is_viable(space.grammar, state.symbols, words)


def _subgoals_derive(grammar: Grammar, subgoals: Sequence[Symbol], words: tuple[str, ...]) -> bool:
    """Parse the words with a new start symbol, whose one rule is the subgoals."""
    extended = Grammar((Rule(_NEW_START, tuple(subgoals)), *grammar.rules), _NEW_START)
    chart = filled_chart(Binarized(extended), words, COST)
    return chart.value(chart.root) is not None


def _stack_is_viable(grammar: Grammar, stack: Sequence[Symbol], words: tuple[str, ...]) -> bool:
    chart = _StackChart(grammar, stack, words)
    for _ in earley(chart):
        pass
    return chart.root in chart.graph


class _StackChart(StateSets):
    """Earley's chart over the stack and then the input.

    Each category on the stack is read as a placeholder word, which a new rule gives that category.
    """

    def __init__(self, grammar: Grammar, stack: Sequence[Symbol], words: Sequence[str]) -> None:
        categories = [symbol for symbol in dict.fromkeys(stack) if isinstance(symbol, str)]
        placeholder_rules = [Rule(category, (_as_word(category),)) for category in categories]
        stack_words = [_as_word(symbol).text for symbol in stack]
        extended = grammar.with_rules([*grammar.rules, *placeholder_rules])
        super().__init__(extended, [*stack_words, *words])
        self._height = len(stack)
        self._placeholder_rules = set(placeholder_rules)

    def finish(self, state: Item) -> Item | None:
        """Only the top of a stack can be reduced, so no rule may end below it."""
        if state.end < self._height and dotted_rule(state).rule not in self._placeholder_rules:
            return None
        return super().finish(state)


def _as_word(symbol: Symbol) -> Word:
    """A word itself, or a category's placeholder. That has a space, as no real word has."""
    return symbol if isinstance(symbol, Word) else Word(f" {symbol}")
