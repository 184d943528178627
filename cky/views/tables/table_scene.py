"""What the scenes of the LL(1) and LR tables share: the grid, and the conflicts at the end."""

from collections.abc import Mapping, Sequence
from functools import partial

from cky import limits
from cky.grammar.model import Grammar
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.table import Conflict, ParseTable, Row
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Scene
from cky.scene.step import Change, Step
from cky.scene.step_list import StepList
from cky.views.tables.conflicts import Conflicts
from cky.views.tables.table_grid import TableGrid
from cky.views.tables.wording import useless_notes


class TableScene:
    """A subclass adds the steps that fill the table, and then calls `finish`."""

    levels: Sequence[str]
    legend: Mapping[Role, str]

    def __init__(self, grammar: Grammar, table: ParseTable) -> None:
        self.grammar = grammar
        self.grid = TableGrid(table)
        self.drawings = Drawings()
        self.pages = self.grid.pages(self.drawings)
        self.conflicts = Conflicts(grammar, table)
        self.grammar_panel = GrammarPanel(grammar)
        self.steps = StepList()

    def drawings_at(self, row: Row) -> dict[str, int]:
        """What the panels hold while a step is about this row."""
        return {"table": self.pages[row]}

    def conflict_marks(self, conflict: Conflict) -> Marks:
        """Beside the cells and the rules."""
        return Marks()

    def cell_marks(self, row: Row, symbols: Sequence[Lookahead | str], role: Role) -> Marks:
        cells = Marks.of(role, self.grid.cell_parts(row, symbols))
        return cells | Marks(current=[self.grid.row_part(row)])

    def finish(self, title: str, panels: Sequence[Panel]) -> Scene:
        top = len(self.levels) - 1
        self.steps.add(Change(level=top), self._conclusion)
        for conflict in self.conflicts.all:
            change = Change(draw=self.drawings_at(conflict.row), level=top)
            self.steps.add(change, partial(self._conflict_step, conflict))
        steps = self.steps.lazy()
        mend = "The command cky table prints it."
        limits.check(len(steps), limits.SCENE_STEPS, "The table", "steps", mend)
        return Scene(
            title,
            panels,
            steps,
            self.drawings,
            summary=self.conflicts.summary,
            levels=self.levels,
            has_later_questions=True,
            legend=self.legend,
            notes=[*useless_notes(self.grammar, self.grid.table.sets), *self.grid.notes()],
            actions=self.conflicts.table_actions(),
            tables={"parse table": self.grid.exported, "numbered rules": self.grid.exported_rules},
        )

    def _conclusion(self) -> Step:
        conflicts = self.conflicts.all
        cells = [part for c in conflicts for part in self.grid.cell_parts(c.row, c.lookaheads)]
        return Step(self.conflicts.conclusion(), Marks(rejected=cells), "conflict")

    def _conflict_step(self, conflict: Conflict) -> Step:
        rules = [part for a in conflict.actions for part in self.grammar_panel.parts(a.rule)]
        cells = Marks(rejected=self.grid.cell_parts(conflict.row, conflict.lookaheads), lit=rules)
        marks = cells | self.conflict_marks(conflict)
        return Step(self.conflicts.caption(conflict), marks, "conflict")
