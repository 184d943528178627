"""How much work each parser does to find all parses of one sentence."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence, read_sentence
from cky.parsers.algorithms import StateSetOutcome, run
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.chart.cky import cky
from cky.parsers.chart.cky_steps import Done
from cky.parsers.options import Options
from cky.parsers.outcome import Outcome
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.search.space import S
from cky.parsers.stopping import StopReason
from cky.support.trees import Bracket
from cky.weights.semirings import RECOGNISE


class Effort(NamedTuple):
    steps: int
    backtracks: int
    parses: float
    built: Counter[Bracket]  # how often each constituent was made anew
    stopped: StopReason | None
    is_search: bool = False  # a chart's backtracks, parses and rebuilding are known in full

    @property
    def rebuilt(self) -> int:
        """How many constituents were made again, after they had been made once."""
        return self.built.total() - len(self.built)


def measure(algorithm: str, grammar: Grammar, sentence: Sentence, max_steps: int) -> Effort:
    outcome = run(algorithm, grammar, sentence, Options(max_steps))
    if isinstance(outcome, SearchOutcome):
        return _search_effort(outcome)
    if isinstance(outcome, StateSetOutcome):
        built = _constituents(outcome.chart.finished_by)
        return Effort(len(outcome.steps), 0, outcome.count or 0, built, None)
    return _cky_effort(outcome, max_steps)


def _search_effort(outcome: SearchOutcome[S]) -> Effort:
    backtracks = 0
    built: Counter[Bracket] = Counter()
    for number, (step, following) in enumerate(itertools.pairwise(outcome.steps)):
        if following.is_backtrack:
            backtracks += 1
            continue
        if following.source != number and not step.is_backtrack:
            backtracks += 1  # a search with a frontier goes back without a step of its own
        for bracket in following.state.built:
            built[bracket] += 1
    moves = len(outcome.steps) - 1
    return Effort(moves, backtracks, outcome.parses_found, built, outcome.stopped, is_search=True)


def _cky_effort(outcome: Outcome, max_steps: int) -> Effort:
    chart = Chart(binarized(outcome.grammar), outcome.sentence.words, RECOGNISE)
    attempts = (step for step in cky(chart) if not isinstance(step, Done))
    steps = sum(1 for _ in itertools.islice(attempts, max_steps))
    built = _constituents(chart.back)
    stopped = None if next(attempts, None) is None else StopReason.LIMIT
    return Effort(steps, 0, outcome.count or 0, built, stopped)


def _constituents(items: Iterable[Item]) -> Counter[Bracket]:
    return Counter(Bracket(label, i, j) for i, j, label in items if isinstance(label, str))


def most_built(efforts: Iterable[Effort]) -> list[Bracket]:
    """The constituents by how often they were built in all, those of several words first."""
    built: Counter[Bracket] = Counter()
    for effort in efforts:
        built.update(effort.built)
    return sorted(built, key=lambda bracket: (bracket.end - bracket.start < 2, -built[bracket]))


def growing_sentences(
    grammar: Grammar, sentence: Sentence, extension: str, times: int
) -> Iterator[Sentence]:
    """The sentence, then with the extension added up to so many times, while it can be stepped."""
    yield sentence
    if not extension:
        return
    for _ in range(times):
        sentence = read_sentence(" ".join([*sentence.tokens, extension]), grammar)
        if len(sentence.words) > limits.STEPPED_WORDS:
            return
        yield sentence
