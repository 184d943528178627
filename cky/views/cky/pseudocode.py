"""The pseudocode beside the chart. The function `cky` follows it line by line."""

from enum import StrEnum

from cky.parsers.chart.cky import Order
from cky.scene.weight_format import Unit
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import Mode
from cky.weights.semirings import COUNT, RECOGNISE, TOTAL


class Line(StrEnum):
    CELL = "cell"
    WORD = "word"
    SPLIT = "split"
    PAIR = "pair"
    RULE = "rule"
    UNARY = "unary"
    PRUNE = "prune"
    BACK = "back"
    ADD = "add"


_SUM_OF_LOGS: dict[str, str] = {Unit.LOG: "ln(eˣ + eʸ)", Unit.BITS: "−log₂(2⁻ˣ + 2⁻ʸ)"}


def pseudocode_lines(run: CkyRun) -> dict[str, str]:
    """The lines by key. Those that the run has no use for are left out."""
    order = "column by column" if run.order is Order.COLUMN else "shortest first"
    right = "[k,j]" if run.layout.posts else "[k+1,j]"
    lines: dict[str, str] = {
        Line.CELL: f"for each cell [i,j], {order}:",
        Line.WORD: "  one word: add each A with A → word",
        Line.SPLIT: "  for each split point k:",
        Line.PAIR: f"    for B in [i,k], C in {right}:",
        Line.RULE: f"      for A → B C: {_update(run)}",
    }
    if any(rule.is_unary for rule in run.grammar.rules):
        lines[Line.UNARY] = "  apply unary rules A → B in [i,j]"
    if run.chart.empty:
        lines[Line.UNARY] = "  apply A → B, and pairs with an empty part"
    if run.beam:
        lines[Line.PRUNE] = "  drop the entries outside the beam"
    lines[Line.BACK] = "follow backpointers from the top cell"
    if _sums_logs(run):
        lines[Line.ADD] = f"add(x, y) = {_SUM_OF_LOGS[run.weight_format.unit]}"
    return lines


def _sums_logs(run: CkyRun) -> bool:
    return run.mode is Mode.TOTAL and run.weight_format.unit in _SUM_OF_LOGS


def _update(run: CkyRun) -> str:
    """What the pseudocode does with a rule that fits."""
    weight_format = run.weight_format
    if run.mode is Mode.EVERY:
        return "add another A to [i,j]"
    if weight_format.semiring is RECOGNISE:
        return "add A to [i,j]"
    if weight_format.semiring is COUNT:
        return "A += B × C"
    if _sums_logs(run):
        return "A = add(A, B + C + rule)"
    if weight_format.semiring is TOTAL:
        return "A += B × C × rule"
    better = "max" if weight_format.logs and weight_format.unit != Unit.BITS else "min"
    product = weight_format.times.join(["B", "C", "rule"])
    return f"A = {better}(A, {product})"
