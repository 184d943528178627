"""The scene that Earley's parser and the left-corner parser share: state sets that fill up."""

from collections.abc import Iterator, Mapping
from functools import partial

from nltk import Tree

from cky import limits
from cky.parsers.algorithms import StateSetOutcome
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import EarleyOp, EarleyStep, dotted_rule
from cky.parsers.outcome import CkyOutcome
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import paragraphs, pseudocode, sentence_strip, words
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.question import Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.support.caching import cached_property
from cky.support.json_types import JsonObject
from cky.views.cky.result import TOO_LONG, TOO_MANY, result_scene
from cky.views.search.state_set_captions import OPENING, step_caption
from cky.views.search.state_set_panel import StateSetPanel
from cky.views.search.state_tree import draw_expected, draw_state_tree
from cky.views.verdict import no_parse_reasons, verdict

LEVELS = ("state", "state set")
LEGEND = {
    Role.LEFT: "waiting state",
    Role.RIGHT: "what it gets",
    Role.NEW: "new state",
    Role.REJECTED: "rejected",
}
SCAN_AND_COMPLETE: dict[str, str] = {
    EarleyOp.SCAN: "scan: A → α • w β [i,j], next word w\n  gives A → α w • β [i,j+1]",
    EarleyOp.COMPLETE: "complete: A → α • B β [i,k], B → γ • [k,j]\n  give A → α B • β [i,j]",
}


class StateSetScene:
    """Builds the scene. A subclass gives the pseudocode of its parser."""

    code: Mapping[str, str]
    line_of: Mapping[EarleyOp, str]  # the line that each operation lights
    legend = LEGEND

    def __init__(self, outcome: StateSetOutcome) -> None:
        self.outcome = outcome
        self.drawings = Drawings()
        self.grammar_panel = GrammarPanel(outcome.grammar)
        self._state_drawings: dict[Item, int] = {}

    @cached_property
    def sets(self) -> StateSetPanel:
        return StateSetPanel(self.outcome, self.drawings)

    def build(self, title: str) -> Scene:
        outcome = self.outcome
        if len(outcome.sentence.tokens) > limits.STEPPED_WORDS:
            return result_scene(outcome, TOO_LONG)
        if len(outcome.steps) > limits.SCENE_STEPS:
            return result_scene(outcome, TOO_MANY)
        summary = verdict(outcome)
        trees = {}
        if outcome.accepted:
            best_tree, _ = outcome.trees(1)[0]
            trees["tree"] = best_tree
            last = self._success(best_tree, summary)
        else:
            last = self._failure()
        first = Step(OPENING, record={"op": "start"})
        return Scene(
            title,
            [*self.panels(), self.grammar_panel.panel(0.9)],
            [first, *self._parser_steps(), last],
            self.drawings,
            summary=summary,
            levels=LEVELS,
            legend=self.legend,
            stacked=True,
            trees=trees,
        )

    def panels(self) -> list[Panel]:
        """The panels before the grammar."""
        start = draw_expected(self.outcome.grammar.start)
        return [
            Panel("sentence", "Sentence", sentence_strip(self.outcome.sentence.tokens), Place.TOP),
            self.sets.panel(),
            Panel("tree", "The state as a tree", start, Place.SIDE, 1.4),
            Panel("code", "Pseudocode", pseudocode(self.code), Place.SIDE, 0, fit=False),
        ]

    def lit_parts(self, step: EarleyStep) -> list[str]:
        return self.grammar_panel.parts(dotted_rule(step.state).rule)

    def questions(self, number: int) -> list[Question]:
        """What is asked before this step of the parser."""
        return []

    def _parser_steps(self) -> Iterator[Step]:
        steps = self.outcome.steps
        is_quizzed = len(steps) + 2 <= limits.QUIZZED_STEPS  # with the first and last steps
        best_parse = self.outcome.items_of_best_parse()
        last_step_of_set = {step.state.end: number for number, step in enumerate(steps)}
        for number, step in enumerate(steps):
            ends_set = number == last_step_of_set[step.state.end]
            marks = self._marks(step)
            yield Step(
                step_caption(step, self.outcome.sentence.tokens),
                marks,
                line=self.line_of[step.op],
                show=marks.new if step.is_new else (),
                draw=self._tree_drawing(step),
                level=1 if ends_set else 0,
                questions=self.questions(number) if is_quizzed else (),
                key=not step.is_rejected and step.state in best_parse,
                record=_record(step),
            )

    def _tree_drawing(self, step: EarleyStep) -> dict[str, int]:
        """The step's state. One that the table refuses is not made, so its corner stays."""
        state = step.sources[0] if step.op is EarleyOp.FILTER else step.state
        if state not in self.sets.parts:
            return {}
        if state not in self._state_drawings:
            draw = partial(draw_state_tree, self.outcome.chart, self.outcome.sentence.tokens, state)
            self._state_drawings[state] = self.drawings.add(draw)
        return {"tree": self._state_drawings[state]}

    def _marks(self, step: EarleyStep) -> Marks:
        lit = self.lit_parts(step)
        if step.op is EarleyOp.FAIL:
            return Marks(rejected=[self.sets.parts[step.state]], lit=lit)
        left = self._parts_of(step.sources[0]) if step.sources else ()
        right = self._parts_of(step.sources[1]) if len(step.sources) > 1 else ()
        new = () if step.is_rejected else [self.sets.parts[step.state]]
        return Marks(left=left, right=right, new=new, lit=lit)

    def _parts_of(self, source: Item) -> list[str]:
        """The words under a source; and its entry, if it is a state and not a word."""
        parts = words(source.start, source.end)
        if entry := self.sets.parts.get(source):
            parts.append(entry)
        return parts

    def _success(self, tree: Tree, summary: str) -> Step:
        chart = self.outcome.chart
        return Step(
            f"The last set has a {self._goal()}: {summary}."
            " Click a state to see where it came from.",
            Marks(new=[self.sets.parts[chart.finished_by[chart.root]]]),
            titles={"tree": self._tree_title()},
            draw={"tree": self.drawings.add(partial(draw_tree, tree))},
            level=1,
            key=True,
            record={"op": "end"},
        )

    def _tree_title(self) -> str:
        if self.outcome.known_count == 1:
            return "Tree"
        if self.outcome.grammar.weights == "none":
            return "One of the trees"
        return "A best tree"

    def _failure(self) -> Step:
        reasons = no_parse_reasons(CkyOutcome(self.outcome.grammar, self.outcome.sentence))
        return Step(
            f"The last set has no {self._goal()}, so there is no parse. {reasons[0]}",
            titles={"tree": "Why there is no tree"},
            draw={"tree": self.drawings.add(partial(paragraphs, reasons))},
            level=1,
            record={"op": "end"},
        )

    def _goal(self) -> str:
        root = self.outcome.chart.root
        return f"finished {root.label} over [{root.start},{root.end}]"


def _record(step: EarleyStep) -> JsonObject:
    start, end, label = step.state
    return {"op": str(step.op), "state": str(label), "start": start, "end": end}
