"""The view of the left-corner parser, with its table."""

from collections import defaultdict

from cky.grammar.analysis import left_corners, nullable
from cky.grammar.model import Grammar
from cky.parsers.algorithms import Algorithm, StateSetOutcome
from cky.parsers.chart.state_sets import EarleyOp, EarleyStep, dotted_rule
from cky.scene.marks import Role
from cky.scene.markup import Html, el, join, row, table
from cky.scene.panel import Panel
from cky.scene.scene import Scene
from cky.scene.view import PARSING, Inputs, View
from cky.support.caching import cached_property
from cky.support.wording import counted
from cky.views.search.state_set_scene import LEGEND, SCAN_AND_COMPLETE, StateSetScene
from cky.views.suiting import is_short
from cky.views.verdict import with_start_actions

LEFT_CORNER_ROWS_SHOWN = 200  # rows of the left-corner table

PREDICT_EMPTY = "predict: add an empty rule A → •\n  if the table allows an A there"


class CornerTable:
    """A row for each category that can begin with some other category."""

    def __init__(self, grammar: Grammar) -> None:
        self._rows: list[Html] = []
        self._rows_with: dict[str, list[str]] = defaultdict(list)
        entries = [entry for entry in left_corners(grammar).items() if len(entry[1]) > 1]
        for k, (category, corners) in enumerate(entries[:LEFT_CORNER_ROWS_SHOWN]):
            part = f"corner{k}"
            self._rows.append(row((category, ", ".join(corners)), part))
            for corner in corners:
                self._rows_with[corner].append(part)
        self._remarks = []
        if hidden := len(entries) - len(self._rows):
            self._remarks.append(f"… and {counted(hidden, 'more row')}")
        else:
            self._remarks.append("Any other category allows only itself.")
        if nullable(grammar):
            self._remarks.append("What follows an empty first symbol is expected in its own turn.")

    def parts(self, corner: str) -> list[str]:
        """The rows that have this left corner."""
        return self._rows_with.get(corner, [])

    def panel(self) -> Panel:
        remarks = [el("div.dim", remark) for remark in self._remarks]
        content = join(table(("Expected", "Left corners allowed"), self._rows), *remarks)
        return Panel("corners", "Left-corner table", content, fit=False)


class LeftCornerScene(StateSetScene):
    code = {
        EarleyOp.PROJECT: "project: a word or finished B begins\n"
        "  A → B • … if the table allows an A there",
        **SCAN_AND_COMPLETE,
    }
    legend = {**LEGEND, Role.LEFT: "left corner, or waiting state"}
    line_of = {
        EarleyOp.PROJECT: EarleyOp.PROJECT,
        EarleyOp.FILTER: EarleyOp.PROJECT,
        EarleyOp.SCAN: EarleyOp.SCAN,
        EarleyOp.FAIL: EarleyOp.SCAN,
        EarleyOp.COMPLETE: EarleyOp.COMPLETE,
        EarleyOp.PREDICT: EarleyOp.PREDICT,
    }

    def __init__(self, outcome: StateSetOutcome) -> None:
        super().__init__(outcome)
        if nullable(outcome.grammar):
            self.code = {**self.code, EarleyOp.PREDICT: PREDICT_EMPTY}

    @cached_property
    def corner_table(self) -> CornerTable:
        return CornerTable(self.outcome.grammar)

    def panels(self) -> list[Panel]:
        sentence, sets, *others = super().panels()
        return [sentence, sets, self.corner_table.panel(), *others]

    def lit_parts(self, step: EarleyStep) -> list[str]:
        parts = super().lit_parts(step)
        if step.op in (EarleyOp.PROJECT, EarleyOp.FILTER):
            return parts + self.corner_table.parts(dotted_rule(step.state).rule.lhs)
        return parts


def build(inputs: Inputs) -> Scene:
    outcome = StateSetOutcome(Algorithm.LEFT_CORNER, inputs.grammar, inputs.sentence)
    scene = LeftCornerScene(outcome).build(inputs.view.title)
    return with_start_actions(scene, outcome, inputs)


LEFT_CORNER = View(
    "left-corner",
    "Search",
    "Left-corner",
    "Begin a rule from its first symbol, bottom-up, but only where a top-down table allows it.",
    build,
    PARSING,
    suits=is_short,
)
