"""CKY with a beam, held against the exact answer."""

from dataclasses import replace

from cky import limits
from cky.parsers.chart.cky_steps import pruned_count
from cky.parsers.weighted.beam import beam
from cky.scene.chart_table import INDICES, LAYOUT
from cky.scene.markup import tint
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Role, Step
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES
from cky.views.cky.chart import chart_scene
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, ORDER, Mode

WIDTH = Setting("width", "Entries kept (0: all)", 3, bounds=(0, limits.BEAM_WIDTH))
THRESHOLD = Setting("threshold", "Least share of the best", 0.0, bounds=(0, 1))


def build(inputs: Inputs) -> Scene:
    grammar = inputs.weighted("probability", "cost")
    _ = inputs.short_sentence  # refuses a sentence that is too long to step through
    width = inputs[WIDTH] or None
    run = CkyRun(inputs, Mode.BEST, beam(grammar.semiring, width, inputs[THRESHOLD]))
    if run.has_too_many_steps or not run.outcome.accepted:
        return chart_scene(run)
    return chart_scene(run, _summary(run), [_comparison_step(run)])


def _summary(run: CkyRun) -> str:
    found = run.chart.value(run.chart.root)
    with_beam = "no parse" if found is None else run.weight_format(found)
    return f"with the beam: {with_beam}; without: {run.weight_format(run.outcome.best_value)}"


def _comparison_step(run: CkyRun) -> Step:
    exact = run.outcome.best_value
    found = run.chart.value(run.chart.root)
    if found is None or run.grammar.semiring.beats(exact, found):
        verdict = tint(Role.REJECTED, "The beam lost the best parse")
    else:
        verdict = tint(Role.NEW, "The beam kept the best parse")
    pruned = pruned_count(run.steps)
    return Step(
        f"{verdict}, which has {run.weight_format.noun} {run.weight_format(exact)}. It dropped"
        f" {pruned} of {pruned + run.chart.entry_count()} entries.",
        level=CELL_LEVEL,
    )


BEAM = View(
    "beam",
    "Probability",
    "Beams",
    "Keep only the strongest entries of each cell. That saves work, but a weak entry may be part of"
    " the best parse.",
    build,
    PARSING,
    (
        WIDTH,
        THRESHOLD,
        replace(ORDER, advanced=True),
        replace(LAYOUT, advanced=True),
        INDICES,
        SCORES,
    ),
)
