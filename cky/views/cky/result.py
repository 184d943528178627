"""A result without steps, for a sentence or grammar too large to step through."""

from cky import limits
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene import scene as typed
from cky.scene.chart_table import ChartLayout, entry
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, paragraphs, sentence_strip, table
from cky.scene.tree_drawing import draw_tree
from cky.scene.weight_format import WeightFormat
from cky.views.cky.backpointers import entry_detail
from cky.views.verdict import verdict, why_no_parse

BEST_FEW = 3
TOO_LONG = f"Sentences of more than {limits.STEPPED_WORDS} words are not stepped."
TOO_MANY = f"This parse takes more than {limits.SCENE_STEPS:,} steps, so it is not stepped."


def result_scene(
    outcome: Outcome, reason: str, layout: ChartLayout | None = None, unit: str = "probability"
) -> typed.Scene:
    scale = WeightFormat.of(outcome.grammar, unit)
    scene = Scene("Result", verdict(outcome, scale))
    if layout and isinstance(outcome, CkyOutcome):
        scene.add(
            *layout.panels(
                lambda i, j: _best_few(scene, outcome.chart(), i, j, layout, scale), share=1.3
            )
        )
        reason += " Each cell has its best few entries; click one for its subtree, or the rest."
    else:
        scene.panel("sentence", "Sentence", sentence_strip(outcome.sentence.tokens), "top")
    if outcome.accepted:
        scene.trees["tree"] = outcome.trees(1)[0][0]
        scene.panel("tree", "Best tree", draw_tree(scene.trees["tree"]))
    elif outcome.accepted is False:
        reasons = why_no_parse(CkyOutcome(outcome.grammar, outcome.sentence))
        scene.panel("tree", "Why no parse?", paragraphs(reasons), fit=False)
    scene.step(f"Result: {scene.summary}. {reason}")
    return scene.finish()


def ranked_cell(chart: Chart, i: int, j: int) -> list[tuple[str, float]]:
    """The cell's categories with their values, best first."""
    rank = chart.semiring.rank or (lambda value: 0)
    entries = [
        (label, value) for label, value in chart.cell(i, j).items() if isinstance(label, str)
    ]
    return sorted(entries, key=lambda pair: rank(pair[1]))


def _best_few(
    scene: Scene, chart: Chart, i: int, j: int, layout: ChartLayout, scale: WeightFormat
) -> Html:
    entries = ranked_cell(chart, i, j)
    shown = [
        entry(
            label,
            scale(value, 3),
            "",
            False,
            opens=scene.drawing(entry_detail, chart, Item(i, j, label), layout, scale),
        )
        for label, value in entries[:BEST_FEW]
    ]
    if len(entries) > BEST_FEW:
        rest = scene.drawing(_whole_cell, chart, i, j, layout, scale)
        shown.append(
            el(
                "span.entry.dim",
                f"+{len(entries) - BEST_FEW} more",
                data_open=rest,
                role="button",
                tabindex=0,
            )
        )
    return join(shown)


def _whole_cell(chart: Chart, i: int, j: int, layout: ChartLayout, scale: WeightFormat) -> Html:
    rows = [(label, scale(value)) for label, value in ranked_cell(chart, i, j)]
    return join(
        el("h3", f"Cell {layout.span(i, j)}"), table(("Category", scale.noun.capitalize()), rows)
    )
