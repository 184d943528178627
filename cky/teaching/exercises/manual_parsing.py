"""Drive a parser yourself. A driver lists the legal moves, and knows if a parse is in reach."""

from collections.abc import Sequence
from typing import Generic, Protocol, TypeVar

from cky.dependency.arc_standard import ArcStandard
from cky.dependency.configuration import Action, Configuration, Transition, initial_configuration
from cky.dependency.transitions import follow_oracle
from cky.dependency.tree import DependencyTree
from cky.parsers.search.space import Move, S, SearchSpace
from cky.parsers.search.viability import can_reach_parse
from cky.scene.arc_drawing import draw_arcs
from cky.scene.markup import Html
from cky.support.wording import quoted
from cky.views.dependencies.derivation import COLUMNS, configuration_row
from cky.views.search.search_captions import dead_end_reason, move_name
from cky.views.search.state_drawing import draw_state, log_columns, state_row

StateT = TypeVar("StateT")
MoveT = TypeVar("MoveT")


class Driver(Protocol[StateT, MoveT]):
    """A parser whose moves a student chooses."""

    start: StateT
    task: str  # what the student is asked to do
    goal: str  # what the moves should reach
    columns: Sequence[str]  # the headings of the log

    def moves(self, state: StateT, /) -> dict[str, MoveT]:
        """The legal moves, by the labels of their buttons."""

    def apply(self, state: StateT, move: MoveT, /) -> StateT:
        """The state after the move."""

    def row(self, state: StateT, move: MoveT | None, /) -> Sequence[str]:
        """A state and the move that led to it, as a row of the log without its number."""

    def picture(self, state: StateT, /) -> Html:
        """What has been built so far."""

    def solved(self, state: StateT, /) -> bool:
        """Is the task done?"""

    def stuck(self, state: StateT, /) -> str:
        """Why a state that has no moves is not a solution."""

    def can_finish(self, state: StateT, /) -> bool:
        """Do some moves lead from here to a solution?"""


class SearchDriver(Driver[S, Move], Generic[S]):
    """Recursive descent or shift-reduce."""

    def __init__(self, space: SearchSpace[S]) -> None:
        self.space = space
        self.start = space.start
        self.task = f"Make the moves that parse {quoted(' '.join(space.words))}."
        self.goal = "a parse"
        self.columns = log_columns(space)

    def moves(self, state: S) -> dict[str, Move]:
        return {move_name(self.space, state, move): move for move in self.space.moves(state)}

    def apply(self, state: S, move: Move) -> S:
        return self.space.apply(state, move)

    def row(self, state: S, move: Move | None) -> Sequence[str]:
        op = move.op.value if move else ""
        return op, *state_row(self.space, state)

    def picture(self, state: S) -> Html:
        return draw_state(self.space, state)

    def solved(self, state: S) -> bool:
        return self.space.is_parse(state)

    def stuck(self, state: S) -> str:
        return dead_end_reason(self.space, state)

    def can_finish(self, state: S) -> bool:
        return can_reach_parse(self.space, state)


class ArcDriver(Driver[Configuration, Transition]):
    """Arc-standard, toward a gold tree."""

    def __init__(self, gold: DependencyTree) -> None:
        self.gold = gold
        self.system = ArcStandard()
        self.start = initial_configuration(len(gold.words))
        sentence = quoted(" ".join(gold.words))
        self.task = f"Make the transitions that build the gold tree of {sentence}."
        self.goal = "the gold tree"
        self.columns = COLUMNS

    def moves(self, state: Configuration) -> dict[str, Transition]:
        gold = self.gold
        moves = {}
        for action in self.system.legal(state):
            if action is Action.SHIFT:
                moves[f"shift {quoted(gold.word(state.buffer[0]))}"] = Transition(action)
                continue
            arc = self.system.apply(state, Transition(action)).arcs[-1]
            gold_arc = gold.arcs[arc.dependent - 1]
            label = gold_arc.label if gold_arc.head == arc.head else ""
            direction = "left" if action is Action.LEFT_ARC else "right"
            name = f"{direction}-arc {gold.word(arc.head)} → {gold.word(arc.dependent)}"
            moves[name] = Transition(action, label)
        return moves

    def apply(self, state: Configuration, move: Transition) -> Configuration:
        return self.system.apply(state, move)

    def row(self, state: Configuration, move: Transition | None) -> Sequence[str]:
        transition = str(move) if move else ""
        return transition, *configuration_row(self.gold, state)

    def picture(self, state: Configuration) -> Html:
        return draw_arcs(self.gold.words, state.arcs)

    def solved(self, state: Configuration) -> bool:
        return not self.system.legal(state) and self.can_finish(state)

    def stuck(self, state: Configuration) -> str:
        return "this is a tree, but not the gold one"

    def can_finish(self, state: Configuration) -> bool:
        return follow_oracle(self.system, self.gold, state).reaches_gold
