"""A search space: the states that a parser can be in, and the moves between them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from enum import Enum, StrEnum, auto
from typing import Generic, NamedTuple, Protocol, TypeVar

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Symbol
from cky.support.trees import Bracket
from cky.weights.semirings import Value


class Op(StrEnum):
    """A kind of move, by its letter in the lecture's tables."""

    START = ""
    EXPAND = "E"
    MATCH = "M"
    SHIFT = "S"
    REDUCE = "R"
    BACKTRACK = "B"


class Move(NamedTuple):
    op: Op
    rule: Rule | None = None  # for an expansion or a reduction
    shifts: int = 0  # words shifted on the way to a reduction


START = Move(Op.START)
MATCH = Move(Op.MATCH)
SHIFT = Move(Op.SHIFT)
BACKTRACK = Move(Op.BACKTRACK)


class DeadEnd(Enum):
    """Why a state that is not a parse has no move."""

    # Top-down
    WORDS_LEFT_OVER = auto()  # no subgoal is left, but there are words
    WRONG_WORD = auto()  # the first subgoal is a word, but not the next one
    INPUT_ENDED = auto()  # the first subgoal is a word, and none is left
    NO_RULE_FOR_WORD = auto()  # no rule of the first subgoal can begin with the next word
    NO_RULE_AT_END = auto()  # no rule of the first subgoal fits at the end of the input
    TOO_LONG = auto()  # the subgoals need more words than are left
    UNPRODUCTIVE = auto()  # a subgoal derives no string of words

    # Bottom-up
    NOTHING_JOINS = auto()  # words are left, but no rule can use them
    NOT_START_SYMBOL = auto()  # no word is left, and the stack is not the start symbol alone


class State(Protocol):
    """What the states of all spaces have."""

    @property
    def symbols(self) -> Sequence[Symbol]:
        """The subgoals, or the stack."""

    @property
    def position(self) -> int:
        """The number of words used so far."""

    @property
    def value(self) -> Value:
        """The weight of the rules used so far."""

    @property
    def built(self) -> tuple[Bracket, ...]:
        """The constituents that the latest move finished."""


S = TypeVar("S", bound=State)


class SearchSpace(ABC, Generic[S]):
    start: S
    is_top_down: bool
    prunes_loops = False  # does a loop end only its own branch, and not the whole search?

    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        self.grammar = grammar
        self.words = tuple(words)
        self.tokens = self.words  # as typed; a treebank grammar sees shape classes in their place

    @abstractmethod
    def moves(self, state: S) -> Sequence[Move]:
        """The legal moves, in the order in which they are tried."""

    @abstractmethod
    def apply(self, state: S, move: Move) -> S:
        """The state after a legal move."""

    @abstractmethod
    def is_parse(self, state: S) -> bool:
        """Does one tree of the start symbol cover all the words?"""

    @abstractmethod
    def dead_end(self, state: S) -> DeadEnd:
        """Why this state, which has no moves, has none."""

    @abstractmethod
    def loop(self, state: S) -> tuple[Rule, ...]:
        """The rules of the loop that the search is caught in, if it is."""

    @abstractmethod
    def trees(self, state: S) -> list[Tree | str]:
        """What has been built so far. The node of an empty rule has the one leaf ""."""

    def remaining_words(self, state: S) -> tuple[str, ...]:
        return self.words[state.position :]

    def times_rule(self, value: Value, rule: Rule) -> Value:
        semiring = self.grammar.semiring
        return semiring.times(value, semiring.of(rule.weight))

    def merit(self, state: S) -> float:
        """Lower is better: by weight so far or, without weights, by the symbols left to join."""
        if self.grammar.weights == "none":
            return len(state.symbols) + len(self.words) - state.position
        if self.grammar.weights == "probability":
            return -state.value
        return state.value
