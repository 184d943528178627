"""CKY with a beam, held against the exact answer."""

from cky import limits
from cky.parsers.chart.cky_steps import pruned_count
from cky.parsers.weighted.beam import beam, keeps_best
from cky.scene.chart_table import INDICES, LAYOUT
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES
from cky.support.wording import counted
from cky.views.cky.chart import chart_scene
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, ORDER, Mode

WIDTH = Setting("width", "Entries kept in a cell (0: all)", 3, bounds=(0, limits.BEAM_WIDTH))
THRESHOLD = Setting("threshold", "Least share of the best", 0.0, bounds=(0, 1))


def build(inputs: Inputs) -> Scene:
    grammar = inputs.weighted("probability", "cost")
    _ = inputs.short_sentence  # refuses a sentence that is too long to step through
    width = inputs[WIDTH] or None
    run = CkyRun(inputs, Mode.BEST, beam(grammar.semiring, width, inputs[THRESHOLD]))
    if run.has_too_many_steps or not run.outcome.accepted:
        return chart_scene(run)
    return chart_scene(run, _summary(run), [_comparison_step(run, width, inputs[THRESHOLD])])


def suits(inputs: Inputs) -> bool:
    return inputs.grammar.weights != "none" and len(inputs.sentence.words) <= limits.STEPPED_WORDS


def _summary(run: CkyRun) -> str:
    found = run.chart.value(run.chart.root)
    with_beam = "no parse" if found is None else run.weight_format(found)
    return f"with the beam: {with_beam}; without: {run.weight_format(run.outcome.best_value)}"


def _comparison_step(run: CkyRun, width: int | None, threshold: float) -> Step:
    assert run.beam
    if keeps_best(run.outcome.chart(), run.beam):
        article = "a" if run.outcome.forest.best_is_tied(run.chart.root) else "the"
        verdict = tint(Role.NEW, f"The beam kept {article} best parse")
        advice = ""
    else:
        verdict = tint(Role.REJECTED, "The beam lost the best parse")
        advice = f" To find it, {_mend(run, width, threshold)}."
    exact = run.weight_format(run.outcome.best_value)
    pruned = pruned_count(run.steps)
    entries = counted(pruned + run.chart.entry_count(), "entry", "entries")
    return Step(
        f"{verdict}, which has {run.weight_format.noun} {exact}. It dropped {pruned:,} of"
        f" {entries}.{advice}",
        level=CELL_LEVEL,
    )


def _mend(run: CkyRun, width: int | None, threshold: float) -> str:
    """Which of the two settings lost the best parse, found by trying each alone."""
    exact = run.outcome.chart()
    if keeps_best(exact, beam(exact.semiring, width=width)):
        return "lower the least share"
    if keeps_best(exact, beam(exact.semiring, threshold=threshold)):
        return "keep more entries"
    return "keep more entries and lower the least share"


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
        ORDER,
        LAYOUT,
        INDICES,
        SCORES,
    ),
    suits=suits,
)
