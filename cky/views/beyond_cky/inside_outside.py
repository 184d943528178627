"""The outside pass from the top cell down, and the posteriors as a heat map."""

import math

from cky import limits
from cky.errors import CkyError
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.forest import PackedForest
from cky.parsers.outcome import CkyOutcome
from cky.parsers.weighted.inside_outside import InsideOutside, Pass
from cky.scene import scene as typed
from cky.scene.chart_table import INDICES, LAYOUT, ChartLayout, cell_part
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, tint, words
from cky.scene.scene import Action
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.numbers import clean, show
from cky.support.wording import listed
from cky.views.cky.result import result_scene
from cky.views.verdict import parses
from cky.weights.semirings import BEST, TOTAL

COMBINE = Setting("combine", "Combine trees by", "sum", {"sum": "Sum", "max": "Max"})


class OutsideScene:
    def __init__(self, inputs: Inputs, outcome: CkyOutcome) -> None:
        self.outcome, self.layout = outcome, ChartLayout.of(inputs)
        self.summing = inputs["combine"] == "sum"
        self.scale = WeightFormat(TOTAL if self.summing else BEST, inputs["scores"])
        self.chart = outcome.chart(self.scale.semiring)
        self.root = self.chart.root
        if math.isinf(self.chart.value(self.root) or 0):
            raise CkyError(
                "The sentence's probability is 0 or infinite, so nothing can be divided by it."
                " Normalise the grammar."
            )
        forest = PackedForest.below(self.root, self.chart)
        limits.check(
            2 * sum(map(len, forest.graph.values())),
            limits.SCENE_STEPS,
            "The outside pass",
            "steps",
            "Use a shorter sentence.",
        )
        self.scores = InsideOutside(forest, self.root, self.scale.semiring)
        self.parts = {item: f"e{k}" for k, item in enumerate(forest.graph)}
        legend = {"current": "parent", "left": "sibling", "new": "gets its outside score"}
        self.scene = Scene(
            "Inside and outside",
            f"{'total' if self.summing else 'best'} {self.scale.noun}"
            f" {self.scale(self.chart.value(self.root))}",
            ("rule", "parent"),
            legend,
        )

    def build(self) -> typed.Scene:
        scene, scale, root = self.scene, self.scale, self.root
        scene.step(
            f"Each entry has its inside score, from CKY. {self._sentence_probability()}",
            current=[self.parts[root]],
        )
        one = scale(scale.semiring.one)
        caption = (
            "An outside score is the weight of everything around an entry. Nothing surrounds"
            f" {self.layout.name(root)}, so it has {tint(Role.NEW, one)}."
        )
        scene.step(caption, level=1, text={self.parts[root] + "o": one}, new=[self.parts[root]])
        steps = list(self.scores.steps())
        for step, following in zip(steps, [*steps[1:], None]):
            if isinstance(step, Pass):
                self._pass(
                    step, last=not isinstance(following, Pass) or following.parent != step.parent
                )
            else:
                values = listed(
                    scale.labelled(self.layout.name(item), value)
                    for item, value in step.values.items()
                )
                text = {
                    self.parts[item] + "o": scale(value, 3) for item, value in step.values.items()
                }
                scene.step(
                    "These entries form a unary cycle, so their outside scores are solved"
                    f" together: {tint(Role.NEW, values)}.",
                    text=text,
                    new=[self.parts[item] for item in step.values],
                )
        scene.add(*self.layout.panels(self._cell))
        scene.panels[-1]["title"] = (
            "Chart: each entry has its inside score, then its outside score. Grey entries are in no"
            " tree."
        )
        scene.step(
            self._posteriors(),
            level=1,
            titles={"chart": "Chart: the stronger the shade, the higher the share"},
            draw={"chart": scene.drawing(self.layout.html, self._heat)},
        )
        scene.actions.append(
            Action(
                "Step through the inside pass",
                "cky",
                settings={"mode": "total" if self.summing else "best"},
            )
        )
        return scene.finish()

    def _sentence_probability(self) -> str:
        scale, count, total = (
            self.scale,
            self.outcome.count or 0,
            tint(Role.CURRENT, self.scale(self.chart.value(self.root))),
        )
        terms = [scale(value) for _, value in self.outcome.trees(5)] + ["…"] * (count > 5)
        if not self.summing:
            return f"At the top is the best of {parses(count)}: max({', '.join(terms)}) = {total}."
        if scale.unit != "probability":
            return f"At the top is the sentence's {scale.noun}, over {parses(count)}: {total}."
        return (
            f"At the top is P(sentence), the sum over {parses(count)}: {' + '.join(terms)} ="
            f" {total}."
        )

    def _pass(self, step: Pass, last: bool) -> None:
        scale, name, rule, (i, j, _) = self.scale, self.layout.name, step.edge.rule, step.item
        terms = [
            tint(
                Role.CURRENT,
                f"outside {name(step.parent)} {scale(self.scores.outside[step.parent])}",
            )
        ]
        terms += [f"rule {rule} {scale.rule(rule.weight)}"] * (rule.weight is not None)
        sibling = step.sibling if step.sibling and not is_word(step.sibling.label) else None
        if sibling:
            terms.append(
                tint(Role.LEFT, f"inside {name(sibling)} {scale(self.scores.inside[sibling])}")
            )
        text = (
            f"Outside {tint(Role.NEW, name(step.item))}: {scale.times.join(terms)} ="
            f" {scale(step.candidate)}."
        )
        if step.new != step.candidate:
            text += (
                " With what other parents gave,"
                f" {'the sum is' if self.summing else 'the best is still'} {scale(step.new)}."
            )
        self.scene.step(
            text,
            level=int(last),
            text={self.parts[step.item] + "o": scale(step.new, 3)},
            current=[self.parts[step.parent], cell_part(*step.parent[:2])],
            new=[self.parts[step.item], *words(i, j)],
            left=[self.parts[sibling], *words(*sibling[:2])] if sibling else (),
        )

    def _items(self, i: int, j: int) -> list[Item]:
        return [Item(i, j, label) for label in self.chart.cell(i, j) if not is_word(label)]

    def _cell(self, i: int, j: int) -> Html:
        lines = []
        for item in self._items(i, j):
            inside = el("span.value", self.scale(self.chart.value(item), 3))
            if item in self.parts:
                room = len(self.scale(self.scores.outside[item], 3))
                outside = el(
                    "i.value", "", part=self.parts[item] + "o", style=f"min-width:{room}ch"
                )
                lines.append(
                    el("span.entry", el("b", item.label), inside, outside, part=self.parts[item])
                )
            else:
                lines.append(el("span.entry.dim", el("b", item.label), inside))
        return join(lines)

    def _heat(self, i: int, j: int) -> Html:
        shares = {
            item: self.scores.posterior(item) if item in self.parts else 0.0
            for item in self._items(i, j)
        }
        return join(
            [
                el(
                    "span.entry.heat",
                    el("b", item.label),
                    el("span.value", show(clean(p), 3)),
                    style=f"--heat:{min(p, 1):.2f}",
                )
                for item, p in shares.items()
            ]
        )

    def _posteriors(self) -> str:
        scores, scale = self.scores, WeightFormat(self.scale.semiring)
        phrases = [item for item in self.parts if isinstance(item.label, str)]
        item = min(phrases, key=lambda other: round(abs(scores.posterior(other) - 0.55), 9))
        sums = (
            f"{scale(scores.inside[item])} × {scale(scores.outside[item])} ÷"
            f" {scale(scores.inside[self.root])} = {show(clean(scores.posterior(item)), 3)}"
        )
        if self.summing:
            return (
                "The chart now shows each entry's posterior, inside × outside ÷ P(sentence): its"
                f" share of the trees' probability. For {self.layout.name(item)}: {sums}."
            )
        return (
            "The chart now shows inside × outside ÷ best tree: how close the best tree with that"
            f" entry comes to the best of all. For {self.layout.name(item)}: {sums}."
        )


def build(inputs: Inputs) -> typed.Scene:
    outcome = CkyOutcome(inputs.weighted("probability"), inputs.short_sentence)
    return OutsideScene(inputs, outcome).build() if outcome.accepted else result_scene(outcome, "")


OUTSIDE = View(
    "outside",
    "Probability",
    "Inside and outside",
    "Inside is the weight of what lies under an entry, outside of what lies around it. Together"
    " they say how likely the entry is.",
    build,
    PARSING,
    (COMBINE, LAYOUT, INDICES, SCORES),
)
