"""Best-first parsing: the agenda beside the chart, and three figures of merit compared."""

import bisect
from collections import defaultdict

from cky import limits
from cky.parsers.algorithms import AgendaOutcome
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky import spans
from cky.parsers.chart.forest import Forest
from cky.parsers.outcome import CkyOutcome
from cky.parsers.weighted.agenda import Candidate
from cky.scene import scene as typed
from cky.scene.chart_table import INDICES, LAYOUT, ChartLayout, cell_part, entry
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, row, table, tint, words
from cky.scene.scene import Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.wording import counted, listed
from cky.views.cky.backpointers import used_edges
from cky.views.cky.cky_captions import arithmetic
from cky.views.cky.result import TOO_LONG, TOO_MANY, result_scene
from cky.views.verdict import why_no_parse

MERIT_NAMES = {"raw": "Raw weight", "per-word": "Weight per word", "a-star": "A*"}
MERIT = Setting("merit", "Figure of merit", "raw", MERIT_NAMES)
SHOWN = 30


class AgendaScene:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs, self.merit, self.layout = inputs, inputs["merit"], ChartLayout.of(inputs)
        self.outcome = AgendaOutcome(inputs.grammar, inputs.sentence, self.merit)
        self.scale = WeightFormat.of(inputs.grammar, inputs["scores"])
        self.scene = Scene(
            "Agenda parsing",
            legend={
                "current": "popped",
                "left": "left part",
                "right": "right part",
                "new": "pushed",
            },
        )
        self.candidates: list[Candidate] = []  # in the order pushed
        self.pushed_at: list[int] = []
        self.gone_at: dict[int, int] = {}
        self.latest: dict[Item, int] = {}

    def build(self) -> typed.Scene:
        scene, outcome, chart, name = (
            self.scene,
            self.outcome,
            self.outcome.chart,
            self.layout.name,
        )
        if len(chart.words) > limits.STEPPED_WORDS or len(outcome.steps) > limits.SCENE_STEPS // 8:
            return result_scene(
                outcome, TOO_LONG if len(chart.words) > limits.STEPPED_WORDS else TOO_MANY
            )
        used = used_edges(Forest(chart), chart.root)
        parts: dict[Item, str] = {}
        cells = defaultdict(list)
        for number, (popped, pushed) in enumerate(outcome.steps):
            self._note(number, popped, pushed)
            draw = {"agenda": scene.drawing(self._agenda, number)}
            new = [f"a{candidate.number}" for candidate in pushed]
            if not popped:
                scene.step(
                    "Each word puts its categories on the agenda, which is kept in order of merit."
                    " The chart is empty.",
                    record={"op": "start"},
                    draw=draw,
                    new=new,
                )
                continue
            item = popped.item
            parts[item] = f"e{number}"
            cells[item[:2]].append(entry(item.label, self.scale(popped.value, 4), parts[item]))
            made = (
                f"It puts {tint(Role.NEW, listed((name(o.item) for o in pushed), 4))} on the agenda."
                if pushed
                else "It makes nothing new."
            )
            why = arithmetic(self.layout, self.scale, popped.edge, *chart.weigh(popped.edge))
            sources = {
                role: [parts.get(p, ""), *words(*p[:2])]
                for role, p in zip(("left", "right"), popped.edge.parts)
            }
            scene.step(
                f"Pop {tint(Role.CURRENT, name(item))}: {why}. {made}",
                show=[parts[item]],
                key=popped.edge in used,
                current=[parts[item], cell_part(*item[:2])],
                record={
                    "op": "pop",
                    "start": item.start,
                    "end": item.end,
                    "label": str(item.label),
                },
                draw=draw,
                new=new,
                marks=sources,
            )
        scene.add(*self.layout.panels(lambda i, j: cells[i, j]))
        scene.panel("agenda", "Agenda, best merit first", place="side", share=2, fit=False)
        self._conclude()
        return scene.finish()

    def _note(self, step: int, popped: Candidate | None, pushed: list[Candidate]) -> None:
        """An offer leaves the agenda when it is popped, or when a better one for its item comes."""
        if popped:
            self.gone_at[popped.number] = step
        for candidate in pushed:
            if candidate.item in self.latest:
                self.gone_at[self.latest[candidate.item]] = step
            self.latest[candidate.item] = candidate.number
        self.candidates += pushed
        self.pushed_at += [step] * len(pushed)

    def _agenda(self, step: int) -> Html:
        live = sorted(
            o
            for o in self.candidates[: bisect.bisect(self.pushed_at, step)]
            if self.gone_at.get(o.number, step + 1) > step
        )
        scale = self.scale
        rows = [
            row(
                (
                    self.layout.name(o.item),
                    scale(o.value, 3),
                    scale(-o.merit if scale.logs else o.merit, 3),
                ),
                f"a{o.number}",
            )
            for o in live[:SHOWN]
        ]
        rest = [row((f"… {len(live) - SHOWN:,} more", "", ""))] * (len(live) > SHOWN)
        return (
            table(("Item", scale.noun.capitalize(), "Merit"), rows + rest)
            if live
            else el("p.dim", "The agenda is empty.")
        )

    def _conclude(self) -> None:
        scene, grammar, sentence = self.scene, self.inputs.grammar, self.inputs.sentence
        exact = CkyOutcome(grammar, sentence)
        everything = sum(
            not is_word(label)
            for span in spans(len(sentence.words))
            for label in exact.chart().cell(*span)
        )

        def quality(outcome: AgendaOutcome) -> str:
            if not outcome.first:
                return "no parse"
            return (
                "not the best"
                if grammar.semiring.beats(exact.best_value, outcome.first[1])
                else "the best"
            )

        runs = {
            m: self.outcome if m == self.merit else AgendaOutcome(grammar, sentence, m)
            for m in MERIT_NAMES
        }
        rows = [
            row(
                (MERIT_NAMES[m], len(run.steps) - 1, quality(run)),
                kind=".total" * (m == self.merit),
            )
            for m, run in runs.items()
        ]
        rows.append(
            row(("Exhaustive CKY", everything, "the best" if exact.accepted else "no parse"))
        )
        scene.panel(
            "merits",
            "On this sentence",
            table(("Merit", "Items", "First parse"), rows),
            "side",
            0,
            fit=False,
        )
        scene.summary = (
            f"{counted(len(self.outcome.steps) - 1, 'item')} popped; CKY builds {everything}"
        )
        if not self.outcome.first:
            scene.notes += [Note(reason, "warning") for reason in why_no_parse(exact)]
            scene.step(
                f"The agenda is empty and the chart has no {grammar.start} over the whole sentence:"
                " there is no parse.",
                record={"op": "end"},
            )
            return
        scene.trees["tree"] = tree = self.outcome.trees(1)[0][0]
        found, how = self.scale(self.outcome.first[1]), quality(self.outcome)
        text = (
            f"The first parse{f', with {self.scale.noun} {found},' * bool(found)} is"
            f" {tint(Role.NEW if how == 'the best' else Role.REJECTED, how)}"
        )
        text += "." if how == "the best" else f": that has {self.scale(exact.best_value)}."
        scene.step(
            f"{text} {scene.summary}.",
            key=True,
            titles={"agenda": "The first parse"},
            draw={"agenda": scene.drawing(lambda: el("div.shrink", draw_tree(tree)))},
            record={"op": "end"},
        )


AGENDA = View(
    "agenda",
    "Probability",
    "Best-first and A*",
    "Build the most promising item next, and stop at the first parse. The figure of merit decides"
    " what is promising.",
    lambda inputs: AgendaScene(inputs).build(),
    PARSING,
    (MERIT, LAYOUT, INDICES, SCORES),
)
