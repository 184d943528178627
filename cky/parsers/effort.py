"""How much work each parser does to find all parses of one sentence."""

import itertools
from collections import Counter
from typing import NamedTuple

from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.algorithms import DottedOutcome, Options, SearchOutcome, run
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart
from cky.parsers.chart.cky import Done, cky
from cky.support.trees import Bracket
from cky.weights.semirings import RECOGNISE


class Effort(NamedTuple):
    steps: int
    backtracks: int
    parses: float
    built: Counter[Bracket]  # how often each constituent was made anew
    stopped: str


def measure(algorithm: str, grammar: Grammar, sentence: Sentence, max_steps: int) -> Effort:
    outcome = run(algorithm, grammar, sentence, Options(max_steps))
    if isinstance(outcome, SearchOutcome):
        moves = [step for step in outcome.steps[1:] if step.move.op != "B"]
        jumps = sum(
            step.source != k
            for k, step in enumerate(outcome.steps[1:])
            if step.move.op == "B" or outcome.steps[k].move.op != "B"
        )
        built = Counter(bracket for step in moves for bracket in step.state.built)
        return Effort(
            len(outcome.steps) - 1,
            jumps,
            sum(s.parse for s in outcome.steps),
            built,
            outcome.stopped,
        )
    if isinstance(outcome, DottedOutcome):
        steps, items, stopped = len(outcome.steps), list(outcome.chart.finisher), ""
    else:
        chart = Chart(binarized(grammar), sentence.words, RECOGNISE)
        steps = sum(
            1
            for _ in itertools.islice((s for s in cky(chart) if not isinstance(s, Done)), max_steps)
        )
        items, stopped = list(chart.back), "limit" * (steps == max_steps)
    built = Counter(Bracket(label, i, j) for i, j, label in items if isinstance(label, str))
    return Effort(steps, 0, outcome.count or 0, built, stopped)
