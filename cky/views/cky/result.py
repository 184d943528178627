"""A result without steps, for a sentence or grammar too large to step through."""

from functools import partial

from cky import limits
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene.chart_table import ChartLayout, entry
from cky.scene.markup import Html, el, join, paragraphs, sentence_strip, table
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import Unit, WeightFormat
from cky.views.cky.entry_detail import entry_detail
from cky.views.verdict import no_parse_reasons, verdict
from cky.weights.semirings import RECOGNISE

SHOWN_CELL_ENTRIES = 3  # entries shown in each cell of a chart that is not stepped
_CELL_DIGITS = 3

TOO_LONG = f"Sentences of more than {limits.STEPPED_WORDS} words are not stepped."
TOO_MANY = f"This parse takes more than {limits.SCENE_STEPS:,} steps, so it is not stepped."


def result_scene(
    outcome: Outcome, reason: str, layout: ChartLayout | None = None, unit: str = Unit.PROBABILITY
) -> Scene:
    """The best tree or why there is none; and, given a layout, CKY's chart."""
    weight_format = WeightFormat.of(outcome.grammar, unit)
    summary = verdict(outcome, weight_format)
    caption = f"Result: {summary}. {reason}"
    weighted = outcome.grammar.weights != "none"
    drawings = Drawings()
    if layout and isinstance(outcome, CkyOutcome):
        content = partial(_best_entries, outcome.chart(), layout, weight_format, drawings)
        panels = layout.panels(content, share=1.3)
        few = "best few" if weighted else "first few"
        caption += f" Each cell has its {few} entries; click one for its subtree, or the rest."
    else:
        panels = [Panel("sentence", "Sentence", sentence_strip(outcome.sentence.tokens), Place.TOP)]
    trees = {}
    if outcome.accepted:
        [(tree, _)] = outcome.trees(1)
        trees["tree"] = tree
        title = "Best tree" if weighted and not outcome.stopped else "Tree"
        panels.append(Panel("tree", title, draw_tree(tree)))
    elif outcome.accepted is False:
        reasons = no_parse_reasons(CkyOutcome(outcome.grammar, outcome.sentence))
        panels.append(Panel("tree", "Why no parse?", paragraphs(reasons), fit=False))
    return Scene("Result", panels, [Step(caption)], drawings, summary=summary, trees=trees)


def _best_entries(
    chart: Chart,
    layout: ChartLayout,
    weight_format: WeightFormat,
    drawings: Drawings,
    i: int,
    j: int,
) -> Html:
    """A cell's best few entries, and a button that opens the whole cell."""
    categories = chart.ranked_categories(i, j)
    lines = []
    for label, value in categories[:SHOWN_CELL_ENTRIES]:
        detail = drawings.add(
            partial(entry_detail, chart, Item(i, j, label), layout, weight_format)
        )
        text = weight_format(value, _CELL_DIGITS)
        lines.append(entry(label, text, part="", later=False, opens=detail))
    if len(categories) > SHOWN_CELL_ENTRIES:
        more = f"+{len(categories) - SHOWN_CELL_ENTRIES} more"
        whole_cell = drawings.add(partial(_whole_cell, chart, layout, weight_format, i, j))
        lines.append(el("span.entry.dim", more, data_open=whole_cell, role="button", tabindex=0))
    return join(lines)


def _whole_cell(
    chart: Chart, layout: ChartLayout, weight_format: WeightFormat, i: int, j: int
) -> Html:
    header = (
        "Category",
        "" if weight_format.semiring is RECOGNISE else weight_format.noun.capitalize(),
    )
    rows = [(label, weight_format(value)) for label, value in chart.ranked_categories(i, j)]
    return join(el("h3", f"Cell {layout.span(i, j)}"), table(header, rows))
