"""A parser's outcome as text for a person: the chart, the verdict and the best trees."""

import re

from nltk import Tree
from nltk.tree import TreePrettyPrinter

from cky import limits
from cky.cli.output import print_table, show
from cky.parsers.chart.chart import Chart
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene.weight_format import WeightFormat
from cky.support.scripts import columns
from cky.support.trees import brackets, children_of, fold
from cky.views.verdict import verdict

PRINTED_CHART_WORDS = 14  # words of a sentence whose chart `cky parse` prints
PRINTED_CELL_ENTRIES = 8  # entries of a cell that `cky parse` prints in full
PRINTED_CROWDED_CELL_ENTRIES = 3  # entries that `cky parse` prints of a fuller cell
TEXT_TREE_WORDS = 28  # words of a tree that `cky parse` draws as well as brackets
_PRIVATE_CHARACTERS = 0xF0000  # the first of a block that no script uses


def print_outcome(outcome: Outcome, tree_count: int) -> None:
    weight_format = WeightFormat.of(outcome.grammar)
    length = len(outcome.sentence.tokens)
    if isinstance(outcome, CkyOutcome) and 0 < length <= PRINTED_CHART_WORDS:
        _print_chart(outcome, weight_format)
        print()
    show(f"Result: {verdict(outcome)}")
    for number, (tree, value) in enumerate(outcome.trees(tree_count), 1):
        print()
        print(weight_format.labelled(f"Tree {number}:", value))
        print(brackets(tree))
        if 0 < length <= TEXT_TREE_WORDS and _depth(tree) <= limits.TEXT_TREE_DEPTH:
            print()
            show(_text_drawing(tree))


def _print_chart(outcome: CkyOutcome, weight_format: WeightFormat) -> None:
    """Rows are starts and columns are ends. Importing pandas for this would outlast the parse."""
    chart = outcome.chart()
    tokens = outcome.sentence.tokens
    ends = range(1, len(tokens) + 1)
    header = ["", *(f"{token} {j}" for token, j in zip(tokens, ends))]
    rows = []
    for i in range(len(tokens)):
        cells = [_cell_text(chart, i, j, weight_format) if i < j else "" for j in ends]
        rows.append([str(i), *cells])
    print_table(header, rows)


def _cell_text(chart: Chart, i: int, j: int, weight_format: WeightFormat) -> str:
    lines = [weight_format.labelled(label, value) for label, value in chart.ranked_categories(i, j)]
    if len(lines) > PRINTED_CELL_ENTRIES:
        best = lines[:PRINTED_CROWDED_CELL_ENTRIES]
        lines = [*best, f"+{len(lines) - len(best)} more"]
    return "\n".join(lines) or "."


def _depth(tree: Tree) -> int:
    def depth(node: Tree | str, child_depths: list[int]) -> int:
        return 0 if isinstance(node, str) else 1 + max(child_depths, default=0)

    return fold(tree, children_of, depth)


def _text_drawing(tree: Tree) -> str:
    """The tree drawn with | and _. NLTK's printer recurses, so the tree must be shallow.

    The printer gets leaves that are positions in a list of words. Left to number them itself, it
    puts a node's own words before those of its subtrees. It takes each character to be one
    column wide, so a label in another script has a stand-in of the right width.
    """
    words: list[str] = []
    labels: list[str] = []  # those that have stand-ins

    def stand_in(label: str) -> str:
        if label.isascii():
            return label
        labels.append(label)
        return chr(_PRIVATE_CHARACTERS + len(labels) - 1) * max(columns(label), 1)

    def label_of(run: re.Match[str]) -> str:
        return labels[ord(run[1]) - _PRIVATE_CHARACTERS]

    def position_of(word: str) -> int:
        words.append(stand_in(word))
        return len(words) - 1

    def numbered(node: Tree | str, children: list[Tree | int]) -> Tree | int:
        if isinstance(node, str):
            return position_of(node)
        return Tree(stand_in(node.label()), children or [position_of("ε")])

    printer = TreePrettyPrinter(fold(tree, children_of, numbered), words)
    drawing = printer.text(maxwidth=None)  # a long word is not broken over lines
    drawing = re.sub(r"([^\x00-\x7f])\1*", label_of, drawing)
    return "\n".join(line.rstrip() for line in drawing.splitlines())
