"""What the scenes of the four search parsers share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Generic

from nltk import Tree

from cky import limits
from cky.parsers.outcome import CkyOutcome
from cky.parsers.search.search import SearchStep
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.search.space import S
from cky.parsers.stopping import StopReason
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.lazy_steps import LazySteps
from cky.scene.marks import Marks, Parts, Role
from cky.scene.markup import sentence_strip, tint, words
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Note, Scene
from cky.scene.step import Change, Step
from cky.support.json_types import JsonObject
from cky.support.wording import counted
from cky.views.cky.result import TOO_LONG, result_scene
from cky.views.rewriting.mend import mend_actions
from cky.views.search.search_captions import dead_end_reason, ending, move_caption, start_caption
from cky.views.search.settings import GREEDY
from cky.views.verdict import no_parse_reasons, unknown_word_messages, verdict

LEVELS = ("move", "dead end")
LEGEND = {
    Role.CURRENT: "current",
    Role.LEFT: "words used",
    Role.NEW: "parse",
    Role.REJECTED: "dead end",
}


class SearchScene(ABC, Generic[S]):
    """Builds a scene with a step for each step of a search. A subclass lays the search out."""

    def __init__(self, outcome: SearchOutcome[S]) -> None:
        self.outcome = outcome
        self.space = outcome.space
        self.drawings = Drawings()
        self.grammar_panel = GrammarPanel(outcome.grammar)
        self._words_up_to = [words(0, end) for end in range(len(self.space.words) + 1)]
        self.tree_names = _tree_names(outcome)

    @abstractmethod
    def panels(self) -> list[Panel]:
        """The panels between the sentence and the grammar."""

    @abstractmethod
    def changes(self) -> Iterator[Change]:
        """What each step does to the panels."""

    @abstractmethod
    def step(self, number: int, change: Change) -> Step:
        """The change, with its words."""

    @property
    def asks_moves(self) -> bool:
        return False

    def build(self, title: str) -> Scene:
        outcome = self.outcome
        if len(self.space.words) > limits.STEPPED_WORDS:
            return result_scene(outcome, TOO_LONG)
        sentence = Panel("sentence", "Sentence", sentence_strip(outcome.sentence.tokens), Place.TOP)
        trees = {
            name: self._exported(outcome.steps[number].state)
            for number, name in self.tree_names.items()
        }
        changes = list(self.changes())
        return Scene(
            title,
            [sentence, *self.panels(), self.grammar_panel.panel()],
            LazySteps(changes, lambda number: self.step(number, changes[number])),
            self.drawings,
            summary=f"{verdict(outcome)}, {counted(len(outcome.steps) - 1, 'move')}",
            levels=LEVELS,
            has_later_questions=self.asks_moves,
            legend=LEGEND,
            notes=self._warnings(),
            actions=self._actions(),
            trees=trees,
        )

    def move_caption(self, step: SearchStep[S]) -> str:
        if step.source is None:
            return start_caption(self.space)
        return move_caption(self.space, step, self.outcome.steps[step.source].state)

    def choice_caption(self, step: SearchStep[S]) -> str:
        """What is said of the choice of the next move, if anything."""
        return ""

    def caption(self, number: int, step: SearchStep[S], about_move: str) -> str:
        """What is said of the move, then where it has led, then how the search ended."""
        is_last = number == len(self.outcome.steps) - 1
        caption = about_move
        if step.is_parse:
            start = self.space.grammar.start
            caption += f" {tint(Role.NEW, 'That is a parse')}: one {start} covers every word."
        elif step.loop:
            if self.space.prunes_loops:  # any other search ends here, and its ending says why
                caption += f" {tint(Role.REJECTED, 'A loop')}."
        elif not step.untried:
            reason = dead_end_reason(self.space, step.state)
            caption += f" {tint(Role.REJECTED, 'Dead end')}: {reason}."
        if choice := self.choice_caption(step):
            caption += f" {choice}"
        if is_last and self.outcome.stopped is not StopReason.FIRST:
            caption += f" {ending(self.outcome)}"
        return caption

    def marks(self, step: SearchStep[S], step_parts: Parts) -> Marks:
        """The words used, the rule applied, and the parts that stand for the step itself."""
        words_used = self._words_up_to[step.state.position]
        rule = self.grammar_panel.parts(step.move.rule)
        if step.is_parse:
            return Marks(new=step_parts, left=words_used, lit=rule)
        if step.untried:
            return Marks(current=step_parts, left=words_used, lit=rule)
        return Marks(rejected=step_parts, left=words_used, lit=rule)

    def record(self, step: SearchStep[S]) -> JsonObject:
        return {
            "op": op_label(step),
            "stack": [str(symbol) for symbol in step.state.symbols],
            "input": list(self.space.remaining_words(step.state)),
        }

    def _exported(self, parse: S) -> Tree:
        tree = self.outcome.tree_of(parse)
        return self.outcome.restored(tree) if self.outcome.grammar.treebank else tree

    def _warnings(self) -> list[Note]:
        outcome = self.outcome
        if outcome.accepted is False:
            reasons = no_parse_reasons(CkyOutcome(outcome.grammar, outcome.sentence))
        else:
            reasons = unknown_word_messages(outcome.grammar, outcome.sentence)
        return [Note(reason, "warning") for reason in reasons]

    def _actions(self) -> list[Action]:
        if self.outcome.stopped in (StopReason.LOOP, StopReason.LIMIT):
            is_left_recursion = self.space.is_top_down and self.outcome.loop
            return [
                *(mend_actions(self.outcome.grammar) if is_left_recursion else ()),
                Action("Earley copes with this: try it", "earley"),
                Action("So does CKY", "cky"),
            ]
        if self.outcome.stopped is StopReason.GREEDY and not self.outcome.accepted:
            return [Action("Allow backtracking", settings={GREEDY.name: False})]
        return []


def _tree_names(outcome: SearchOutcome[S]) -> dict[int, str]:
    """The names under which parses are exported, by the step that finds each."""
    numbers = [number for number, step in enumerate(outcome.steps) if step.is_parse]
    if len(numbers) == 1:
        return {numbers[0]: "tree"}
    return {
        number: f"parse {k}" for k, number in enumerate(numbers[: limits.EXPORTED_SEARCH_PARSES], 1)
    }


def op_label(step: SearchStep[S]) -> str:
    """The step's move as the lecture's tables write it: "E", or "B4" for going back to step 4."""
    if step.is_backtrack:
        return f"{step.move.op}{step.source}"
    return str(step.move.op)


def level_of(step: SearchStep[S]) -> int:
    """Those who step by dead ends also stop at parses."""
    return 1 if step.is_parse or not step.untried else 0
