"""The steps in which CKY fills its chart, grouped by cell and by split.

The last step of a split or a cell sums it up, for those who step by splits or cells. Likewise
the last failed pair of a split stands for them all, for those who step by rules. The first step of
a cell asks what goes into it.
"""

import itertools
from collections.abc import Iterable, Sequence

from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky_steps import CkyStep, span_of, split_of
from cky.scene.chart_table import cell_part, cell_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint, words
from cky.scene.step import Narration, Step
from cky.support.wording import counted, listed, quoted
from cky.views.cky.cell_questions import CellQuestions
from cky.views.cky.cky_captions import split_at
from cky.views.cky.entries import Entries, Entry
from cky.views.cky.events import Event, Narrator, split_marks
from cky.views.cky.pseudocode import Line
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, PAIR_LEVEL, RULE_LEVEL, SPLIT_LEVEL, Operation
from cky.views.cky.subtrees import Subtrees

LISTED_PAIRS = 6  # failed pairs that a caption names


class Filling:
    """The steps up to the full chart, and the entries that they write."""

    def __init__(self, run: CkyRun, subtrees: Subtrees) -> None:
        self.run = run
        self.layout = run.layout
        self.entries = Entries(run.weight_format, len(run.chart.words))
        self.subtrees = subtrees
        self._narrator = Narrator(run, self.entries, subtrees)
        self._questions = CellQuestions(run) if run.asks_cells else None

        self.steps = [self._opening()]
        for (i, j), cky_steps in itertools.groupby(run.steps, span_of):
            self.steps += self._cell_steps(i, j, list(cky_steps))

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

    def _cell_steps(self, i: int, j: int, cky_steps: Sequence[CkyStep]) -> list[Step]:
        groups = self._events_by_split(cky_steps)
        _, closing = groups[-1]
        closing[-1] = closing[-1]._replace(caption=closing[-1].caption + self._empty_remark(i, j))
        steps = [step for k, events in groups for step in self._split_steps(i, k, j, events)]
        recap = self._cell_recap(i, j, [event for _, events in groups for event in events])
        steps[-1] = _summing_up(steps[-1], CELL_LEVEL, recap)
        if self._questions:
            question = self._questions.question(i, j, cky_steps, steps)
            steps[0] = steps[0]._replace(questions=[question])
        return steps

    def _split_steps(self, i: int, k: int | None, j: int, events: list[Event]) -> list[Step]:
        steps = [_step(event) for event in events]
        if k is None:
            return steps
        failed = [number for number, event in enumerate(events) if event.failed_pair]
        if failed:
            recap = _failures_recap([events[number] for number in failed])
            steps[failed[-1]] = _summing_up(steps[failed[-1]], RULE_LEVEL, recap)
        # A split of one step speaks for itself.
        recap = self._split_recap(i, k, j, events) if len(events) > 1 else None
        steps[-1] = _summing_up(steps[-1], SPLIT_LEVEL, recap)
        return steps

    def _events_by_split(
        self, cky_steps: Iterable[CkyStep]
    ) -> list[tuple[int | None, list[Event]]]:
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

    def _cell_recap(self, i: int, j: int, events: list[Event]) -> Narration:
        entries = self.cell_entries(i, j)
        if entries:
            result = f"holds {tint(Role.NEW, listed(map(str, entries)))}"
        else:
            result = f"stays empty: {self._why_empty(i, j)}"
        marks = Marks(
            current=[cell_part(i, j), *words(i, j)], new=[entry.part for entry in entries]
        )
        caption = f"{self._cell_name(i, j)}, {result}."
        return _with_last_success(Narration(caption, marks, Line.CELL), events)

    def _why_empty(self, i: int, j: int) -> str:
        cell = self.run.chart.cell
        if j == i + 1:
            return "no rule has this word"
        if any(cell(i, k) and cell(k, j) for k in range(i + 1, j)):
            return "no rule fits"
        return "no split has entries on both sides"

    def _split_recap(self, i: int, k: int, j: int, events: list[Event]) -> Narration:
        changed = list(dict.fromkeys(part for event in events for part in event.marks.new))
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
        return _with_last_success(recap, events)


def _with_last_success(recap: Narration, events: list[Event]) -> Narration:
    """The recap with the arrows and the subtree of the last entry that the events wrote."""
    for event in reversed(events):
        if event.marks.new:
            return recap._replace(arrows=event.arrows, draw=event.draw)
    return recap


def _failures_recap(failures: list[Event]) -> Narration | None:
    """The last failed pair of a split, which is the one drawn, and the names of the others."""
    *others, last = failures
    if not others:
        return None
    pairs = listed([event.failed_pair for event in others], LISTED_PAIRS)
    count = counted(len(others), "other pair fails", "other pairs fail")
    return Narration(f"{last.caption} {count} at this split too: {pairs}.", last.marks, last.line)


def _summing_up(step: Step, level: int, recap: Narration | None) -> Step:
    """The step as a stop of this level."""
    recaps = {**step.recaps, level: recap} if recap else step.recaps
    return step._replace(level=level, recaps=recaps)


def _step(event: Event) -> Step:
    return Step(
        event.caption,
        event.marks,
        event.line,
        event.arrows,
        show=event.show,
        strike=event.strike,
        text=event.text,
        draw=event.draw,
        level=PAIR_LEVEL if event.failed_pair else RULE_LEVEL,
        key=event.key,
        record=event.record,
    )
