"""The CKY view: the chart filled rule by rule, then the tree read from its backpointers."""

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from cky import limits
from cky.parsers.outcome import CkyOutcome
from cky.scene.chart_table import INDICES, LAYOUT, entry
from cky.scene.marks import Role
from cky.scene.markup import Html, el, pseudocode
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Note, Scene, Table
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES
from cky.views.cky.conclusion import conclude
from cky.views.cky.entries import Entries
from cky.views.cky.entry_detail import run_entry_detail
from cky.views.cky.filling import Filling
from cky.views.cky.pseudocode import pseudocode_lines
from cky.views.cky.result import TOO_LONG, TOO_MANY, result_scene
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import LEVELS, MODE, ORDER, RULE_LEVEL, Mode
from cky.views.cky.subtrees import Subtrees
from cky.views.verdict import counted_parses, verdict, with_start_actions

LEGEND = {
    Role.CURRENT: "cell",
    Role.LEFT: "left part",
    Role.RIGHT: "right part",
    Role.NEW: "new",
    Role.REJECTED: "rejected",
}


def build(inputs: Inputs) -> Scene:
    if len(inputs.sentence.tokens) > limits.STEPPED_WORDS:
        outcome = CkyOutcome(inputs.grammar, inputs.sentence)
        scene = result_scene(outcome, TOO_LONG, unit=inputs[SCORES])
        return with_start_actions(scene, outcome, inputs)
    run = CkyRun(inputs, inputs[MODE])
    return with_start_actions(chart_scene(run), run.outcome, inputs)


def chart_scene(run: CkyRun, summary: str = "", last_steps: Sequence[Step] = ()) -> Scene:
    """The scene of a run. Another view may give it its own summary and last steps."""
    if run.has_too_many_steps:
        reason = f"{TOO_MANY} This result is without the beam." if run.beam else TOO_MANY
        return result_scene(run.outcome, reason, run.layout, run.weight_format.unit)
    drawings = Drawings()
    subtrees = Subtrees(run, drawings)
    filling = Filling(run, subtrees)
    conclusion = conclude(run, filling.entries, subtrees)
    end = conclusion.steps[-1]
    afterwords = [step._replace(marks=end.marks, arrows=end.arrows) for step in last_steps]
    return Scene(
        "CKY",
        _panels(run, filling.entries, drawings),
        filling.steps.followed_by([*conclusion.steps, *afterwords]),
        drawings,
        summary=summary or _summary(run),
        levels=LEVELS,
        default_level=RULE_LEVEL,
        has_later_questions=run.asks_cells and bool(run.chart.words),
        legend=LEGEND,
        notes=[*_mode_notes(run), *conclusion.notes],
        actions=_actions(run),
        trees=conclusion.trees,
        tables={"chart": partial(_chart_table, filling)},
    )


def _summary(run: CkyRun) -> str:
    if run.mode is Mode.TOTAL and run.accepted:
        total = run.weight_format(run.chart.value(run.chart.root))
        return f"{counted_parses(run.outcome.count or 0)}, total {run.weight_format.noun} {total}"
    return verdict(run.outcome, run.grammar_format)


def _mode_notes(run: CkyRun) -> list[Note]:
    if not run.mode_refusal:
        return []
    return [Note(f"{run.mode_refusal} The chart keeps one entry for each category.")]


def _actions(run: CkyRun) -> list[Action]:
    if not run.hides_best_weights:
        return []
    weights = "lowest costs" if run.grammar.weights == "cost" else "best probabilities"
    return [Action(f"Show the {weights}", settings={MODE.name: Mode.BEST.value})]


def _panels(run: CkyRun, entries: Entries, drawings: Drawings) -> list[Panel]:
    cells = _cell_contents(run, entries, drawings)
    # In a long chart of single entries, numbers go under their labels: it has height to spare.
    is_sparse = len({written.item[:2] for written in entries.written}) == len(entries.written)
    kind = "narrow" if entries.rounded and is_sparse else ""
    code = pseudocode(pseudocode_lines(run))
    return [
        *run.layout.panels(lambda i, j: cells[i, j], kind),
        Panel("tree", "Tree being built", place=Place.SIDE, share=1.6),
        Panel("code", "Pseudocode", code, Place.SIDE, share=0, fit=False),
        run.grammar_panel.panel(),
    ]


def _cell_contents(
    run: CkyRun, entries: Entries, drawings: Drawings
) -> dict[tuple[int, int], list[Html]]:
    """Every entry that a step will show, with its first value and room for the later ones."""
    cells: dict[tuple[int, int], list[Html]] = defaultdict(list)
    for written in entries.written:
        i, j, label = written.item
        number = entries.parts(written.item).index(written.part)
        detail = partial(run_entry_detail, run, written.item, number)
        room = max(map(_width, written.texts)) if len(written.texts) > 1 else 0
        line = entry(label, written.texts[0], written.part, room=room, opens=drawings.add(detail))
        cells[i, j].append(line)
    for span, part in entries.loser_parts.items():
        cells[span].append(el("span.loser", part=part))
    return cells


def _width(number: str) -> int:
    """In digits. The chart sets a number's spaces tight."""
    return len(number.replace(" ", ""))


def _chart_table(filling: Filling) -> Table:
    return filling.layout.table(lambda i, j: "\n".join(map(str, filling.cell_entries(i, j))))


CKY = View(
    "cky",
    "CKY",
    "CKY chart",
    "CKY fills one cell for each stretch of words, short ones before the long ones that need them.",
    build,
    PARSING,
    (MODE, ORDER, LAYOUT, INDICES, SCORES),
    has_worksheet=True,
)
