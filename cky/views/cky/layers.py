"""CKY with two layers in each cell: one for words and splits, one for chains of unary rules."""

from collections.abc import Sequence

from cky import limits
from cky.errors import CkyError
from cky.parsers.chart.binarize import binarized, is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.cky import Order, spans
from cky.parsers.chart.layers import Built, Chained, binary_layer, unary_layer
from cky.parsers.outcome import CkyOutcome
from cky.scene.chart_table import ChartLayout, cell_parts, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, pseudocode, sentence_strip, tint, words
from cky.scene.panel import Panel, Place
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.wording import listed
from cky.views.cky.cky_captions import arithmetic
from cky.views.suiting import is_quick_to_parse, is_short
from cky.views.verdict import verdict
from cky.weights.semirings import RECOGNISE

LEGEND = {Role.CURRENT: "cell", Role.LEFT: "left part", Role.RIGHT: "right part", Role.NEW: "new"}


class Layers:
    """The steps and panels for one filled chart."""

    def __init__(self, outcome: CkyOutcome) -> None:
        self.chart = outcome.chart()
        self.layout = ChartLayout(outcome.sentence.tokens)
        self.format = WeightFormat.of(outcome.grammar)
        self.rules = GrammarPanel(outcome.grammar)
        cells = spans(len(self.chart.words), Order.LENGTH)
        self.binary = {cell: binary_layer(self.chart, *cell) for cell in cells}
        self.unary = {cell: unary_layer(self.chart, *cell) for cell in cells}
        items = [chained.item for layer in self.unary.values() for chained in layer]
        self.numbers = {item: number for number, item in enumerate(items)}

    def part(self, layer: str, item: Item) -> str:
        return f"{layer}{self.numbers[item]}"

    def panels(self) -> list[Panel]:
        times = " and " if self.format.semiring is RECOGNISE else self.format.times
        formulas = {
            "binary": f"binary A = best of: rule A → B C{times}unary B{times}unary C",
            "unary": f"unary A = best of: chain A → … → B{times}binary B",
        }
        binary = self.layout.html(lambda i, j: self._entries("b", self.binary[i, j]))
        unary = self.layout.html(lambda i, j: self._entries("u", self.unary[i, j]))
        return [
            Panel("sentence", "Sentence", sentence_strip(self.layout.tokens), Place.TOP),
            Panel("binary", "Binary layer: words and splits", binary),
            Panel("unary", "Unary layer: one chain on top", unary),
            Panel("code", "Formulas", pseudocode(formulas), Place.SIDE, share=0, fit=False),
            self.rules.panel(),
        ]

    def steps(self) -> list[Step]:
        opening = Step(
            "Unary rules can follow one another, even in a circle. So find the best chain between"
            " any two categories once, from the grammar alone. Each cell then needs just two"
            " passes: binary, then unary."
        )
        steps = [opening]
        for cell, layer in self.binary.items():
            steps += map(self._binary_step, layer)
            steps += self._unary_steps(self.unary[cell])
        return [*steps, self._end_step()]

    def _entries(self, name: str, layer: Sequence[Built | Chained]) -> list[Html]:
        return [
            entry(e.item.label, self.format(e.value, 3), self.part(name, e.item)) for e in layer
        ]

    def _marks(self, item: Item, new: list[str]) -> Marks:
        i, j, _ = item
        return Marks(current=[*cell_parts(i, j), *words(i, j)], new=new)

    def _binary_step(self, built: Built) -> Step:
        new = [self.part("b", built.item)]
        marks = self._marks(built.item, new) | Marks(lit=self.rules.parts(built.edge.rule.original))
        for role, child in zip((Role.LEFT, Role.RIGHT), built.edge.parts):
            if child in self.numbers:
                marks |= Marks.of(role, [self.part("u", child)])
        product = arithmetic(self.layout, self.format, built.edge, built.inputs, built.value)
        if len(built.edge.parts) == 1 and is_word(built.edge.parts[0].label):
            product = self.format.labelled(f"look up the rule {built.edge.rule}", built.value)
        name = tint(Role.NEW, self.layout.name(built.item))
        return Step(f"Binary layer, {name}: {product}.", marks, "binary", show=new)

    def _unary_steps(self, layer: list[Chained]) -> list[Step]:
        """One step for the entries that are carried over, and one for each chain."""
        chains = [self._chain_step(chained) for chained in layer if len(chained.chain) > 1]
        items = [chained.item for chained in layer if len(chained.chain) == 1]
        if not items:
            return chains
        new = [self.part("u", item) for item in items]
        names = tint(Role.NEW, listed(map(self.layout.name, items)))
        marks = self._marks(items[0], new) | Marks(left=[self.part("b", item) for item in items])
        caption = f"Unary layer: a chain of no rules carries {names} over unchanged."
        return [Step(caption, marks, "unary", show=new), *chains]

    def _chain_step(self, chained: Chained) -> Step:
        base = chained.item._replace(label=chained.chain[-1])
        chain = f"chain {' → '.join(map(str, chained.chain))}"
        below = tint(Role.LEFT, self.format.labelled(self.layout.name(base), chained.base_value))
        if self.format.semiring is RECOGNISE:
            product = f"{chain} on {below}"
        else:
            factor = self.format.labelled(chain, chained.chain_value)
            product = f"{factor}{self.format.times}{below} = {self.format(chained.value)}"
        new = [self.part("u", chained.item)]
        marks = self._marks(chained.item, new) | Marks(left=[self.part("b", base)])
        name = tint(Role.NEW, self.layout.name(chained.item))
        return Step(f"Unary layer, {name}: {product}.", marks, "unary", show=new)

    def _end_step(self) -> Step:
        root = self.chart.root
        if root not in self.numbers:
            return Step(f"The top cell has no {root.label}, so there is no parse.")
        found = self.format.labelled(self.layout.name(root), self.chart.value(root))
        return Step(
            f"The answer is in the unary layer: {tint(Role.NEW, found)}, as in the usual chart."
            " To draw the tree, write each chain out again as its rules.",
            self._marks(root, [self.part("u", root)]),
        )


def build(inputs: Inputs) -> Scene:
    if binarized(inputs.grammar).nullable:
        raise CkyError("The two layers need a grammar with no empty rules. Use the CKY chart.")
    outcome = CkyOutcome(inputs.grammar, inputs.short_sentence)
    entries = outcome.chart().entry_count()
    limits.check(
        entries, limits.LAYERED_ENTRIES, "A chart in layers", "entries", "Use fewer words."
    )
    layers = Layers(outcome)
    summary = verdict(outcome, layers.format)
    return Scene(
        "CKY in two layers", layers.panels(), layers.steps(), summary=summary, legend=LEGEND
    )


def _suits(inputs: Inputs) -> bool:
    grammar = inputs.grammar
    if not is_short(inputs) or not is_quick_to_parse(grammar, inputs.sentence):
        return False
    has_unary_rules = any(rule.is_unary for rule in grammar.rules)
    return has_unary_rules and all(rule.rhs for rule in grammar.rules)


LAYERS = View(
    "cky-layers",
    "CKY",
    "CKY in two layers",
    "Each cell has a layer for words and splits, and then one for chains of unary rules.",
    build,
    PARSING,
    suits=_suits,
)
