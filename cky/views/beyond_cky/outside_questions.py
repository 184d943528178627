"""Questions on outside scores. They ask for plain probabilities, whatever the chart shows."""

import math

from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.weighted.inside_outside import InsideOutside, OutsideUpdate
from cky.scene.chart_table import ChartLayout
from cky.scene.marks import Marks
from cky.scene.question import GiveNumber, Question
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import clean, show
from cky.support.wording import listed
from cky.views.slips import real_slips
from cky.weights.semirings import TOTAL, Value

LARGEST_LOG = 200  # no question is asked about a score whose log is further from 0


class OutsideQuestions:
    def __init__(self, scores: InsideOutside, layout: ChartLayout) -> None:
        self.scores = scores
        self.name = layout.name
        self.probability = WeightFormat(scores.semiring)

    def on_update(self, update: OutsideUpdate, marks: Marks, explanation: str) -> list[Question]:
        parent_outside = self.scores.outside[update.parent]
        if not _can_be_typed(update.candidate, update.new, self.scores.inside[update.item]):
            return []
        parts = [part for part in update.edge.parts if not is_word(part.label)]
        insides = listed(
            f"{self.name(part)} has inside {self.probability(self.scores.inside[part])}"
            for part in parts
        )
        rule = update.edge.rule
        weight = "" if rule.weight is None else f" ({self.probability.rule(rule.weight)})"
        prompt = (
            f"{self.name(update.parent)} has outside {self.probability(parent_outside)}, and is"
            f" built by {rule}{weight}. {insides}. {self._request(update)}"
        )
        value = math.exp(update.new)
        hints = [
            "An outside score leaves out all that is under the entry itself.",
            "Multiply the parent's outside, the rule, and the sibling's inside if there is one.",
        ]
        answer = GiveNumber(value, real_slips(value, self._slips(update)))
        return [Question(prompt, answer, explanation, marks, hints)]

    def _request(self, update: OutsideUpdate) -> str:
        name = self.name(update.item)
        if update.old is None:
            return f"What outside probability does that give {name}?"
        way = "Summing over trees" if self.scores.semiring is TOTAL else "Keeping the best"
        return f"{name} has outside {self.probability(update.old)} so far. {way}, what has it now?"

    def _slips(self, update: OutsideUpdate) -> list[tuple[float, str]]:
        candidate = math.exp(update.candidate)
        if update.old is not None:
            old = math.exp(update.old)
            return [
                (candidate, "That is this parent's part alone. Combine it with what was there."),
                (old * candidate, "The two come from different trees, so they do not multiply."),
            ]
        own_inside = math.exp(self.scores.inside[update.item])
        weight = update.edge.rule.weight or 1
        from_above = math.exp(self.scores.outside[update.parent]) * weight
        return [
            (from_above, "The sibling is outside this entry too: multiply by its inside score."),
            (from_above * own_inside, "That uses the entry's own inside score, not its sibling's."),
            (candidate * own_inside, "The entry's own inside score is no part of its outside."),
            (candidate / weight, "The rule's probability is missing."),
        ]

    def on_posterior(self, item: Item) -> list[Question]:
        scores = self.scores
        logs = (scores.inside[item], scores.outside[item], scores.inside[scores.root])
        if scores.semiring is not TOTAL or not _can_be_typed(*logs):
            return []
        inside, outside, whole = map(self.probability, logs)
        value = scores.posterior(item)
        joint = math.exp(scores.inside[item] + scores.outside[item])
        slips = [(joint, "That is inside × outside. Divide it by P(sentence).")]
        question = Question(
            f"{self.name(item)} has inside {inside} and outside {outside}, and P(sentence) is"
            f" {whole}. What is its posterior: how often a tree of the sentence has it?",
            GiveNumber(value, real_slips(value, slips)),
            f"{inside} × {outside} ÷ {whole} = {show(clean(value), 3)}.",
            hints=["Inside × outside is the probability of all the trees that have the entry."],
        )
        return [question]


def _can_be_typed(*logs: Value) -> bool:
    return all(abs(log) < LARGEST_LOG for log in logs)
