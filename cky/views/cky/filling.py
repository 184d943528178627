"""The steps in which CKY fills its chart, grouped by cell and by split.

The last step of a split or a cell sums it up, for those who step by splits or cells. The step
before a cell asks what goes into it.
"""

import itertools
from collections.abc import Iterable, Iterator, Mapping

from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky import spans
from cky.parsers.chart.cky_steps import CkyStep, span_of, split_of
from cky.scene.chart_table import cell_part, cell_parts
from cky.scene.markup import tint, words
from cky.scene.step import Marks, Narration, Role, Step
from cky.support.wording import counted, listed, quoted
from cky.views.cky.cky_captions import split_at
from cky.views.cky.entries import Entries, Entry
from cky.views.cky.events import Event, Narrator, split_marks
from cky.views.cky.pseudocode import Line
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, RULE_LEVEL, SPLIT_LEVEL, Operation


class Filling:
    """The steps up to the full chart, and the entries that they write."""

    def __init__(self, run: CkyRun) -> None:
        self.run = run
        self.layout = run.layout
        self.entries = Entries(run.weight_format)
        self._narrator = Narrator(run, self.entries)

        questions = (self._question(i, j) for i, j in spans(len(run.chart.words), run.order))
        self.steps = [self._opening(next(questions, None))]
        for (i, j), cky_steps in itertools.groupby(run.steps, span_of):
            self.steps += self._cell_steps(i, j, cky_steps, next(questions, None))

    def cell_entries(self, i: int, j: int) -> list[Entry]:
        """The entries that are left in a finished cell."""
        items = [Item(i, j, label) for label in self.run.chart.cell(i, j)]
        return [entry for item in items for entry in self.entries.by_item[item]]

    def _opening(self, question: Narration | None) -> Step:
        _, n, start = self.run.chart.root
        caption = (
            "Each cell stands for a stretch of words, and will list the categories that can cover"
            f" it. The goal is {start} in {self.layout.span(0, n)}, over the whole sentence."
        )
        if self.run.chart.empty:
            nullable = [label for label in self.run.chart.empty if isinstance(label, str)]
            caption += f" Can be empty, anywhere: {listed(nullable)}."
        return Step(
            caption,
            Marks(current=cell_parts(0, n)),
            Line.CELL,
            question=question,
            record={"op": Operation.START.value},
        )

    def _cell_steps(
        self, i: int, j: int, cky_steps: Iterable[CkyStep], next_question: Narration | None
    ) -> Iterator[Step]:
        groups = self._events_by_split(cky_steps)
        for number, (k, events) in enumerate(groups, 1):
            *earlier, last = events
            for event in earlier:
                yield _step(event)
            recaps = {}
            if k is not None and earlier:  # a split of one step speaks for itself
                recaps[SPLIT_LEVEL] = self._split_recap(i, k, j, events)
            if number < len(groups):
                yield _step(last, RULE_LEVEL if k is None else SPLIT_LEVEL, recaps)
            else:
                recaps[CELL_LEVEL] = self._cell_recap(i, j)
                yield _step(last, CELL_LEVEL, recaps, next_question, self._empty_remark(i, j))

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

    def _question(self, i: int, j: int) -> Narration:
        marks = Marks(current=[cell_part(i, j), *words(i, j)])
        return Narration(f"What goes into {self._cell_name(i, j)}?", marks)

    def _cell_recap(self, i: int, j: int) -> Narration:
        entries = self.cell_entries(i, j)
        if entries:
            result = f"holds {tint(Role.NEW, listed(map(str, entries)))}"
        else:
            result = f"stays empty: {self._why_empty(i, j)}"
        marks = Marks(
            current=[cell_part(i, j), *words(i, j)], new=[entry.part for entry in entries]
        )
        return Narration(f"{self._cell_name(i, j)}, {result}.", marks, Line.CELL)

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
        return Narration(
            f"{split_at(self.layout, k)}: {left} with {right}. After trying {pairs}, {result} new"
            " or changed.",
            split_marks(i, k, j, self.layout.posts) | Marks(new=changed),
            Line.SPLIT,
        )


def _step(
    event: Event,
    level: int = RULE_LEVEL,
    recaps: Mapping[int, Narration] | None = None,
    question: Narration | None = None,
    remark: str = "",
) -> Step:
    return Step(
        event.caption + remark,
        event.marks,
        event.line,
        show=event.show,
        strike=event.strike,
        text=event.text,
        level=level,
        recaps=recaps or {},
        question=question,
        key=event.key,
        record=event.record,
    )
