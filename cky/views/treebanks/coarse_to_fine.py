"""Coarse-to-fine, stepped: a plain grammar's chart prunes that of a grammar with parents."""

from collections import defaultdict
from collections.abc import Iterator

from nltk import Tree

from cky import limits
from cky.grammar.notation.recent import SMALL_TEXT
from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky import Order, spans
from cky.scene.chart_table import ChartLayout, cell_part, entry, value_part
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, sentence_strip, tint, words
from cky.scene.panel import Panel, Place
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import clean, show
from cky.support.wording import counted, listed
from cky.treebank.normalise import TOP
from cky.treebank.two_passes import TwoPasses, coarse_item, entries, two_passes
from cky.views.treebanks.fields import TREEBANK, read_treebank
from cky.weights.semirings import BEST

ONE_COLUMN_ENTRIES = 4  # a cell with more has two columns

TO_PARSE = Field("to_parse", "Sentence (if empty, that of the first tree)", lines=1)
THRESHOLD = Setting("least_share", "Threshold", 0.1, bounds=(0, 1))
LEGEND = {Role.LEFT: "coarse entry", Role.NEW: "kept", Role.REJECTED: "pruned"}
PROBABILITY = WeightFormat(BEST)


def build(inputs: Inputs) -> Scene:
    trees = read_treebank(inputs)
    tokens = _tokens(inputs, trees)
    mend = "“Time and pruning” takes more."
    limits.check(len(trees), limits.TWO_PASS_TREES, "The treebank", "trees", mend)
    limits.check(len(tokens), limits.TWO_PASS_WORDS, "The sentence", "words", "Type a shorter one.")
    threshold = inputs[THRESHOLD]
    return TwoPassSceneBuilder(two_passes(trees, tokens, threshold), threshold).build()


def suits(inputs: Inputs) -> bool:
    """A tree's own sentence is sure to have a parse."""
    if len(inputs.text(TREEBANK)) >= SMALL_TEXT:
        return False
    trees = read_treebank(inputs)
    tokens = _tokens(inputs, trees)
    is_small = len(trees) <= limits.TWO_PASS_TREES and len(tokens) <= limits.TWO_PASS_WORDS
    return is_small and any(tokens == tree.leaves() for tree in trees)


def _tokens(inputs: Inputs, trees: list[Tree]) -> list[str]:
    return inputs.text(TO_PARSE).split() or trees[0].leaves()


class TwoPassSceneBuilder:
    def __init__(self, passes: TwoPasses, threshold: float) -> None:
        self.passes = passes
        self.threshold = show(threshold)
        self.layout = ChartLayout(passes.coarse.words)
        self.coarse_parts = _parts(entries(passes.coarse), "k")
        self.fine_parts = _parts([*entries(passes.fine), *passes.fine.dropped], "e")

    def build(self) -> Scene:
        steps = [
            self._coarse_step(),
            self._share_step(),
            self._pruning_step(),
            *self._cell_steps(),
            self._result_step(),
        ]
        return Scene("Coarse-to-fine", self._panels(), steps, legend=LEGEND)

    def _coarse_step(self) -> Step:
        coarse = self.passes.coarse
        return Step(
            "First CKY runs with the coarse grammar, the plain PCFG of the trees. It makes"
            f" {counted(len(self.coarse_parts), 'entry', 'entries')}, and its best parse has"
            f" probability {PROBABILITY(coarse.value(coarse.root), 3)}."
        )

    def _share_step(self) -> Step:
        scores = self.passes.scores
        in_a_parse = [item for item in self.coarse_parts if item in scores.outside]
        example = min(
            in_a_parse, key=lambda item: clean(scores.posterior(item)), default=scores.root
        )
        return Step(
            "An entry's share is best inside × best outside ÷ best parse: how near its best parse"
            f" comes to the best of all. For {tint(Role.LEFT, example)}:"
            f" {PROBABILITY(scores.inside[example], 3)} × {PROBABILITY(scores.outside[example], 3)}"
            f" ÷ {PROBABILITY(scores.inside[scores.root], 3)} = {self._share(example, 3)}.",
            Marks(left=self._coarse([example])),
            text={value_part(part): self._share(item) for item, part in self.coarse_parts.items()},
            titles={"coarse": "Coarse chart: shares"},
        )

    def _pruning_step(self) -> Step:
        pruned = [item for item in self.coarse_parts if item not in self.passes.survivors]
        return Step(
            f"Prune each entry that is in no parse, or whose share is under {self.threshold}:"
            f" {tint(Role.REJECTED, f'{len(pruned)} of {len(self.coarse_parts)}')}. Next comes the"
            " fine grammar, in which NP^S is an NP whose parent is S.",
            Marks(rejected=self._coarse(pruned)),
            strike=self._coarse(pruned),
        )

    def _cell_steps(self) -> Iterator[Step]:
        for i, j in spans(len(self.layout.tokens), Order.LENGTH):
            built = [item for item in self.fine_parts if item[:2] == (i, j)]
            if built:
                yield self._cell_step(i, j, built)

    def _cell_step(self, i: int, j: int, built: list[Item]) -> Step:
        dropped = [item for item in built if item in self.passes.fine.dropped]
        kept = [item for item in built if item not in dropped]
        sentences = [f"Fine cell {self.layout.span(i, j)}."]
        if kept:
            sentences.append(f"The coarse chart allows {tint(Role.NEW, _labels(kept))}.")
        if dropped:
            sentences.append(
                f"Pruning rules out {tint(Role.REJECTED, _labels(dropped))}, so longer spans have"
                " less to combine."
            )
        marks = Marks(
            current=[cell_part(i, j), *words(i, j)],
            left=self._coarse([coarse_item(item) for item in kept]),
            new=self._fine(kept),
            rejected=self._fine(dropped),
        )
        return Step(" ".join(sentences), marks, show=self._fine(built), strike=self._fine(dropped))

    def _result_step(self) -> Step:
        fine, exhaustive = self.passes.fine, self.passes.exhaustive
        best = exhaustive.value(exhaustive.root)
        if best is None:
            verdict = "The fine grammar has no parse, with or without pruning."
        elif self.passes.keeps_best:
            verdict = f"{tint(Role.NEW, 'It finds the best fine parse')}: {PROBABILITY(best, 3)}."
        else:
            lost = tint(Role.REJECTED, "It loses the best fine parse")
            verdict = f"{lost}, which has {PROBABILITY(best, 3)}. Lower the threshold."
        kept, unpruned = (len(_parts(entries(chart), "")) for chart in (fine, exhaustive))
        return Step(
            f"The fine pass keeps {counted(kept, 'entry', 'entries')}, against {unpruned} with no"
            f" pruning. {verdict}"
        )

    def _share(self, item: Item, digits: int = 2) -> str:
        return show(clean(self.passes.scores.posterior(item)), digits)

    def _coarse(self, items: list[Item]) -> list[str]:
        return [self.coarse_parts[item] for item in items if item in self.coarse_parts]

    def _fine(self, items: list[Item]) -> list[str]:
        return [self.fine_parts[item] for item in items]

    def _panels(self) -> list[Panel]:
        coarse = {
            item: entry(item.label, "", part, later=False, room=4)
            for item, part in self.coarse_parts.items()
        }
        fine = {item: entry(item.label, "", part) for item, part in self.fine_parts.items()}
        return [
            Panel("sentence", "Sentence", sentence_strip(self.layout.tokens), Place.TOP),
            Panel("coarse", "Coarse chart", self._chart(coarse)),
            Panel("fine", "Fine chart", self._chart(fine)),
        ]

    def _chart(self, drawn: dict[Item, Html]) -> Html:
        cells = defaultdict(list)
        for item, html in drawn.items():
            cells[item.start, item.end].append(html)
        return self.layout.html(lambda i, j: _in_columns(cells[i, j]))


def _parts(items: list[Item], prefix: str) -> dict[Item, str]:
    """The wrapper over each tree is not shown."""
    return {item: f"{prefix}{number}" for number, item in enumerate(items) if item.label != TOP}


def _in_columns(drawn: list[Html]) -> Html:
    columns = 2 if len(drawn) > ONE_COLUMN_ENTRIES else 1
    layout = f"display:grid;grid-template-columns:repeat({columns},auto);column-gap:0.4em"
    return el("div", drawn, style=layout)


def _labels(items: list[Item]) -> str:
    return listed((item.label for item in items), most=5)


VIEW = View(
    "coarse-to-fine",
    "Treebanks",
    "Coarse-to-fine",
    "Parse with a small grammar first, and let its chart say which entries of a larger grammar are"
    " worth keeping.",
    build,
    (TO_PARSE, TREEBANK),
    (THRESHOLD,),
    suits=suits,
)
