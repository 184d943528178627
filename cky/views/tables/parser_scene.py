"""What the scenes of the two table-driven parsers share.

A step shows a move, with the cell that chose it. One more step at the end shows the last look-up.
"""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from cky import limits
from cky.grammar.model import Rule
from cky.parsers.search.space import S
from cky.parsers.stopping import StopReason
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.table import Cell, Kind, Row, Verb
from cky.parsers.tables.table_outcome import TableOutcome
from cky.parsers.tables.table_step import TableStep
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint, words
from cky.scene.panel import Panel
from cky.scene.question import Question
from cky.scene.scene import Action, Scene
from cky.scene.step import Change, Step, row_part
from cky.scene.view import Inputs
from cky.support.wording import counted, listed
from cky.views.search.search_captions import dead_end_reason
from cky.views.search.search_scene import SearchScene
from cky.views.search.state_drawing import draw_state, state_row
from cky.views.tables.conflict_captions import lookahead_name, row_name
from cky.views.tables.conflicts import Conflicts
from cky.views.tables.settings import RESOLVE
from cky.views.tables.table_grid import TableGrid
from cky.views.tables.wording import named, useless_notes
from cky.views.verdict import with_start_actions

WHOLE_ROWS = 20  # of a table that is shown whole beside its parser
WHOLE_COLUMNS = 16


def table_outcome(inputs: Inputs, kind: Kind, max_steps: int) -> TableOutcome[S]:
    sentence = inputs.sentence
    run = partial(TableOutcome, kind, inputs.grammar, sentence)
    outcome: TableOutcome[S] = run(max_steps)
    if inputs[RESOLVE] and outcome.first_conflict:
        most = len(outcome.steps) + limits.RESOLVED_STEPS_A_WORD * (len(sentence.words) + 1)
        return run(min(max_steps, most), resolves=True)
    return outcome


class ParserScene(SearchScene[S]):
    outcome: TableOutcome[S]
    legend: Mapping[Role, str]

    def __init__(self, outcome: TableOutcome[S]) -> None:
        super().__init__(outcome)
        self.table = outcome.table
        self.grid = TableGrid(self.table)
        self.conflicts = Conflicts(outcome.grammar, self.table)
        self.looks = outcome.table_steps

    @abstractmethod
    def start_caption(self) -> str:
        """What is said before the first move."""

    @abstractmethod
    def move(self, before: TableStep[S], after: TableStep[S]) -> tuple[str, Marks]:
        """The caption of a move, and its marks beside the cell that chose it."""

    @abstractmethod
    def questions(self, before: TableStep[S], after: TableStep[S], why: str) -> list[Question]:
        """What is asked before a move."""

    def place_drawings(self, look: TableStep[S]) -> dict[str, int]:
        """Drawings of where the parser stands, beside its trees."""
        return {}

    def place_marks(self, look: TableStep[S]) -> Marks:
        return Marks()

    def log_cells(self, look: TableStep[S]) -> tuple[str, str]:
        return state_row(self.space, look.state)

    def used_cells(self) -> list[tuple[Row, Lookahead | str]]:
        return [look.cell for look in self.looks if look.cell]

    def scene(self, inputs: Inputs) -> Scene:
        scene = self.build(inputs.view.title)
        notes = [*scene.notes, *useless_notes(self.outcome.grammar, self.table.sets)]
        scene = replace(scene, notes=notes, actions=self._ways_on())
        if scene.log:
            tables = {"parse table": self.grid.exported, "numbered rules": self.grid.exported_rules}
            notes = [*notes, *self.grid.notes()]
            scene = replace(scene, levels=("move",), legend=self.legend, tables=tables, notes=notes)
        return with_start_actions(scene, self.outcome, inputs)

    @property
    def asks_moves(self) -> bool:
        return 1 < len(self.looks) <= limits.QUIZZED_STEPS

    def table_panel(self) -> Panel:
        """A large table is cut down to the rows, or the columns, that this run uses."""
        cells = self.used_cells()
        rows = self.table.rows
        columns: Sequence[int] = range(len(self.grid.columns))
        if len(rows) > WHOLE_ROWS:
            used = {row for row, _ in cells}
            rows = [row for row in rows if row in used]
        if len(columns) > WHOLE_COLUMNS:
            columns = self.grid.column_numbers(symbol for _, symbol in cells)
        title = f"{self.table.kind.title_text} table"
        if len(rows) * len(columns) < self.grid.size:
            title += ": the part that is used"
        return Panel("table", title, self.grid.html(rows, columns))

    def changes(self) -> Iterator[Change]:
        for number, look in enumerate(self.looks):
            tree = self.drawings.add(partial(draw_state, self.space, look.state))
            draw = {"tree": tree, **self.place_drawings(look)}
            yield Change(draw=draw, tree=self.tree_names.get(number, ""))
        yield Change()

    def step(self, number: int, change: Change) -> Step:
        if number == len(self.looks):
            return self._last_step()
        look = self.looks[number]
        record = self.record(self.outcome.steps[number])
        marks = Marks(current=[row_part(number)]) | self._standing(look)
        caption, line, questions = self.start_caption(), "start", []
        if number:
            before = self.looks[number - 1]
            caption, move_marks = self.move(before, look)
            line = before.actions[0].verb.value
            marks |= move_marks | self._cell_marks(before.cell, Role.CURRENT)
            if rule := before.actions[0].rule:
                marks |= self._lit([rule]) | Marks(current=self._next_word(before))
            if len(before.actions) > 1:
                caption = f"{_resolution(before)} {caption}"
            elif self.asks_moves:
                questions = self.questions(before, look, caption)
        row = (number, record["op"], *self.log_cells(look))
        return Step(
            caption, marks, line, row=row, questions=questions, record=record, **change._asdict()
        )

    def _standing(self, look: TableStep[S]) -> Marks:
        return Marks(left=words(0, look.state.position)) | self.place_marks(look)

    def _next_word(self, look: TableStep[S]) -> list[str]:
        position = look.state.position
        return words(position, min(position + 1, len(self.space.words)))

    def _cell_marks(self, cell: Cell | None, role: Role) -> Marks:
        """A word that the grammar lacks has no column, so its row is marked."""
        if cell is None:
            return Marks()
        row, word = cell
        return Marks.of(role, self.grid.cell_parts(row, [word]) or [self.grid.row_part(row)])

    def _lit(self, rules: list[Rule | None]) -> Marks:
        return Marks(lit=[part for rule in rules for part in self.grammar_panel.parts(rule)])

    def _last_step(self) -> Step:
        outcome = self.outcome
        look = self.looks[-1]
        marks = self._standing(look)
        if outcome.stopped in (StopReason.LIMIT, StopReason.LOOP):
            op, line, caption = "stop", "", self.limit_caption()
        elif outcome.steps[-1].is_parse:
            op, line, caption = "accept", "accept", self._acceptance(look)
            marks |= self._cell_marks(look.cell, Role.NEW)
        elif look.actions:
            op, line, caption = "conflict", "stop", self._conflict_caption(look)
            marks |= self._lit([action.rule for action in look.actions])
        else:
            op, line, caption = "error", "stop", self._rejection(look)
        if line == "stop":
            marks |= self._cell_marks(look.cell, Role.REJECTED) | Marks(
                rejected=self._next_word(look)
            )
        return Step(caption, marks, line, record={**self.record(outcome.steps[-1]), "op": op})

    def limit_caption(self) -> str:
        steps = counted(self.outcome.options.max_steps, "step")
        caption = f"The parser stopped at its limit of {steps}, counting the start."
        if self.outcome.resolves:
            caption += " Always taking a cell's first entry can send it round a loop."
        return f"{caption} That says nothing about whether there is a parse."

    def _acceptance(self, look: TableStep[S]) -> str:
        reason = "No subgoal and no word is left"
        if look.cell:
            reason = f"In {row_name(look.cell[0])}, at the end ($), the table says accept"
        caption = f"{reason}: {tint(Role.NEW, 'that is a parse')}."
        if self.outcome.first_conflict:
            return f"{caption} Other choices at the conflicts were not tried, so there may be more."
        return f"{caption} No cell on the way offered a choice, so it is the only one."

    def _conflict_caption(self, look: TableStep[S]) -> str:
        assert look.cell
        row, word = look.cell
        conflict = next(c for c in self.conflicts.all if c.row == row and word in c.lookaheads)
        return f"The parser stops. {self.conflicts.caption(conflict._replace(lookaheads=(word,)))}"

    def _rejection(self, look: TableStep[S]) -> str:
        if look.cell:
            row, word = look.cell
            expected = [w for w in self.table.sets.lookaheads if self.table.actions(row, w)]
            reason = (
                f"{row_name(row)} has no entry for {lookahead_name(word)}."
                f" It expects {named(expected, 'or')}"
            )
            if not expected:
                reason = f"{row_name(row)} has no entry for any word"
        else:
            reason = dead_end_reason(self.space, look.state)
        caption = f"{tint(Role.REJECTED, 'An error')}: {reason}."
        if self.outcome.first_conflict:
            return f"{caption} Another choice at a conflict might have led to a parse."
        return f"{caption} No cell on the way offered a choice, so the sentence has no parse."

    def _ways_on(self) -> list[Action]:
        if not self.outcome.first_conflict:
            return []
        resolve = Action("Resolve conflicts as yacc does", settings={RESOLVE.name: True})
        ways_out = self.conflicts.ways_out("lr", {})
        return ways_out if self.outcome.resolves else [resolve, *ways_out]


def _resolution(look: TableStep[S]) -> str:
    preferred = "the shift" if look.actions[0].verb is Verb.SHIFT else "the rule written first"
    passed_over = listed(look.actions[1:], 2)
    return f"{tint(Role.REJECTED, 'A conflict')}: {preferred} wins over {passed_over}."
