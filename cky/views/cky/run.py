"""One run of CKY, as the settings of a view ask for it."""

import itertools

from cky import limits
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.cky import Beam, cky
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.kept_forest import KeptForest
from cky.parsers.outcome import CkyOutcome, filled_chart
from cky.scene.chart_table import ChartLayout
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.view import Inputs
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.caching import cached_property
from cky.views.cky.settings import ORDER, Mode
from cky.weights.semirings import COUNT, RECOGNISE, TOTAL, all_derivations

# The other modes show the grammar's own weights.
_SEMIRINGS = {Mode.RECOGNISE: RECOGNISE, Mode.COUNT: COUNT, Mode.TOTAL: TOTAL}


class CkyRun:
    """The filled chart, the steps that filled it, and the formats in which to show them."""

    def __init__(
        self, inputs: Inputs, mode: Mode, beam: Beam | None = None, practice: bool = False
    ) -> None:
        """A run for `practice` asks about every cell, however long it is, and nothing else."""
        self.practice = practice
        self.grammar = inputs.grammar
        self.outcome = CkyOutcome(inputs.grammar, inputs.sentence)  # exact, whatever the beam
        self.layout = ChartLayout.of(inputs)
        self.order = inputs[ORDER]
        self.beam = beam
        self.mode_refusal = _mode_refusal(self.outcome, mode)
        self.mode = Mode.BEST if self.mode_refusal else mode

        self.grammar_format = WeightFormat.of(self.grammar, inputs[SCORES])
        semiring = _SEMIRINGS.get(self.mode, self.grammar_format.semiring)
        self.weight_format = WeightFormat(semiring, inputs[SCORES])
        if self.mode is Mode.EVERY:
            semiring = all_derivations(semiring)
        self.chart = Chart(binarized(self.grammar), inputs.sentence.words, semiring)
        steps = cky(self.chart, self.order, beam)
        self.steps = list(itertools.islice(steps, limits.SCENE_STEPS + 1))
        if not beam and not self.has_too_many_steps:
            self.outcome.adopt(self.chart)

    @property
    def has_too_many_steps(self) -> bool:
        return len(self.steps) > limits.SCENE_STEPS

    @property
    def asks_cells(self) -> bool:
        return self.practice or self.asks_backpointers

    @property
    def asks_backpointers(self) -> bool:
        return not self.practice and not self.beam and len(self.steps) <= limits.QUIZZED_STEPS

    @cached_property
    def best_chart(self) -> Chart:
        """The chart whose backpointers give the best tree, whatever the cells show."""
        if self.chart.semiring is self.grammar_format.semiring:
            return self.chart
        return filled_chart(self.chart.grammar, self.chart.words, self.grammar.semiring)

    @property
    def weighted(self) -> bool:
        return self.grammar.weights != "none"

    @property
    def hides_best_weights(self) -> bool:
        """Does the grammar give trees weights that no cell shows?"""
        return self.weighted and self.mode in _SEMIRINGS

    def best_weight(self, item: Item) -> str:
        """The weight of the item's best tree, as in "probability 0.012"."""
        return self.grammar_format.labelled(self.grammar_format.noun, self.best_chart.value(item))

    @cached_property
    def forest(self) -> Forest:
        return Forest(self.best_chart)

    @cached_property
    def kept_forest(self) -> KeptForest:
        """Where every derivation is kept, the tree of each entry."""
        return KeptForest(self.best_chart, self.chart, self.steps)

    @property
    def accepted(self) -> bool:
        return self.best_chart.value(self.chart.root) is not None

    @cached_property
    def grammar_panel(self) -> GrammarPanel:
        return GrammarPanel(self.grammar, self.weight_format)


def _mode_refusal(outcome: CkyOutcome, mode: Mode) -> str:
    """Why this grammar and sentence cannot have the mode, if they cannot."""
    if mode is Mode.TOTAL and outcome.grammar.weights != "probability":
        return "Total probability needs probabilities, and this grammar has none."
    if mode is Mode.EVERY and outcome.derivations_in_chart() > limits.KEPT_DERIVATIONS:
        return f"There are more than {limits.KEPT_DERIVATIONS} derivations: too many to keep."
    return ""
