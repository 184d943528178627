"""The CKY scene: the chart filled rule by rule, then the tree read from its backpointers."""

import itertools
from collections import defaultdict

from cky import limits
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.cky import Beam, cky, spans
from cky.parsers.chart.forest import Forest
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.chart_table import INDICES, LAYOUT, ChartLayout, cell_part, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, paragraphs, pseudocode, tint
from cky.scene.scene import Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.wording import counted, listed
from cky.views.cky import backpointers, cky_captions
from cky.views.cky.filling import CELL, Filling, Line
from cky.views.cky.result import TOO_LONG, TOO_MANY, result_scene
from cky.views.verdict import in_brief, parses, verdict, why_no_parse
from cky.weights.semirings import COUNT, RECOGNISE, TOTAL, every

MOST_DERIVATIONS = 600
MODE = Setting(
    "mode",
    "Each entry holds",
    "best",
    {
        "recognise": "Recognise",
        "count": "Count trees",
        "best": "Best probability or cost",
        "total": "Total probability",
        "every": "Keep every derivation",
    },
)
ORDER = Setting("order", "Fill", "column", {"column": "By column", "length": "By span length"})
LEGEND = {
    "current": "cell",
    "left": "left part",
    "right": "right part",
    "new": "new",
    "rejected": "rejected",
}


class CkyScene:
    def __init__(self, inputs: Inputs, mode: str, beam: Beam | None = None) -> None:
        self.grammar, self.outcome = inputs.grammar, CkyOutcome(inputs.grammar, inputs.sentence)
        self.layout, self.order, self.unit = (
            ChartLayout.of(inputs),
            inputs["order"],
            inputs["scores"],
        )
        self.mode, self.beam = mode, beam
        self.scene = Scene("CKY", levels=("rule", "split", "cell"), legend=LEGEND)

    def build(self) -> typed.Scene:
        if len(self.layout.tokens) > limits.STEPPED_WORDS:
            return result_scene(self.outcome, TOO_LONG, unit=self.unit)
        if reason := self._impossible():
            self.scene.notes.append(Note(f"{reason} The chart keeps one entry for each category."))
            self.mode = "best"
        modes = {"recognise": RECOGNISE, "count": COUNT, "total": TOTAL}
        self.scale = WeightFormat(
            modes.get(self.mode, WeightFormat.of(self.grammar).semiring), self.unit
        )
        semiring = every(self.scale.semiring) if self.mode == "every" else self.scale.semiring
        self.chart = Chart(binarized(self.grammar), self.outcome.sentence.words, semiring)
        steps = list(
            itertools.islice(cky(self.chart, self.order, self.beam), limits.SCENE_STEPS + 1)
        )
        if len(steps) > limits.SCENE_STEPS:
            return result_scene(self.outcome, TOO_MANY, self.layout, self.unit)
        self.best = (
            self.chart if semiring.rank else self.outcome.chart()
        )  # sums have no backpointers
        self.forest, self.rules = Forest(self.best), GrammarPanel(self.grammar, self.scale)
        used = backpointers.used_edges(self.forest, self.chart.root)
        self.filling = Filling(self.scene, self.chart, self.layout, self.scale, self.rules, used)
        self._open()
        self.filling.play(steps)
        self._keep_best()
        if self.best.value(self.chart.root) is None:
            self._reject()
        else:
            self._accept()
        self._panels()
        return self.scene.finish()

    def _impossible(self) -> str:
        """Why this grammar and sentence cannot have the chosen mode, if they cannot."""
        if self.mode == "total" and self.grammar.weights != "probability":
            return "Total probability needs probabilities, and this grammar has none."
        if self.mode == "every":
            counts = self.outcome.chart(COUNT)
            cells = [counts.empty, *(counts.cell(*span) for span in spans(len(counts.words)))]
            if (
                sum(min(n, MOST_DERIVATIONS + 1) for cell in cells for n in cell.values())
                > MOST_DERIVATIONS
            ):
                return f"There are more than {MOST_DERIVATIONS} derivations: too many to keep."
        return ""

    def _open(self) -> None:
        _, n, start = self.chart.root
        text = (
            "Each cell stands for a stretch of words, and will list the categories that can"
            " cover it."
        )
        text += f" The goal is {start} in {self.layout.span(0, n)}, over the whole sentence."
        if self.chart.empty:
            text += (
                " Can be empty, anywhere:"
                f" {listed(a for a in self.chart.empty if isinstance(a, str))}."
            )
        self.scene.step(text, line="cell", current=[cell_part(0, n)], record={"op": "start"})
        self.scene.summary = verdict(self.outcome, WeightFormat.of(self.grammar, self.unit))

    def _ranked(self, item: Item) -> list[Line]:
        lines, rank = self.filling.by_item.get(item, []), self.scale.semiring.rank
        return (
            sorted(lines, key=lambda line: round(rank(line.value), 11))
            if rank and lines[1:]
            else lines
        )

    def _winner(self, item: Item) -> list[str]:
        return [line.part for line in self._ranked(item)[:1]]

    def _keep_best(self) -> None:
        losers = [line.part for item in self.filling.by_item for line in self._ranked(item)[1:]]
        if losers and self.grammar.weights != "none":
            going = tint(Role.REJECTED, counted(len(losers), "entry", "entries"))
            caption = (
                "Whatever a worse entry builds, the best entry of the same category and cell builds"
                " too, and no worse."
            )
            caption += f" So {going} can go: one for each category is enough."
            self.scene.step(
                caption, level=CELL, strike=losers, rejected=losers, record={"op": "keep best"}
            )

    def _reject(self) -> None:
        _, n, start = self.chart.root
        if self.outcome.accepted:
            reasons = ["The beam dropped an entry that every parse needs. Widen it."]
        else:
            reasons = why_no_parse(self.outcome)
            self.scene.notes += [Note(text, "warning") for text in in_brief(self.outcome, reasons)]
        self.scene.step(
            f"{self.layout.span(0, n)} has {tint(Role.REJECTED, f'no {start}')}, so the chart holds"
            f" no parse. {reasons[0]}",
            level=CELL,
            draw={"tree": self.scene.drawing(paragraphs, reasons)},
            titles={"tree": "Why no parse?"},
            current=[cell_part(0, n)],
            record={"op": "reject"},
        )

    def _accept(self) -> None:
        scene, root, scale = self.scene, self.chart.root, self.scale
        count, value = self.outcome.count or 0, self.chart.value(root)
        if self.mode in ("every", "count"):
            meaning = f"It has {parses(count)}."
        elif scale.semiring is RECOGNISE:
            meaning = "The backpointers now give a tree."
        elif self.mode == "total":
            meaning = f"Its {scale.noun}, over all its trees, is {scale(value)}."
            scene.summary = f"{parses(count)}, total {scale.noun} {scale(value)}"
        else:
            meaning = (
                f"Its best tree{' in this chart' * bool(self.beam)} has {scale.noun}"
                f" {scale(value)}."
            )
        scene.step(
            f"{self.layout.span(*root[:2])} has {tint(Role.NEW, root.label)}, so the sentence is"
            f" accepted. {meaning}",
            level=CELL,
            key=True,
            current=[cell_part(*root[:2])],
            new=self._winner(root),
            record={"op": "accept"},
        )
        scene.trees["tree"] = backpointers.follow(
            scene, self.forest, root, self.layout, self.rules, self._winner
        )
        caption = (
            f"The tree is complete: {self._standing(count)}. Click any entry of the chart for its"
            " own subtree."
        )
        scene.step(caption, level=CELL, key=True, record={"op": "end"})

    def _standing(self, count: float) -> str:
        """How the tree compares with the sentence's others."""
        if self.beam:
            return "the best that the beam left"
        if count == 1:
            return "the only one"
        if self.grammar.weights == "none" or self.mode == "recognise":
            return f"one of {parses(count)}"
        first, second = (self.forest.derivation(self.chart.root, rank) for rank in (0, 1))
        wins = first and second and self.grammar.semiring.beats(first.value, second.value)
        return f"{'the' if wins else 'tied for'} best of {parses(count)}"

    def _panels(self) -> None:
        scene, layout = self.scene, self.layout
        scale = self.scale if self.best is self.chart else WeightFormat.of(self.grammar, self.unit)
        cells: dict[tuple[int, int], list[Html]] = defaultdict(list)
        for line in self.filling.lines:
            rank = [other.part for other in self._ranked(line.item)].index(line.part)
            opens = scene.drawing(
                backpointers.entry_detail, self.best, line.item, layout, scale, rank
            )
            room = max(map(len, line.texts)) if line.texts[1:] else 0
            cells[line.item[:2]].append(
                entry(line.item.label, line.texts[0], line.part, room=room, opens=opens)
            )
        for span, part in self.filling.contested.items():
            cells[span].append(el("span.loser", "", part=part))
        scene.add(*layout.panels(lambda i, j: cells[i, j]))
        waiting = el(
            "p.dim",
            "The tree grows here once the chart is full. Click an entry to see its subtree.",
        )
        scene.panel("tree", "Tree", waiting, "side", 1.6)
        unary = bool(self.chart.empty) or any(rule.is_unary for rule in self.grammar.rules)
        update = cky_captions.update(self.scale, self.mode == "every")
        lines = cky_captions.code(update, self.order, layout.posts, unary, bool(self.beam))
        scene.panel("code", "Pseudocode", pseudocode(lines), "side", 0, fit=False)
        scene.add(self.rules.panel())
        scene.tables["chart"] = lambda: layout.table(
            lambda i, j: "\n".join(self.filling.held(i, j))
        )


CKY = View(
    "cky",
    "CKY",
    "CKY chart",
    "CKY fills one cell for each stretch of words, short ones before the long ones that need them.",
    lambda inputs: CkyScene(inputs, inputs["mode"]).build(),
    PARSING,
    (MODE, ORDER, LAYOUT, INDICES, SCORES),
)
