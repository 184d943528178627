"""The steps in which CKY fills its chart, grouped by cell and by split.

The last step of a split or a cell sums it up, for those who step by splits or cells. Likewise
the last failed pair of a split stands for them all, for those who step by rules. The first step of
a cell asks what goes into it.
"""

import itertools
from collections.abc import Iterable
from typing import NamedTuple

from cky.grammar.model import spell
from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky_steps import CkyStep, span_of, split_of
from cky.scene.chart_table import cell_part, cell_parts
from cky.scene.lazy_steps import LazySteps
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint, words
from cky.scene.step import Change, Narration, Step
from cky.support.wording import counted, listed, quoted
from cky.views.cky.cell_questions import CellQuestions
from cky.views.cky.cky_captions import split_at
from cky.views.cky.entries import Entries, Entry
from cky.views.cky.events import Event, Narrator, split_marks
from cky.views.cky.pseudocode import Line
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, RULE_LEVEL, SPLIT_LEVEL, Operation
from cky.views.cky.subtrees import Subtrees

LISTED_PAIRS = 6  # failed pairs that a caption names

Split = tuple[int | None, list[Event]]  # a split point and its events


class Cell(NamedTuple):
    """What happens in one cell."""

    i: int
    j: int
    cky_steps: list[CkyStep]
    splits: list[Split]
    first_step: int  # the number of its first step in the scene


class Filling:
    """The steps up to the full chart, and the entries that they write."""

    def __init__(self, run: CkyRun, subtrees: Subtrees) -> None:
        self.run = run
        self.layout = run.layout
        self.entries = Entries(run.weight_format, len(run.chart.words))
        self.subtrees = subtrees
        self._narrator = Narrator(run, self.entries, subtrees)
        self._questions = CellQuestions(run) if run.asks_cells else None

        self._changes: list[Step | Change] = [self._opening()]
        self._cell_of_step: dict[int, Cell] = {}
        for (i, j), group in itertools.groupby(run.steps, span_of):
            self._add_cell(i, j, list(group))
        self._worded: dict[int, Step] = {}
        self.steps = LazySteps(self._changes, self._step)

    def _add_cell(self, i: int, j: int, cky_steps: list[CkyStep]) -> None:
        cell = Cell(i, j, cky_steps, self._events_by_split(cky_steps), len(self._changes))
        changes = [change for split in cell.splits for change in _split_changes(*split)]
        changes[-1] = changes[-1]._replace(level=CELL_LEVEL)
        self._changes += changes
        self._cell_of_step |= dict.fromkeys(range(cell.first_step, len(self._changes)), cell)

    def _step(self, number: int) -> Step:
        """The steps of a cell are worded together."""
        change = self._changes[number]
        if isinstance(change, Step):
            return change
        if number not in self._worded:
            cell = self._cell_of_step[number]
            self._worded.update(enumerate(self._cell_steps(cell), cell.first_step))
        return self._worded[number]

    def cell_entries(self, i: int, j: int) -> list[Entry]:
        """The entries that are left in a finished cell."""
        items = [Item(i, j, label) for label in self.run.chart.cell(i, j)]
        return [entry for item in items for entry in self.entries.by_item[item]]

    def _opening(self) -> Step:
        _, n, start = self.run.chart.root
        caption = (
            "Each cell stands for a stretch of words, and will list the categories that can cover"
            f" it. The goal is {start} in {self.layout.span(0, n)}, over the whole sentence."
        )
        if not self.layout.posts:
            caption += " Here [i,j] means words i to j, counted from 1."
        if self.entries.rounded:
            caption += " The cells round their numbers; captions and clicks give more digits."
        if self.run.chart.empty:
            nullable = [label for label in self.run.chart.empty if isinstance(label, str)]
            caption += f" Can be empty, anywhere: {listed(nullable)}."
        return Step(
            caption,
            Marks(current=cell_parts(0, n)),
            Line.CELL,
            draw=self.subtrees.goal(),
            record={"op": Operation.START.value},
        )

    def _cell_steps(self, cell: Cell) -> list[Step]:
        i, j = cell.i, cell.j
        steps: list[Step] = []
        for split in cell.splits:
            is_last = split is cell.splits[-1]
            remark = self._empty_remark(i, j) if is_last else ""
            steps += self._split_steps(cell, split, cell.first_step + len(steps), remark)
        steps[-1] = _summing_up(steps[-1], CELL_LEVEL, self._cell_recap(i, j, steps))
        if self._questions:
            question = self._questions.question(i, j, cell.cky_steps, steps)
            steps[0] = steps[0]._replace(questions=[question])
        return steps

    def _split_steps(self, cell: Cell, split: Split, first: int, remark: str) -> list[Step]:
        """`first` is the number of the split's first step, and `remark` ends its last caption."""
        k, events = split
        changes = self._changes[first : first + len(events)]
        steps = [
            Step(**event.words()._asdict(), **change._asdict())
            for event, change in zip(events, changes)
        ]
        steps[-1] = steps[-1]._replace(caption=steps[-1].caption + remark)
        if k is None:
            return steps
        failures = _failures(events)
        if len(failures) > 1:
            *others, last = failures
            recap = _failures_recap(steps[last], [events[number] for number in others])
            steps[last] = _summing_up(steps[last], RULE_LEVEL, recap)
        if len(steps) > 1:  # a split of one step speaks for itself
            recap = self._split_recap(cell.i, k, cell.j, steps)
            steps[-1] = _summing_up(steps[-1], SPLIT_LEVEL, recap)
        return steps

    def _events_by_split(self, cky_steps: Iterable[CkyStep]) -> list[Split]:
        """A cell's events by split point. Lexical and unary rules and the beam have none."""
        groups = []
        for k, group in itertools.groupby(cky_steps, split_of):
            events = [event for step in group for event in self._narrator.events(step)]
            if events:
                groups.append((k, events))
        return groups

    def _empty_remark(self, i: int, j: int) -> str:
        if j == i + 1 or self.run.chart.cell(i, j):
            return ""
        return f" {self.layout.span(i, j)} stays empty."

    def _cell_name(self, i: int, j: int) -> str:
        covered = quoted(" ".join(self.layout.tokens[i:j]))
        return f"{tint(Role.CURRENT, self.layout.span(i, j))}, over {covered}"

    def _cell_recap(self, i: int, j: int, steps: list[Step]) -> Narration:
        entries = self.cell_entries(i, j)
        if entries:
            result = f"holds {tint(Role.NEW, listed(map(str, entries)))}"
        else:
            result = f"stays empty: {self._why_empty(i, j)}"
        marks = Marks(
            current=[cell_part(i, j), *words(i, j)], new=[entry.part for entry in entries]
        )
        caption = f"{self._cell_name(i, j)}, {result}."
        return _with_last_success(Narration(caption, marks, Line.CELL), steps)

    def _why_empty(self, i: int, j: int) -> str:
        cell = self.run.chart.cell
        if j == i + 1:
            return "no rule has this word"
        if any(cell(i, k) and cell(k, j) for k in range(i + 1, j)):
            return "no rule fits"
        return "no split has entries on both sides"

    def _split_recap(self, i: int, k: int, j: int, steps: list[Step]) -> Narration:
        changed = list(dict.fromkeys(part for step in steps for part in step.marks.new))
        result = counted(len(changed), "entry is", "entries are") if changed else "nothing is"
        pairs = counted(len(self.run.chart.cell(i, k)) * len(self.run.chart.cell(k, j)), "pair")
        left = tint(Role.LEFT, self.layout.span(i, k))
        right = tint(Role.RIGHT, self.layout.span(k, j))
        recap = Narration(
            f"{split_at(self.layout, k)}: {left} with {right}. After trying {pairs}, {result} new"
            " or changed.",
            split_marks(i, k, j, self.layout.posts) | Marks(new=changed),
            Line.SPLIT,
        )
        return _with_last_success(recap, steps)


def _split_changes(k: int | None, events: list[Event]) -> list[Change]:
    """The last failed pair is a stop for those who step by rules, and the last event for splits."""
    changes = [event.change for event in events]
    if k is not None:
        if failures := _failures(events):
            changes[failures[-1]] = changes[failures[-1]]._replace(level=RULE_LEVEL)
        changes[-1] = changes[-1]._replace(level=SPLIT_LEVEL)
    return changes


def _failures(events: list[Event]) -> list[int]:
    """The positions of the failed pairs."""
    return [number for number, event in enumerate(events) if event.failed_pair]


def _with_last_success(recap: Narration, steps: list[Step]) -> Narration:
    """The recap with the arrows and the subtree of the last entry that the steps wrote."""
    for step in reversed(steps):
        if step.marks.new:
            return recap._replace(arrows=step.arrows, draw=step.draw)
    return recap


def _failures_recap(last: Step, others: list[Event]) -> Narration:
    """The last failed pair of a split, which is the one drawn, and the names of the others."""
    pairs = listed([spell(event.failed_pair) for event in others], LISTED_PAIRS)
    count = counted(len(others), "other pair fails", "other pairs fail")
    return Narration(f"{last.caption} {count} at this split too: {pairs}.", last.marks, last.line)


def _summing_up(step: Step, level: int, recap: Narration) -> Step:
    return step._replace(recaps={**step.recaps, level: recap})
