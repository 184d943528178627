"""The view of the predictive parser."""

from cky.parsers.search.goals import Goals
from cky.parsers.tables.table import Kind
from cky.parsers.tables.table_step import TableStep
from cky.scene.marks import Marks, Role
from cky.scene.markup import pseudocode, tint
from cky.scene.panel import Panel, Place
from cky.scene.question import Question
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.support.wording import quoted
from cky.views.grammars.choices import one_of
from cky.views.search.settings import MAX_STEPS
from cky.views.search.state_drawing import log_columns
from cky.views.suiting import is_short
from cky.views.tables.conflict_captions import lookahead_name
from cky.views.tables.parser_scene import ParserScene, table_outcome
from cky.views.tables.settings import RESOLVE, TOPIC, suits_tables

WRONG_RULES_OFFERED = 3

PSEUDOCODE = {
    "start": "subgoals = [start]",
    "expand": "category: expand it\n  as its cell says",
    "match": "next word: match it",
    "accept": "all used up: accept",
    "stop": "error or conflict: stop",
}
LEGEND = {Role.CURRENT: "current", Role.LEFT: "words used", Role.REJECTED: "stuck"}


class PredictiveScene(ParserScene[Goals]):
    legend = LEGEND

    def panels(self) -> list[Panel]:
        return [
            Panel.log("Moves: E expand, M match", log_columns(self.space)),
            self.table_panel(),
            Panel("tree", "Partial tree"),
            Panel("code", "Pseudocode", pseudocode(PSEUDOCODE), Place.SIDE, 0, fit=False),
        ]

    def start_caption(self) -> str:
        return (
            f"Start from {self.table.grammar.start}, as recursive descent does. The first subgoal"
            " and the next word pick a cell of the table, and the cell gives the rule."
        )

    def move(self, before: TableStep[Goals], after: TableStep[Goals]) -> tuple[str, Marks]:
        rule = before.actions[0].rule
        if rule is None or before.cell is None:
            word = tint(Role.LEFT, quoted(self.space.words[before.state.position]))
            return f"Match {word}: it is the first subgoal and the next word.", Marks()
        lookahead = before.cell[1]
        name = lookahead_name(lookahead)
        reason = f"{rule.lhs} can be empty, and {name} can follow it"
        if lookahead in self.table.sets.first_of(rule.rhs):
            reason = f"its right side can begin with {name}"
        cell = tint(Role.CURRENT, f"{rule.lhs} before {name}")
        return f"Look up {cell}, and expand by {tint(Role.NEW, rule)}: {reason}.", Marks()

    def questions(
        self, before: TableStep[Goals], after: TableStep[Goals], why: str
    ) -> list[Question]:
        rule = before.actions[0].rule
        if rule is None or before.cell is None:
            return []
        name = lookahead_name(before.cell[1])
        others = [other for other in self.table.grammar.by_lhs[rule.lhs] if other != rule]
        wrong = {
            f"expand {other}": f"That rule does not stand under {name}."
            for other in others[:WRONG_RULES_OFFERED]
        }
        wrong["match"] = f"{rule.lhs} is a category. Only a word can be matched."
        wrong["report an error"] = "The cell is not empty."
        prompt = f"The first subgoal is {rule.lhs}, and next comes {name}. What is the move?"
        hint = f"Look in row {rule.lhs}, under {name}."
        return [Question(prompt, one_of(prompt, f"expand {rule}", wrong), why, hints=[hint])]


def build(inputs: Inputs) -> Scene:
    return PredictiveScene(table_outcome(inputs, Kind.LL1, inputs[MAX_STEPS])).scene(inputs)


PREDICTIVE = View(
    "predictive",
    TOPIC,
    "Predictive parser",
    "Recursive descent with no backtracking: the LL(1) table chooses each rule by the next word.",
    build,
    PARSING,
    (RESOLVE, MAX_STEPS),
    suits=lambda inputs: suits_tables(inputs) and is_short(inputs),
)
