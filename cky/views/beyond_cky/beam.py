"""CKY with a beam, held against the exact answer."""

from cky.parsers.weighted.beam import beam
from cky.scene import scene as typed
from cky.scene.chart_table import INDICES, LAYOUT
from cky.scene.markup import tint
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES
from cky.views.cky.chart import ORDER, CkyScene

WIDTH = Setting("width", "Entries kept (0: all)", 3, bounds=(0, 1000))
THRESHOLD = Setting("threshold", "Least share of the best", 0.0, bounds=(0, 1))


def build(inputs: Inputs) -> typed.Scene:
    grammar, _ = inputs.weighted("probability", "cost"), inputs.short_sentence
    maker = CkyScene(
        inputs, "best", beam(grammar.semiring, inputs["width"] or None, inputs["threshold"])
    )
    built = maker.build()
    scene, exact = maker.scene, maker.outcome.best_value
    if exact is None or not scene.steps:
        return built
    found, scale = maker.chart.value(maker.chart.root), maker.scale
    lost = found is None or grammar.semiring.beats(exact, found)
    scene.summary = (
        f"with the beam: {'no parse' if found is None else scale(found)}; without: {scale(exact)}"
    )
    verdict = (
        tint(Role.REJECTED, "The beam lost the best parse")
        if lost
        else tint(Role.NEW, "The beam kept the best parse")
    )
    pruned = sum(len(step.get("strike", ())) for step in scene.steps)
    scene.step(
        f"{verdict}, which has {scale.noun} {scale(exact)}. It dropped {pruned} of"
        f" {len(maker.filling.lines)} entries.",
        level=2,
    )
    return scene.finish()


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
        *(Setting(s.name, s.label, s.default, s.choices, advanced=True) for s in (ORDER, LAYOUT)),
        INDICES,
        SCORES,
    ),
)
