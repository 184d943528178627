"""The view of the LR parser."""

import itertools
from dataclasses import replace

from cky.grammar.model import spell
from cky.parsers.search.stack import Stack
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import Row, TableAction, Verb
from cky.parsers.tables.table_outcome import TableOutcome
from cky.parsers.tables.table_step import TableStep
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, pseudocode, tint
from cky.scene.panel import Panel, Place
from cky.scene.question import GiveNumber, Question
from cky.scene.scene import Scene
from cky.scene.state_graph import edge_part, state_part
from cky.scene.view import PARSING, Inputs, View
from cky.support.wording import quoted
from cky.views.grammars.choices import one_of
from cky.views.search.settings import MAX_STEPS
from cky.views.search.state_drawing import log_columns
from cky.views.suiting import is_short
from cky.views.tables.automaton_drawing import AutomatonPicture
from cky.views.tables.conflict_captions import lookahead_name
from cky.views.tables.lr_panels import numbered_rules
from cky.views.tables.parser_scene import ParserScene, table_outcome
from cky.views.tables.settings import RESOLVE, TABLE, TOPIC, suits_tables
from cky.views.tables.table_text import action_text

WHOLE_STATES = 12  # of an automaton that is drawn whole beside its table
WRONG_RULES_OFFERED = 2

PSEUDOCODE = {
    "start": "stack = [state 0]",
    "repeat": "do as each cell says:",
    "shift": "shift: push the word\n  and the new state",
    "reduce": "reduce A → α: pop α,\n  push A and its goto",
    "accept": "accept: a parse",
    "stop": "error or conflict: stop",
}
LEGEND = {
    Role.CURRENT: "current",
    Role.LEFT: "on the stack",
    Role.RIGHT: "goto",
    Role.REJECTED: "stuck",
}


class LrScene(ParserScene[Stack]):
    table: LrTable
    legend = LEGEND

    def __init__(self, outcome: TableOutcome[Stack]) -> None:
        super().__init__(outcome)
        automaton = self.table.automaton
        self.picture = AutomatonPicture(automaton, self.drawings)
        is_small = self.picture.is_whole and len(automaton.states) <= WHOLE_STATES
        self.whole = self.picture.whole() if is_small else None

    def panels(self) -> list[Panel]:
        return [
            self.table_panel(),
            Panel("automaton", "Part of the automaton" if self.whole is None else "Automaton"),
            Panel("tree", "Trees on the stack"),
            Panel.log("Moves: S shift, R reduce", log_columns(self.space)),
            Panel("code", "Pseudocode", pseudocode(PSEUDOCODE), Place.SIDE, 0, fit=False),
        ]

    def rules_panel(self) -> Panel:
        return numbered_rules(self.table, self.grammar_panel)

    def used_cells(self) -> list[tuple[Row, Lookahead | str]]:
        tops = [(look.lr_states, look.state.nodes) for look in self.looks[1:]]
        return [*super().used_cells(), *((states[-2], nodes[-1].symbol) for states, nodes in tops)]

    def place_drawings(self, look: TableStep[Stack]) -> dict[str, int]:
        whole = self.whole
        drawings = {"automaton": self.picture.arriving(look.lr_states) if whole is None else whole}
        if not look.state.nodes:  # the stack is not empty, as it holds state 0
            drawings["tree"] = self.drawings.add(lambda: el("p.dim", "None yet."))
        return drawings

    def place_marks(self, look: TableStep[Stack]) -> Marks:
        """The stack is a path through the automaton."""
        path = look.lr_states[-2:] if self.whole is None else look.lr_states
        below = [state_part(state) for state in dict.fromkeys(path) if state != path[-1]]
        edges = dict.fromkeys(itertools.starmap(edge_part, itertools.pairwise(path)))
        return Marks(current=[state_part(path[-1])], left=[*below, *edges])

    def log_cells(self, look: TableStep[Stack]) -> tuple[str, str]:
        pairs = [f"{X} {state}" for X, state in zip(look.state.symbols, look.lr_states[1:])]
        _, remaining = super().log_cells(look)
        return " ".join(["0", *pairs]), remaining

    def start_caption(self) -> str:
        return (
            "The stack starts with state 0, and will hold a state after each symbol. The top state"
            " and the next word pick a cell of the table, and the cell gives the move."
        )

    def limit_caption(self) -> str:
        if not self.outcome.loop:
            return super().limit_caption()
        return (
            f"{tint(Role.REJECTED, 'A loop')}: state {self.looks[-1].lr_states[-1]} is on top"
            " again, and no word has been read in between. The parser would reduce for ever, so"
            " it is stopped."
        )

    def move(self, before: TableStep[Stack], after: TableStep[Stack]) -> tuple[str, Marks]:
        assert before.cell
        state, word = before.cell
        action = before.actions[0]
        cell = tint(Role.CURRENT, f"State {state} before {lookahead_name(word)}")
        opening = f"{cell} says {action_text(self.table, action)}"
        if action.rule is None:
            return f"{opening}: shift the word, and go to state {action.state}.", Marks()
        A = action.rule.lhs
        *_, uncovered, target = after.lr_states
        popped = f"Popping {quoted(spell(action.rule.rhs))} uncovers state {uncovered}"
        if not action.rule.rhs:
            popped = f"Nothing is popped, which leaves state {uncovered}"
        goto = tint(Role.RIGHT, f"goto for {A} is {target}")
        caption = f"{opening}: reduce by {tint(Role.NEW, action.rule)}. {popped}, whose {goto}."
        return caption, Marks(right=self.grid.cell_parts(uncovered, [A]))

    def questions(
        self, before: TableStep[Stack], after: TableStep[Stack], why: str
    ) -> list[Question]:
        assert before.cell
        state, word = before.cell
        [action] = before.actions
        name = lookahead_name(word)
        entry = f"Row {state} has {action_text(self.table, action)} under {name}."
        rules = dict.fromkeys(item.rule for item in self.table.items[int(state)])
        rules |= dict.fromkeys(self.table.grammar.rules[:WRONG_RULES_OFFERED])
        others = [r for r in rules if r not in (action.rule, self.table.automaton.start_rule)]
        moves = [TableAction(Verb.REDUCE, rule) for rule in others[:WRONG_RULES_OFFERED]]
        wrong = dict.fromkeys([*map(str, moves), "shift", "report an error"], entry)
        stack, _ = self.log_cells(before)
        prompt = f"The stack is {stack}, and next comes {name}. What is the move?"
        hint = f"Look in row {state}, under {name}."
        questions = [Question(prompt, one_of(prompt, str(action), wrong), entry, hints=[hint])]
        if action.rule:
            prompt = f"The stack {stack} is reduced by {action.rule}. Which state is then on top?"
            hint = f"Pop the right side. Look under {action.rule.lhs} in the row of the top state."
            questions.append(Question(prompt, GiveNumber(after.lr_states[-1]), why, hints=[hint]))
        return questions


def build(inputs: Inputs) -> Scene:
    lr_scene = LrScene(table_outcome(inputs, inputs[TABLE], inputs[MAX_STEPS]))
    scene = lr_scene.scene(inputs)
    rules = lr_scene.rules_panel()
    panels = [rules if panel.name == "grammar" else panel for panel in scene.panels]
    return replace(scene, panels=panels)


LR_PARSER = View(
    "lr",
    TOPIC,
    "LR parser",
    "Shift-reduce with no backtracking: a table chooses each move by the state and the next word.",
    build,
    PARSING,
    (TABLE, RESOLVE, MAX_STEPS),
    suits=lambda inputs: suits_tables(inputs) and is_short(inputs),
)
