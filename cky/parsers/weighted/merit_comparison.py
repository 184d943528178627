"""The figures of merit on one sentence, compared with exhaustive CKY."""

from enum import StrEnum
from typing import NamedTuple

from cky.parsers.algorithms import AgendaOutcome
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.cky import spans
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.parsers.weighted.figures_of_merit import FigureOfMerit


class ParseQuality(StrEnum):
    """How the first parse that a parser finds compares with the best one."""

    BEST = "the best"
    NOT_BEST = "not the best"
    NO_PARSE = "no parse"


class ParserResult(NamedTuple):
    items: int  # how many went into the chart
    quality: ParseQuality


class MeritComparison(NamedTuple):
    best_first: dict[FigureOfMerit, ParserResult]
    exhaustive: ParserResult


def compare_merits(
    exact: CkyOutcome, already_run: dict[FigureOfMerit, AgendaOutcome]
) -> MeritComparison:
    """Parse the sentence of `exact` with each figure of merit that was not `already_run`."""
    cky_items = _count_items(exact)
    results = {}
    for figure in FigureOfMerit:
        outcome = already_run.get(figure) or AgendaOutcome(exact.grammar, exact.sentence, figure)
        pops = sum(step.popped is not None for step in outcome.steps)
        results[figure] = ParserResult(pops, _quality(outcome, exact))
    return MeritComparison(results, ParserResult(cky_items, _quality(exact, exact)))


def _count_items(exact: CkyOutcome) -> int:
    chart = exact.chart()
    labels = (label for i, j in spans(len(chart.words)) for label in chart.cell(i, j))
    return sum(not is_word(label) for label in labels)


def _quality(outcome: Outcome, exact: CkyOutcome) -> ParseQuality:
    if not outcome.first:
        return ParseQuality.NO_PARSE
    _, value = outcome.first
    if exact.grammar.semiring.beats(exact.best_value, value):
        return ParseQuality.NOT_BEST
    return ParseQuality.BEST
