"""The question before each cell: which categories go into it, and with which numbers?"""

import math
from collections.abc import Sequence

from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Apply, Edge
from cky.parsers.chart.cky_steps import CkyStep, split_of
from cky.parsers.near_miss import NearMisses
from cky.scene.chart_table import cell_part
from cky.scene.marks import Marks
from cky.scene.markup import plain, words
from cky.scene.question import GiveCategories, Question
from cky.scene.step import Step
from cky.scene.weight_format import Unit
from cky.support.numbers import clean, from_log
from cky.support.wording import listed, quoted
from cky.views.cky.cky_captions import split_at
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import Mode
from cky.weights.semirings import COUNT, RECOGNISE, Value

EXPLAINED_CATEGORIES = 20  # wrong categories of a word's cell that get a reply of their own
EXPLAINED_STEPS = 5  # steps of a cell whose captions an explanation repeats
LARGEST_TYPED = 1e300  # a browser's numbers end soon after this

Ways = dict[str, list[Apply]]  # a cell's categories, each with the steps that built it


class CellQuestions:
    def __init__(self, run: CkyRun) -> None:
        self.run = run
        self.layout = run.layout
        self.near_misses = NearMisses(run.chart)
        self.categories = list(run.grammar.by_lhs)[:EXPLAINED_CATEGORIES]
        self.has_helpers = any(isinstance(A, Helper) for A in run.chart.grammar.by_lhs)
        self.noun = _noun(run)
        self.method = _method(run)

    def question(
        self, i: int, j: int, cky_steps: Sequence[CkyStep], steps: Sequence[Step]
    ) -> Question:
        """The question for a cell, given the engine's steps in it and the scene's."""
        cell = {A: value for A, value in self.run.chart.cell(i, j).items() if isinstance(A, str)}
        ways: Ways = {A: [] for A in cell}
        for step in cky_steps:
            if isinstance(step, Apply) and isinstance(step.item.label, str):
                ways[step.item.label].append(step)
        numbers = {A: self._number(value) for A, value in cell.items()}
        with_numbers = bool(self.noun) and None not in numbers.values()
        answer = GiveCategories(
            numbers if with_numbers else dict.fromkeys(cell),
            self._why_not(i, j),
            {A: f"Think about {A}. {self._advice(ways[A], with_numbers)}" for A in cell},
            cell_part(i, j),
        )
        result = self._result(i, j, cell)
        return Question(
            self._prompt(i, j, with_numbers),
            answer,
            _explanation(result, steps),
            Marks(current=[cell_part(i, j), *words(i, j)]),
            [self._where_to_look(i, j, ways), _rules_to_use(ways), result],
            len(steps),
        )

    def _number(self, value: Value) -> float | None:
        """What the student types after a category. None if there is nothing that can be typed."""
        if not self.noun:
            return None
        if self.run.mode is Mode.EVERY:
            return len(value)
        number = _shown_number(self.run, value)
        underflows = number == 0 and self.run.weight_format.logs and -math.inf < value < 0
        return number if abs(number) < LARGEST_TYPED and not underflows else None

    def _prompt(self, i: int, j: int, with_numbers: bool) -> str:
        phrase = quoted(" ".join(self.layout.tokens[i:j]))
        prompt = f"Which categories, if any, go into {self.layout.span(i, j)}, over {phrase}?"
        if with_numbers:
            prompt += f" Give each with its {self.noun}."
            if self.run.mode is Mode.EVERY and self.run.weighted:
                prompt += " Count them; the chart will show their weights."
        if self.has_helpers and j > i + 1:
            prompt += " Leave out helpers, which only start a long rule."
        return prompt

    def _result(self, i: int, j: int, cell: dict[str, Value]) -> str:
        if not cell:
            return f"{self.layout.span(i, j)} gets no category."
        if self.run.mode is Mode.EVERY:
            entries = [f"{A} {len(values)}" for A, values in cell.items()]
        else:
            entries = [self.run.weight_format.labelled(A, value) for A, value in cell.items()]
        return f"The answer for {self.layout.span(i, j)} is {listed(entries)}."

    def _why_not(self, i: int, j: int) -> dict[str, str]:
        if j > i + 1:
            return {A: self._lack(edge) for A, edge in self.near_misses.in_cell(i, j).items()}
        word = quoted(self.layout.tokens[i])
        absent = [A for A in self.categories if A not in self.run.chart.cell(i, j)]
        return {A: f"No rule or chain of rules makes {A} from {word} alone." for A in absent}

    def _lack(self, edge: Edge) -> str:
        found, gap = edge.parts
        if self.run.chart.value(found) is None:
            found, gap = gap, found
        missing = quoted(gap.label) if is_word(gap.label) else gap.label
        return (
            f"{edge.rule} could use {self.layout.name(found)}, but"
            f" {self.layout.span(gap.start, gap.end)} has no {missing}."
        )

    def _advice(self, ways: list[Apply], with_numbers: bool) -> str:
        """For a category that is left out or has the wrong number."""
        if not ways:
            return "Follow the unary rules round their cycle."
        advice = self._place(ways[0])
        if len(ways) > 1:
            advice += f" There are {len(ways)} ways to build it."
        if not with_numbers:
            return advice
        if len(ways) > 1:
            keeps_best = self.run.mode is Mode.BEST
            return f"{advice} {self.method} {'Keep the best.' if keeps_best else 'Add them up.'}"
        if all(is_word(part.label) for part in ways[0].edge.parts):
            counts = self.run.mode in (Mode.COUNT, Mode.EVERY)
            return f"{advice} {'That gives one tree.' if counts else 'Copy the rule’s weight.'}"
        return f"{advice} {self.method}"

    def _place(self, step: Apply) -> str:
        k = split_of(step)
        if k is not None:
            return f"Look at the {split_at(self.layout, k).lower()}."
        if any(is_word(part.label) for part in step.edge.parts):
            return f"Look for the rules that give {quoted(self.layout.tokens[step.item.start])}."
        return "Look for a rule that builds on an entry of this same cell."

    def _where_to_look(self, i: int, j: int, ways: Ways) -> str:
        places = dict.fromkeys(self._place(step) for steps in ways.values() for step in steps)
        if places:
            return " ".join(places)
        if j == i + 1:
            return f"Look for the rules that give {quoted(self.layout.tokens[i])}."
        return "At each split, pair every entry of the left part with every entry of the right."


def _shown_number(run: CkyRun, value: Value) -> float:
    """A value of the chart in the unit that its cells show."""
    weight_format = run.weight_format
    if not weight_format.logs or weight_format.unit == Unit.LOG:
        return clean(value) if isinstance(value, float) else value
    return clean(-value / math.log(2)) if weight_format.unit == Unit.BITS else from_log(value)


def _explanation(result: str, steps: Sequence[Step]) -> str:
    """The result, and the captions of the steps that wrote into the cell."""
    captions = [step.caption for step in steps if step.marks.new]
    if not captions:
        return f"{result} No rule's right side fits these words."
    more = ["And so on."] if len(captions) > EXPLAINED_STEPS else []
    return plain(" ".join([result, *captions[:EXPLAINED_STEPS], *more]))


def _rules_to_use(ways: Ways) -> str:
    rules = dict.fromkeys(str(step.edge.rule) for steps in ways.values() for step in steps)
    return f"Use {listed(rules)}." if rules else "Is there any rule whose whole right side fits?"


def _noun(run: CkyRun) -> str:
    """What the number after a category is; nothing if there is none."""
    if run.mode is Mode.EVERY:
        return "number of derivations"
    if run.weight_format.semiring is RECOGNISE:
        return ""
    if run.weight_format.semiring is COUNT:
        return "number of trees"
    return f"{'total' if run.mode is Mode.TOTAL else 'best'} {run.weight_format.noun}"


def _method(run: CkyRun) -> str:
    """How one way to build an entry gets its number."""
    if run.mode in (Mode.COUNT, Mode.EVERY):
        return "Multiply the counts of the parts."
    verb = "Multiply" if "×" in run.weight_format.times else "Add"
    return f"{verb} the weights of the parts and of the rule."
