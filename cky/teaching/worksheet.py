"""A blank CKY chart to print and fill in, with its answer key on a second page."""

from collections.abc import Callable
from typing import NamedTuple

from cky.parsers.chart.binarize import Label, is_word
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import cky
from cky.parsers.outcome import CkyOutcome
from cky.player import bundle
from cky.scene.chart_table import ChartLayout, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.markup import Html, el, join, sentence_strip
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Inputs
from cky.scene.weight_format import WeightFormat
from cky.teaching.exercises.fill_chart import FILL_CHART, chart_exercise
from cky.teaching.exercises.seeded import EXERCISE
from cky.teaching.workspace import Workspace
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import MODE, Mode
from cky.views.verdict import verdict
from cky.weights.semirings import RECOGNISE, Value

_COLUMNS_AT_FULL_SIZE = 5.5  # a wider chart gets smaller type
_PRINT_CSS = """
:root { color-scheme: light; }
.player { display: block; height: auto; min-height: 0; }
.sheet { break-after: page; padding-bottom: 2em; }
.sheet:last-child { break-after: auto; }
.sheet > * { margin: 0.8em 0; }
.chart { width: 100%; table-layout: fixed; font-size: var(--size); }
.chart tr > :first-child { width: 2em; }
.chart .cell { min-width: 0; white-space: normal; }
.chart .entry { flex-wrap: wrap; }
.blank .cell { min-height: 5.5em; }
.grammar { columns: 2; }
.drawing { max-width: 100%; height: auto; }
"""


class Sheet(NamedTuple):
    """What a view asks of its chart, and the answers."""

    title: str
    task: str
    outcome: CkyOutcome
    layout: ChartLayout
    weight_format: WeightFormat
    answer: Callable[[int, int], list[tuple[Label, Value]]]  # the entries of a cell


def worksheet(work: Workspace) -> str:
    """The page for a view that `has_worksheet`, with that view's settings."""
    inputs = work.view_inputs()
    sheet = _exercise_sheet(inputs) if work.spec is FILL_CHART else _cky_sheet(inputs)
    font_size = min(1.0, _COLUMNS_AT_FULL_SIZE / max(len(sheet.layout.tokens), 1))
    pages = el(
        "div.player", _question(sheet), _answer_key(sheet), style=f"--size:{font_size:.2f}em"
    )
    style = Html(f"<style>{bundle.style_sheet()}{_PRINT_CSS}</style>")
    return bundle.page(sheet.title, join(style, pages))


def _cky_sheet(inputs: Inputs) -> Sheet:
    words = inputs.short_sentence.words
    run = CkyRun(inputs, inputs[MODE])
    chart = Chart(run.chart.grammar, words, run.chart.semiring)
    for _ in cky(chart):  # to the end, whereas a run stops at its limit of steps
        pass

    def answer(i: int, j: int) -> list[tuple[Label, Value]]:
        cell = chart.cell(i, j).items()
        if run.mode is Mode.EVERY:
            return [(label, value) for label, values in cell for value in values]
        return list(cell)

    task = _task(run.mode, run.weight_format)
    if any(len(rule.rhs) > 2 for rule in run.grammar.rules):
        task += " Note the start of a longer rule as ⟨B C⟩."
    return Sheet("CKY worksheet", task, run.outcome, run.layout, run.weight_format, answer)


def _exercise_sheet(inputs: Inputs) -> Sheet:
    run = chart_exercise(inputs)
    chart = run.outcome.chart()

    def answer(i: int, j: int) -> list[tuple[Label, Value]]:
        return [(A, value) for A, value in chart.cell(i, j).items() if isinstance(A, str)]

    title = f"CKY worksheet: exercise {inputs[EXERCISE]}" if inputs[EXERCISE] else "CKY worksheet"
    task = _task(run.mode, run.weight_format)
    return Sheet(title, task, run.outcome, run.layout, run.weight_format, answer)


def _task(mode: Mode, weight_format: WeightFormat) -> str:
    weighted = weight_format.semiring is not RECOGNISE
    task = "Write in each cell the categories that can cover its words"
    if mode is Mode.EVERY:
        task += ", once for each way to build them"
        task += f", with that way's {weight_format.noun}" if weighted else ""
    elif mode is Mode.COUNT:
        task += ", each with its number of trees"
    elif weighted:
        task += f", each with its {'total' if mode is Mode.TOTAL else 'best'} {weight_format.noun}"
    return f"{task}. Then draw a tree."


def _question(sheet: Sheet) -> Html:
    return el(
        "section.sheet",
        el("h1", sheet.title),
        el("p", sheet.task),
        GrammarPanel(sheet.outcome.grammar, sheet.weight_format).html(),
        sentence_strip(sheet.layout.tokens, sheet.layout.posts),
        sheet.layout.html(lambda i, j: "", "blank"),
    )


def _answer_key(sheet: Sheet) -> Html:
    def entries(i: int, j: int) -> list[Html]:
        return [
            entry(label, "" if is_word(label) else sheet.weight_format(value), "", later=False)
            for label, value in sheet.answer(i, j)
        ]

    tree_format = WeightFormat.of(sheet.outcome.grammar, sheet.weight_format.unit)
    return el(
        "section.sheet",
        el("h1", "Answer key"),
        el("p", f"Result: {verdict(sheet.outcome, tree_format)}."),
        sheet.layout.html(entries),
        [draw_tree(tree) for tree, _ in sheet.outcome.trees(1)],
    )
