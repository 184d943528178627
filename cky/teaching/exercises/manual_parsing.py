"""Drive a parser yourself. A driver lists the legal moves, and knows if a parse is in reach."""

from collections.abc import Sequence
from typing import Any

from cky.dependency.arcs import Dependencies
from cky.dependency.transitions import (
    LEFT,
    SHIFT,
    ArcStandard,
    Configuration,
    Transition,
    follow_oracle,
    initial,
)
from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.chart.binarize import Binarized
from cky.parsers.chart.chart import Item
from cky.parsers.chart.earley import earley
from cky.parsers.chart.state_sets import StateSets, dotted
from cky.parsers.outcome import filled
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search import Move, SearchSpace, State
from cky.scene.arc_drawing import draw_arcs
from cky.scene.markup import Html
from cky.support.wording import quoted
from cky.views.dependencies.transition_scene import COLUMNS, configuration_row
from cky.views.search.search_captions import dead_end, move_name
from cky.views.search.search_scene import draw_state, state_row
from cky.weights.semirings import COST


class SearchDriver:
    """Recursive descent or shift-reduce."""

    def __init__(self, space: SearchSpace) -> None:
        self.space, self.start = space, space.start
        self.top_down = isinstance(space, RecursiveDescent)
        self.columns = ("Step", "Op.", "Subgoals" if self.top_down else "Stack", "Input")
        self.task = f"Make the moves that parse {quoted(' '.join(space.words))}."

    def moves(self, state: State) -> dict[str, Move]:
        return {move_name(self.space, state, move): move for move in self.space.moves(state)}

    def apply(self, state: State, move: Move) -> State:
        return self.space.apply(state, move)

    def row(self, state: State, move: Move | None) -> Sequence[str]:
        return move.op if move else "", *state_row(self.space, state)

    def picture(self, state: State) -> Html:
        return draw_state(self.space, state)

    def solved(self, state: State) -> bool:
        return self.space.is_parse(state)

    def stuck(self, state: State) -> str:
        return dead_end(self.space, state)

    def can_finish(self, state: State) -> bool:
        grammar, rest = self.space.grammar, self.space.words[state.position :]
        if not self.top_down:
            return _stack_can_finish(grammar, state.symbols, rest)
        goal = Grammar(
            (Rule("", tuple(state.symbols)), *grammar.rules), ""
        )  # no category is nameless
        chart = filled(Binarized(goal), rest, COST)
        return chart.value(chart.root) is not None


class _AboveTheStack(StateSets):
    """Earley's chart over the stack and then the input. Only the top of a stack can be reduced."""

    height = 0
    stand_ins: frozenset[Rule] = frozenset()

    def finish(self, item: Item) -> Item | None:
        buried = item.end < self.height and dotted(item).rule not in self.stand_ins
        return None if buried else super().finish(item)


def _stack_can_finish(grammar: Grammar, stack: Sequence[Any], rest: tuple[str, ...]) -> bool:
    tokens = [
        symbol.text if isinstance(symbol, Word) else f" {symbol}" for symbol in stack
    ]  # no word has a space
    stand_ins = [
        Rule(symbol, (Word(f" {symbol}"),))
        for symbol in dict.fromkeys(stack)
        if isinstance(symbol, str)
    ]
    chart = _AboveTheStack(grammar.with_rules([*grammar.rules, *stand_ins]), [*tokens, *rest])
    chart.height, chart.stand_ins = len(stack), frozenset(stand_ins)
    list(earley(chart))
    return chart.root in chart.graph


class ArcDriver:
    """Arc-standard, toward a gold tree."""

    columns = COLUMNS

    def __init__(self, gold: Dependencies) -> None:
        self.gold, self.system, self.start = gold, ArcStandard(), initial(len(gold.words))
        self.task = (
            f"Make the transitions that build the gold tree of {quoted(' '.join(gold.words))}."
        )

    def moves(self, c: Configuration) -> dict[str, Transition]:
        found = {}
        for action in self.system.legal(c):
            if action == SHIFT:
                found[f"shift {quoted(self.gold.word(c.buffer[0]))}"] = Transition(SHIFT)
                continue
            head, dependent = c.stack[-2:][:: -1 if action == LEFT else 1]
            label = self.gold.arcs[dependent - 1].label if self.gold.head(dependent) == head else ""
            name = (
                f"{'left' if action == LEFT else 'right'}-arc {self.gold.word(head)} →"
                f" {self.gold.word(dependent)}"
            )
            found[name] = Transition(action, label)
        return found

    def apply(self, c: Configuration, move: Transition) -> Configuration:
        return self.system.apply(c, move)

    def row(self, c: Configuration, move: Transition | None) -> Sequence[str]:
        return str(move or ""), *configuration_row(self.gold, c)

    def picture(self, c: Configuration) -> Html:
        return draw_arcs(self.gold.words, c.arcs)

    def solved(self, c: Configuration) -> bool:
        return not self.system.legal(c) and self.can_finish(c)

    def stuck(self, c: Configuration) -> str:
        return "this is a tree, but not the gold one"

    def can_finish(self, c: Configuration) -> bool:
        return follow_oracle(self.system, self.gold, c)[1]


Driver = SearchDriver | ArcDriver
