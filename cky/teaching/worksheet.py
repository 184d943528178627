"""A blank CKY chart to print and fill in, with its answer key on a second page."""

from dataclasses import replace

from cky.grammar.model import Grammar
from cky.parsers.outcome import CkyOutcome
from cky.player import bundle
from cky.scene.chart_table import ChartLayout, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.markup import Html, el, join, sentence_strip
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import WeightFormat
from cky.teaching.workspace import Workspace
from cky.views.cky.settings import MODE, Mode
from cky.views.verdict import verdict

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


def worksheet(work: Workspace) -> str:
    inputs = replace(work, view="cky").view_inputs()
    outcome = CkyOutcome(inputs.grammar, inputs.short_sentence)
    layout = ChartLayout.of(inputs)
    weighted = inputs.grammar.weights != "none" and inputs[MODE] != Mode.RECOGNISE
    font_size = min(1.0, _COLUMNS_AT_FULL_SIZE / max(len(layout.tokens), 1))
    sheets = el(
        "div.player",
        _question_sheet(inputs.grammar, layout, weighted),
        _answer_key(outcome, layout, weighted),
        style=f"--size:{font_size:.2f}em",
    )
    style = Html(f"<style>{bundle.source('player.css')}{_PRINT_CSS}</style>")
    return bundle.page("CKY worksheet", join(style, sheets))


def _question_sheet(grammar: Grammar, layout: ChartLayout, weighted: bool) -> Html:
    task = "Write in each cell the categories that can cover its words"
    if weighted:
        task += f", each with its best {WeightFormat.of(grammar).noun}"
    task += ". Then draw a tree."
    if any(len(rule.rhs) > 2 for rule in grammar.rules):
        task += " Note the start of a longer rule as ⟨B C⟩."
    return el(
        "section.sheet",
        el("h1", "CKY worksheet"),
        el("p", task),
        GrammarPanel(grammar).html(),
        sentence_strip(layout.tokens, layout.posts),
        layout.html(lambda i, j: "", "blank"),
    )


def _answer_key(outcome: CkyOutcome, layout: ChartLayout, weighted: bool) -> Html:
    weight_format = WeightFormat.of(outcome.grammar)

    def entries(i: int, j: int) -> list[Html]:
        return [
            entry(label, weight_format(value) if weighted else "", "", later=False)
            for label, value in outcome.chart().cell(i, j).items()
        ]

    return el(
        "section.sheet",
        el("h1", "Answer key"),
        el("p", f"Result: {verdict(outcome)}."),
        layout.html(entries),
        [draw_tree(tree) for tree, _ in outcome.trees(1)],
    )
