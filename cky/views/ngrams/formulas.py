"""Conditional probabilities, and the arithmetic of their estimates, as captions write them."""

from collections.abc import Iterable, Mapping

from cky.scene.markup import el, join, pseudocode
from cky.scene.panel import Panel, Place
from cky.sequence.ngrams import Context, NgramCounts
from cky.sequence.smoothing import Estimate
from cky.support.numbers import clean, show

NGRAM_NAMES = {2: "bigram", 3: "trigram"}
SYMBOLS = {
    "c": "count of the word after the context",
    "N": "count of the context",
    "k": "what is added to each count",
    "V": "size of the vocabulary",
    "T": "different words seen after the context",
    "U": "words never seen after the context",
    "c*": "the count that Good-Turing uses",
    "F": "count that the seen words gave up",
    "d": "what is taken from each seen count",
    "α": "the weight that makes the sum 1",
    "P′": "P with one word less of context",
}


def ngram_name(counts: NgramCounts) -> str:
    return NGRAM_NAMES[counts.order]


def conditional(context: Context, word: str) -> str:
    """P(dog | the); or P(dog), with no context."""
    return f"P({word} | {' '.join(context)})" if context else f"P({word})"


def arithmetic(estimate: Estimate) -> str:
    """(2 + 1) ÷ (5 + 1 × 7) = 0.25, and then the reason, if the estimate has one."""
    text = show(clean(estimate.probability), 3)
    if estimate.formula:
        operands = [show(clean(number), 5) for number in estimate.operands]
        text = f"{estimate.formula.format(*operands)} = {text}"
    return f"{text}, {estimate.reason}" if estimate.reason else text


class Formulas:
    """The general formulas behind some estimates, and what their letters stand for."""

    def __init__(self, estimates: Iterable[Estimate]) -> None:
        worked_out = [estimate for estimate in estimates if estimate.formula]
        self.formulas = list(dict.fromkeys(estimate.in_symbols for estimate in worked_out))
        self.symbols = {symbol for estimate in worked_out for symbol in estimate.symbols}

    def line(self, estimate: Estimate) -> str:
        """The key of the estimate's line in the panel."""
        return f"p{self.formulas.index(estimate.in_symbols)}" if estimate.formula else ""

    def panel(self, before: Mapping[str, str] = {}, after: Mapping[str, str] = {}) -> Panel:
        lines = {f"p{number}": _in_full(formula) for number, formula in enumerate(self.formulas)}
        key = {symbol: text for symbol, text in SYMBOLS.items() if symbol in self.symbols}
        return formula_panel({**before, **lines, **after}, key)


def _in_full(formula: str) -> str:
    """A formula without the count c is for words that were never seen after the context."""
    if formula == "c ÷ N":
        return f"unsmoothed P = {formula}"
    return f"P = {formula}" if "c" in formula else f"P = {formula}, if unseen"


def formula_panel(lines: Mapping[str, str], key: Mapping[str, str]) -> Panel:
    """Formulas that steps can light, and under them what each letter stands for."""
    letters = [el("div", el("b", symbol), f": {text}") for symbol, text in key.items()]
    content = join(pseudocode(lines), el("div.dim", letters))
    return Panel("formulas", "Formulas", content, Place.SIDE, fit=False)
