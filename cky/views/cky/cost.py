"""Where CKY's time and memory go: cells, splits, rule trials and entries, word by word."""

from cky.errors import CkyError
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import spans
from cky.parsers.chart.cost import (
    Cost,
    binary_rule_count,
    costs,
    label_count,
    split_count,
    total_splits,
)
from cky.parsers.outcome import CkyOutcome
from cky.scene.chart_table import ChartLayout, cell_part
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, pseudocode, sentence_strip, tint, words
from cky.scene.panel import Panel, Place
from cky.scene.question import GiveNumber, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.support.wording import counted
from cky.views.suiting import is_short

FORMULAS = {
    "cells": "cells = n(n + 1)/2",
    "splits": "splits = (n³ − n)/6",
    "time": "trials = |R| × splits",
    "memory": "room = labels × cells",
}
COLUMNS = ("n", "Cells", "Splits", "Rule trials", "Entries")


def build(inputs: Inputs) -> Scene:
    sentence = inputs.short_sentence
    if not sentence.words:
        raise CkyError("Type a sentence, to count the work that it takes.")
    chart = CkyOutcome(inputs.grammar, sentence).chart()
    counts = costs(chart)
    whole = counts[-1]
    rules = binary_rule_count(chart)
    steps = [_opening(rules), *(_word_step(cost, rules) for cost in counts)]
    steps += [_cells_step(whole), _splits_step(whole), _time_step(whole, rules)]
    steps.append(_memory_step(whole, chart))
    triangle = ChartLayout(sentence.tokens).html(
        lambda i, j: el("span.entry", split_count(i, j), part=f"n{i}_{j}", later=True)
    )
    panels = [
        Panel("sentence", "Sentence", sentence_strip(sentence.tokens), Place.TOP),
        Panel("chart", "The number of splits of each cell", triangle, share=1.4),
        Panel.log("Totals for n words", COLUMNS),
        Panel("code", "Formulas", pseudocode(FORMULAS), Place.SIDE, share=0, fit=False),
    ]
    summary = f"{counted(whole.cells, 'cell')}, {counted(whole.trials, 'rule trial')}"
    return Scene("What CKY costs", panels, steps, summary=summary, legend={Role.NEW: "new cells"})


def _opening(rules: int) -> Step:
    return Step(
        "Plain CKY has three loops: over cells, over a cell's splits into two parts, and over the"
        f" rules with two parts. This grammar has |R| = {rules} of those. Count the turns as the"
        " number of words, n, grows."
    )


def _word_step(cost: Cost, rules: int) -> Step:
    n = cost.n
    question = Question(
        f"In the chart for {counted(n, 'word')}, how many splits do all the cells have together?",
        GiveNumber(cost.splits),
        f"A cell has one split fewer than it has words. Together that makes {cost.splits:,}.",
        Marks(current=words(0, n)),
        ["A cell over three words has two splits.", FORMULAS["splits"]],
    )
    return Step(
        f"Word {n} adds {tint(Role.NEW, counted(n, 'cell'))}. A cell has one split fewer than it"
        f" has words. Rule trials so far: |R| × splits = {rules} × {cost.splits:,} ="
        f" {cost.trials:,}.",
        Marks(new=[cell_part(i, n) for i in range(n)], current=words(0, n)),
        "time",
        show=[f"n{i}_{n}" for i in range(n)],
        row=(n, cost.cells, cost.splits, cost.trials, cost.entries),
        questions=[question] if n > 2 else (),
    )


def _cells_step(cost: Cost) -> Step:
    return Step(
        "A cell is a choice of two fence posts, a start and an end. So there are n(n + 1)/2:"
        f" {cost.n} × {cost.n + 1} ÷ 2 = {cost.cells:,}.",
        Marks(new=[cell_part(i, j) for i, j in spans(cost.n)]),
        "cells",
    )


def _splits_step(cost: Cost) -> Step:
    return Step(
        "A split is a choice of three fence posts: a start, a split point and an end. That is"
        f" where n³ comes from: ({cost.n**3:,} − {cost.n}) ÷ 6 = {cost.splits:,}.",
        line="splits",
    )


def _time_step(cost: Cost, rules: int) -> Step:
    return Step(
        "O(|R|n³) says that the trials grow no faster than |R| times n³. Twice the words take"
        f" about 2³ = 8 times the work: {cost.trials:,} trials here, and"
        f" {rules * total_splits(2 * cost.n):,} for {2 * cost.n} words.",
        line="time",
    )


def _memory_step(cost: Cost, chart: Chart) -> Step:
    return Step(
        "A cell keeps at most one entry for each label, so memory grows only as n². The room"
        f" needed is labels × cells = {label_count(chart)} × {cost.cells:,} = {cost.room:,}, of"
        f" which this sentence fills {cost.entries:,}.",
        line="memory",
    )


COST = View(
    "cky-cost",
    "CKY",
    "CKY's time and memory",
    "Count CKY's cells, splits, rule trials and entries as the sentence grows.",
    build,
    PARSING,
    suits=is_short,
)
