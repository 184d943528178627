"""The view of the LL(1) table, filled rule by rule."""

from functools import partial

from cky.grammar.model import Grammar, Word, spell
from cky.parsers.tables.first_follow import Lookahead, SetName, finished_sets
from cky.parsers.tables.ll1 import Ll1Table, Prediction, fill_ll1
from cky.parsers.tables.table import TableAction, Verb
from cky.scene.marks import Marks, Role
from cky.scene.markup import pseudocode, tint
from cky.scene.panel import Panel, Place
from cky.scene.question import Question
from cky.scene.scene import Scene
from cky.scene.step import Change, Step
from cky.scene.view import GRAMMAR, Inputs, View
from cky.views.tables.questions import words_question
from cky.views.tables.set_table import SetTable
from cky.views.tables.settings import TOPIC, suits_tables
from cky.views.tables.table_scene import TableScene
from cky.views.tables.wording import named

PSEUDOCODE = {
    "rules": "for each rule A → α, in row A:",
    "first": "  put α under each word in FIRST(α)",
    "follow": "  if α is nullable, also under FOLLOW(A)",
    "conflict": "two entries in a cell are a conflict",
}
LEGEND = {Role.LEFT: "FIRST", Role.RIGHT: "FOLLOW", Role.NEW: "entered", Role.REJECTED: "conflict"}
START = (
    "The table has a row for each category, and a column for each next word; $ is the end of the"
    " sentence. A cell will hold the right side by which to expand that category before that word."
)
HINT = "Take the words that can begin the right side. If it can be empty, add FOLLOW of the left."


class Ll1Scene(TableScene):
    levels = ("rule",)
    legend = LEGEND

    def __init__(self, grammar: Grammar) -> None:
        self.sets = finished_sets(grammar)
        table = Ll1Table(self.sets)
        self.predictions = list(fill_ll1(table))
        self.set_table = SetTable(self.sets)
        super().__init__(grammar, table)

    def build(self, title: str) -> Scene:
        first_row = self.predictions[0].rule.lhs
        self.steps.add(Change(draw=self.drawings_at(first_row)), lambda: Step(START, line="rules"))
        for prediction in self.predictions:
            rule = prediction.rule
            entry = self.grid.entry_part(rule.lhs, TableAction(Verb.EXPAND, rule))
            change = Change(show=[entry], draw=self.drawings_at(rule.lhs))
            self.steps.add(change, partial(self._rule_step, prediction))
        panels = [
            Panel("table", "LL(1) table"),
            Panel("sets", "FIRST and FOLLOW", self.set_table.finished_html()),
            Panel("code", "Pseudocode", pseudocode(PSEUDOCODE), Place.SIDE, 0, fit=False),
            self.grammar_panel.panel(),
        ]
        return self.finish(title, panels)

    def _rule_step(self, prediction: Prediction) -> Step:
        rule, by_first, by_follow = prediction
        A = rule.lhs
        reasons = []
        if by_first:
            words = tint(Role.LEFT, named(by_first))
            reason = f"with which {spell(rule.rhs)} can begin"
            if isinstance(rule.rhs[0], Word):
                reason = "the first word of its right side"
            reasons.append(f"under {words}, {reason}")
        if by_follow:
            words = tint(Role.RIGHT, named(by_follow))
            reasons.append(
                f"under {words}: {A} can be empty by it, and then FOLLOW({A}) comes next"
            )
        caption = f"{tint(Role.NEW, rule)} goes into row {A} {'; and '.join(reasons)}."
        leading = [rule.rhs[k] for k in self.sets.leading(rule.rhs)]
        lit = Marks(lit=self.grammar_panel.parts(rule))
        sources = Marks(
            left=[self.set_table.part(SetName.FIRST, X) for X in leading if isinstance(X, str)],
            right=[self.set_table.part(SetName.FOLLOW, A)] if by_follow else [],
        )
        return Step(
            caption,
            self.cell_marks(A, [*by_first, *by_follow], Role.NEW) | sources | lit,
            "follow" if by_follow else "first",
            questions=self._questions(prediction, caption, lit),
        )

    def _questions(self, prediction: Prediction, caption: str, marks: Marks) -> list[Question]:
        rule, by_first, by_follow = prediction

        def why_not(word: Lookahead) -> str:
            if by_follow:
                return f"neither begins this right side nor follows {rule.lhs}"
            return f"cannot begin {spell(rule.rhs)}, which is never empty"

        prompt = f"Under which words does {rule} go? Write $ for the end."
        answer = self.sets.in_order({*by_first, *by_follow})
        return words_question(self.sets, prompt, answer, caption, HINT, why_not, marks)


def build(inputs: Inputs) -> Scene:
    return Ll1Scene(inputs.grammar).build(inputs.view.title)


LL1_TABLE = View(
    "ll1-table",
    TOPIC,
    "LL(1) table",
    "Work out which rule to choose for each category and next word, and explain each conflict.",
    build,
    (GRAMMAR,),
    suits=suits_tables,
)
