"""Best-first parsing: the agenda beside the chart, and three figures of merit compared."""

from collections import defaultdict
from enum import StrEnum
from functools import partial

from nltk import Tree

from cky import limits
from cky.parsers.algorithms import AgendaOutcome
from cky.parsers.chart.chart import Item
from cky.parsers.chart.forest import Forest
from cky.parsers.outcome import CkyOutcome
from cky.parsers.weighted.agenda import (
    AgendaSnapshot,
    AgendaStep,
    Candidate,
    Discarded,
    agenda_snapshots,
)
from cky.parsers.weighted.figures_of_merit import FigureOfMerit, outside_estimate
from cky.parsers.weighted.merit_comparison import ParseQuality, compare_merits
from cky.scene.chart_table import INDICES, LAYOUT, ChartLayout, cell_part, entry
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, pseudocode, row, table, tint, words
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Note, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.wording import counted, listed
from cky.views.beyond_cky.merit_formulas import merit_formulas
from cky.views.cky.cky_captions import arithmetic
from cky.views.cky.result import TOO_LONG, result_scene
from cky.views.verdict import no_parse_reasons

AGENDA_ROWS = 30  # rows shown of an agenda
TOO_MANY = f"This parse takes more than {limits.AGENDA_SCENE_STEPS:,} steps, so it is not stepped."
COMPARISON_TITLE = "Each figure of merit on this sentence"

MERIT_LABELS = {
    FigureOfMerit.RAW: "Raw weight",
    FigureOfMerit.PER_WORD: "Weight per word",
    FigureOfMerit.A_STAR: "A*",
}
MERIT = Setting("merit", "Figure of merit", FigureOfMerit.RAW, MERIT_LABELS)
LEGEND = {
    Role.CURRENT: "popped",
    Role.LEFT: "left part",
    Role.RIGHT: "right part",
    Role.NEW: "pushed",
    Role.REJECTED: "popped too soon",
}


class Operation(StrEnum):
    START = "start"
    POP = "pop"
    END = "end"


def build(inputs: Inputs) -> Scene:
    outcome = AgendaOutcome(inputs.grammar, inputs.sentence, inputs[MERIT])
    if len(inputs.sentence.words) > limits.STEPPED_WORDS:
        return _unstepped(inputs, outcome, TOO_LONG)
    if len(outcome.steps) > limits.AGENDA_SCENE_STEPS:
        return _unstepped(inputs, outcome, TOO_MANY)
    return AgendaSceneBuilder(inputs, outcome).build()


def _unstepped(inputs: Inputs, outcome: AgendaOutcome, reason: str) -> Scene:
    """The result shows the best tree, which the first parse need not be."""
    if outcome.is_exact:
        return result_scene(outcome, reason, unit=inputs[SCORES])
    exact = CkyOutcome(inputs.grammar, inputs.sentence)
    return result_scene(exact, f"{reason} The result is that of CKY.", unit=inputs[SCORES])


class AgendaSceneBuilder:
    def __init__(self, inputs: Inputs, outcome: AgendaOutcome) -> None:
        self.outcome = outcome
        self.figure = inputs[MERIT]
        self.layout = ChartLayout.of(inputs)
        self.weights = WeightFormat.of(inputs.grammar, inputs[SCORES])
        self.weighted = inputs.grammar.weights != "none"
        self.multiplies = "×" in self.weights.times
        self.estimate = outside_estimate(outcome.chart)
        self.drawings = Drawings()
        self.exact = CkyOutcome(inputs.grammar, inputs.sentence)
        self.comparison = compare_merits(self.exact, {self.figure: outcome})
        self.parse_edges = Forest(outcome.chart).best_edges(outcome.chart.root)
        self.popped = [step.popped for step in outcome.steps if step.popped]
        self.entry_parts = {
            candidate.item: f"e{number}" for number, candidate in enumerate(self.popped, 1)
        }

    def build(self) -> Scene:
        snapshots = agenda_snapshots(self.outcome.steps, AGENDA_ROWS)
        steps = list(map(self._step, self.outcome.steps, snapshots))
        trees = {}
        notes = []
        if self.outcome.first:
            [(tree, value)] = self.outcome.trees(1)
            trees["tree"] = tree
            steps.append(self._first_parse_step(tree, value))
        else:
            notes = [Note(reason, "warning") for reason in no_parse_reasons(self.exact)]
            steps.append(self._no_parse_step())
        return Scene(
            "Agenda parsing",
            self._panels(),
            steps,
            self.drawings,
            summary=self._summary(),
            legend=LEGEND,
            notes=notes,
            trees=trees,
        )

    def _summary(self) -> str:
        popped = counted(len(self.popped), "item")
        return f"{popped} popped; CKY builds {self.comparison.exhaustive.items}"

    def _step(self, step: AgendaStep, agenda: AgendaSnapshot) -> Step:
        pushed = {candidate.number for candidate in step.pushed}
        new_rows = [_agenda_part(shown) for shown in agenda.top if shown.number in pushed]
        draw = {"agenda": self.drawings.add(partial(self._agenda_table, agenda), parts=new_rows)}
        if step.popped is None:
            return Step(
                f"The words alone make {counted(agenda.size, 'item')} for the agenda, which is kept"
                " in order of merit. The chart is empty.",
                Marks(new=new_rows),
                draw=draw,
                record={"op": Operation.START.value},
            )
        start, end, label = step.popped.item
        too_late = [self.entry_parts[edge.item] for edge in step.discarded if edge.better]
        return Step(
            f"{self._pop_caption(step.popped)} {self._consequences(step)}",
            self._pop_marks(step.popped) | Marks(new=new_rows, rejected=too_late),
            line="merit" if self.weighted else "",
            show=[self.entry_parts[step.popped.item]],
            draw=draw,
            key=step.popped.edge in self.parse_edges,
            record={"op": Operation.POP.value, "start": start, "end": end, "label": str(label)},
        )

    def _pop_caption(self, popped: Candidate) -> str:
        name = tint(Role.CURRENT, self.layout.name(popped.item))
        part_values, value = self.outcome.chart.weigh(popped.edge)
        product = arithmetic(self.layout, self.weights, popped.edge, part_values, value)
        caption = f"Pop {name}: {product}."
        if self.weighted and self.figure == FigureOfMerit.A_STAR:
            estimate = self._rank_text(self.estimate(popped.item), 4)
            caption += (
                f" Merit: {self.weights(value, 4)}{self.weights.times}estimate {estimate}"
                f" = {self._rank_text(popped.merit, 4)}."
            )
        length = popped.item.end - popped.item.start
        if self.weighted and self.figure == FigureOfMerit.PER_WORD and length > 1:
            root = f"to the power 1/{length} is" if self.multiplies else f"÷ {length} ="
            caption += (
                f" Merit: {self.weights(value, 4)} {root} {self._rank_text(popped.merit, 4)}."
            )
        return caption

    def _consequences(self, step: AgendaStep) -> str:
        sentences = []
        too_late = [edge for edge in step.discarded if edge.better]
        if step.pushed:
            names = (self.layout.name(candidate.item) for candidate in step.pushed)
            names_text = listed(names, most=1 if too_late else 3)
            sentences.append(f"It puts {tint(Role.NEW, names_text)} on the agenda.")
        if too_late:
            sentences.append(self._too_late_caption(too_late))
        if sentences:
            return " ".join(sentences)
        if not step.discarded:
            return "It makes nothing with what the chart has so far."
        again = listed(dict.fromkeys(self.layout.name(edge.item) for edge in step.discarded), 3)
        return f"It only makes {again} again{', and no better' if self.weighted else ''}."

    def _too_late_caption(self, edges: list[Discarded]) -> str:
        first, *others = edges
        name = tint(Role.REJECTED, self.layout.name(first.item))
        more = f", with {len(others)} more" if others else ""
        return (
            f"A better {name}, {self.weights(first.value, 4)}, is thrown away{more}: the chart"
            f" already has it at {self.weights(first.old, 4)}."
        )

    def _rank_text(self, rank: float, digits: int) -> str:
        """For probabilities, merits and estimates are minus log probabilities."""
        return self.weights(-rank if self.weights.logs else rank, digits)

    def _pop_marks(self, popped: Candidate) -> Marks:
        item = popped.item
        marks = Marks(current=[self.entry_parts[item], cell_part(item.start, item.end)])
        for role, part in zip((Role.LEFT, Role.RIGHT), popped.edge.parts):
            marks |= Marks.of(role, self._entry_and_words(part))
        return marks

    def _entry_and_words(self, item: Item) -> list[str]:
        """A word or an empty constituent is never popped, so it has no entry."""
        if item in self.entry_parts:
            return [self.entry_parts[item], *words(item.start, item.end)]
        return words(item.start, item.end)

    def _first_parse_step(self, tree: Tree, value: float) -> Step:
        return Step(
            self._first_parse_caption(value),
            titles={"chart": "The first parse", "agenda": COMPARISON_TITLE},
            draw={
                "chart": self.drawings.add(partial(draw_tree, tree)),
                "agenda": self.drawings.add(self._comparison_table),
            },
            tree="tree",
            key=True,
            record={"op": Operation.END.value},
        )

    def _first_parse_caption(self, value: float) -> str:
        if not self.weighted:
            return "This is the first parse. Without weights, no parse is better than another."
        subject = f"The first parse, with {self.weights.noun} {self.weights(value)},"
        quality = self.comparison.best_first[self.figure].quality
        if quality is ParseQuality.BEST:
            return f"{subject} is {tint(Role.NEW, quality)}."
        best = self.weights(self.exact.best_value)
        return f"{subject} is {tint(Role.REJECTED, quality)}: that has {best}."

    def _no_parse_step(self) -> Step:
        return Step(
            f"The agenda is empty and the chart has no {self.outcome.grammar.start} over the whole"
            " sentence: there is no parse.",
            titles={"agenda": COMPARISON_TITLE},
            draw={"agenda": self.drawings.add(self._comparison_table)},
            record={"op": Operation.END.value},
        )

    def _panels(self) -> list[Panel]:
        cells = defaultdict(list)
        for candidate in self.popped:
            start, end, label = candidate.item
            value = self.weights(candidate.value, 4)
            cells[start, end].append(entry(label, value, self.entry_parts[candidate.item]))
        panels = [
            *self.layout.panels(lambda i, j: cells[i, j]),
            Panel("agenda", "Agenda, best merit first", place=Place.SIDE, fit=False),
        ]
        if self.weighted:
            code = pseudocode(merit_formulas(self.figure, self.multiplies))
            panels.append(Panel("formula", "Figure of merit", code, Place.SIDE, 0, fit=False))
        return panels

    def _agenda_table(self, agenda: AgendaSnapshot) -> Html:
        if not agenda.size:
            return el("p.dim", "The agenda is empty.")
        columns = [self._agenda_cells(candidate) for candidate in agenda.top]
        rows = [row(cells.values(), _agenda_part(c)) for c, cells in zip(agenda.top, columns)]
        header = list(columns[0])
        if hidden := agenda.size - len(agenda.top):
            rows.append(row([f"… {hidden:,} more", *[""] * len(header[1:])]))
        return table(header, rows, ".tight")

    def _agenda_cells(self, candidate: Candidate) -> dict[str, str]:
        """The texts of a row, by their headings."""
        cells = {"Item": self.layout.name(candidate.item)}
        if self.weighted:
            cells[self.weights.noun.capitalize()] = self.weights(candidate.value, 3)
            if self.figure == FigureOfMerit.A_STAR:
                cells["Estimate"] = self._rank_text(self.estimate(candidate.item), 3)
            cells["Merit"] = self._rank_text(candidate.merit, 3)
        return cells

    def _comparison_table(self) -> Html:
        rows = []
        for figure, result in self.comparison.best_first.items():
            kind = ".total" if figure == self.figure else ""
            rows.append(
                row((MERIT_LABELS[figure], result.items, self._quality(result.quality)), kind=kind)
            )
        exhaustive = self.comparison.exhaustive
        rows.append(row(("Exhaustive CKY", exhaustive.items, self._quality(exhaustive.quality))))
        return table(("Merit", "Items", "First parse"), rows, ".tight")

    def _quality(self, quality: ParseQuality) -> str:
        return "found" if quality is ParseQuality.BEST and not self.weighted else quality


def _agenda_part(candidate: Candidate) -> str:
    return f"a{candidate.number}"


AGENDA = View(
    "agenda",
    "Probability",
    "Best-first and A*",
    "Build the most promising item next, and stop at the first parse. The figure of merit decides"
    " what is promising.",
    build,
    PARSING,
    (MERIT, LAYOUT, INDICES, SCORES),
)
