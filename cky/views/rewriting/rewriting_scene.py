"""What the scenes of the rewritings share: the changes one by one, then a tree before and after."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from cky import limits
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.rewriting import Pass, Rewriting
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, pseudocode, side_by_side
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.question import Question
from cky.scene.scene import Action, Scene, Table
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Inputs
from cky.support.wording import counted
from cky.views.grammars.cnf_captions import rule_with_weight, with_arithmetic
from cky.views.grammars.rule_listing import RuleListing
from cky.views.grammars.tree_pair import NO_TREE, TreePair, tree_pair
from cky.views.suiting import is_short

USE_THE_RESULT = "Put the result in the editor"
PARSE_WITH_THE_RESULT = "Parse with the result"
_USE_THE_COMMAND = "`cky rewrite` copes with more."

CHANGE_LEVEL = 0
PASS_LEVEL = 1


def can_be_stepped(inputs: Inputs) -> bool:
    return len(inputs.grammar.rules) <= limits.STEPPED_CNF_RULES and is_short(inputs)


class RewritingScene(ABC):
    """Builds a scene with a step for each change. A subclass names the passes and words them."""

    passes: Sequence[Pass]
    code: Mapping[str, str]
    line_of: Mapping[ChangeKind, str]
    opening: str
    nothing_to_do: str

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.grammar = inputs.grammar
        subject = "A grammar rewritten step by step"
        rules = len(self.grammar.rules)
        limits.check(rules, limits.STEPPED_CNF_RULES, subject, "rules", _USE_THE_COMMAND)
        self.sentence = inputs.short_sentence
        self.rewriting = Rewriting(self.grammar, self.passes)
        self._listing = RuleListing(self.grammar, self.rewriting.changes, _USE_THE_COMMAND, "rule")
        self._typed = GrammarPanel(self.grammar)

    @abstractmethod
    def reason(self, change: Change) -> str:
        """What the change does and why, without the arithmetic."""

    @abstractmethod
    def questions(self, change: Change, explanation: str) -> list[Question]:
        """It is called for each change in turn."""

    @abstractmethod
    def closing(self) -> str:
        """What has been reached, where the grammar has changed."""

    @abstractmethod
    def way_back(self, pair: TreePair) -> str:
        """How the tree in the new rules becomes the tree in the old ones."""

    def build(self) -> Scene:
        drawings = Drawings()
        steps = list(self._steps())
        trees = {}
        pair = tree_pair(self.rewriting, self.sentence)
        if pair:
            trees = {"before": pair.restored, "after": pair.tree}
            step = Step(
                pair.with_weights(self.way_back(pair)),
                titles={"rules": "One tree, before and after"},
                draw={"rules": drawings.add(partial(_draw_trees, pair))},
                tree="after",
                level=PASS_LEVEL,
            )
            steps.append(step)
        panels = [
            Panel("rules", "The grammar so far", self._listing.html(self.rewriting.place)),
            Panel("code", "Pseudocode", pseudocode(self.code), Place.SIDE, fit=False),
            self._typed.panel(),
        ]
        text = str(self.rewriting.result)
        actions = [
            Action(USE_THE_RESULT, inputs={GRAMMAR.name: text}),
            Action(PARSE_WITH_THE_RESULT, "recursive-descent", {GRAMMAR.name: text}),
        ]
        return Scene(
            self.inputs.view.title,
            panels,
            steps,
            drawings,
            levels=("change", "line"),
            legend={Role.NEW: "added", Role.REJECTED: "removed", Role.CURRENT: "used"},
            notes=[] if pair else [NO_TREE],
            actions=actions if self.rewriting.is_needed else [],
            trees=trees,
            tables={"changes": self._table},
            files={"rewritten.cfg": lambda: text},
        )

    def sizes(self) -> str:
        after = counted(len(self.rewriting.result.rules), "rule")
        return f"The grammar has {after} for the {len(self.grammar.rules):,} before."

    def _steps(self) -> Iterator[Step]:
        yield Step(self.opening)
        is_quizzed = len(self.rewriting.changes) < limits.QUIZZED_STEPS
        by_line = itertools.groupby(self.rewriting.changes, lambda one: self.line_of[one.kind])
        for line, group in by_line:
            changes = list(group)
            for change in changes:
                caption = with_arithmetic(self.reason(change), change, self.grammar.weights)
                step = self._listing.step(change, caption)
                rules = [*change.removed, *change.used]
                lit = [part for rule in rules for part in self._typed.parts(rule)]
                yield step._replace(
                    marks=step.marks | Marks(lit=lit),
                    line=line,
                    level=PASS_LEVEL if change is changes[-1] else CHANGE_LEVEL,
                    questions=self.questions(change, caption) if is_quizzed else (),
                )
        closing = self.closing() if self.rewriting.is_needed else self.nothing_to_do
        yield self._listing.last_step(closing)._replace(level=PASS_LEVEL)

    def _table(self) -> Table:
        rows = []
        for number, change in enumerate(self.rewriting.changes, 1):
            rows += [(number, "removed", rule_with_weight(rule)) for rule in change.removed]
            rows += [(number, "added", rule_with_weight(rule)) for rule in change.resulting_rules]
        return Table(("Step", "Change", "Rule"), rows)


def _draw_trees(pair: TreePair) -> Html:
    return side_by_side(pair.restored_figure("Before"), pair.rewritten_figure("After"))
