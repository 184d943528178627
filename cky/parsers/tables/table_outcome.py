"""What a table-driven parser found. It is a search with one move at each step."""

from collections.abc import Iterator, Sequence
from typing import Any

from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.parsers.options import Options
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search import SearchStep
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.search.shift_reduce import ShiftReduce
from cky.parsers.search.space import START, Move, Op, S, SearchSpace
from cky.parsers.stopping import StopReason
from cky.parsers.tables.classes import parse_table
from cky.parsers.tables.endless import until_loop
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.lr_parser import lr_parser
from cky.parsers.tables.predictive import predictive
from cky.parsers.tables.table import Kind, ParseTable, Verb
from cky.parsers.tables.table_step import TableStep

_OPS = {Verb.EXPAND: Op.EXPAND, Verb.MATCH: Op.MATCH, Verb.SHIFT: Op.SHIFT, Verb.REDUCE: Op.REDUCE}
Run = tuple[SearchSpace[Any], Iterator[TableStep[Any]]]


def start_run(table: ParseTable, grammar: Grammar, words: Sequence[str]) -> Run:
    """The parser for this kind of table, and its steps."""
    if isinstance(table, LrTable):
        shift_reduce = ShiftReduce(grammar, words)
        return shift_reduce, until_loop(lr_parser(table, shift_reduce))
    descent = RecursiveDescent(grammar, words)
    return descent, predictive(table, descent)


class TableOutcome(SearchOutcome[S]):
    """A run that meets no conflict is exact, even if the table has conflicts elsewhere.

    At a conflict the parser stops. If it `resolves` them, it takes the first action and goes on;
    it may then miss parses.
    """

    def __init__(
        self,
        kind: Kind,
        grammar: Grammar,
        sentence: Sentence,
        max_steps: int,
        resolves: bool = False,
    ) -> None:
        self.table = parse_table(grammar, kind)
        self.resolves = resolves
        self.table_steps: list[TableStep[S]] = []  # one for each of `steps`
        space, self._run = start_run(self.table, grammar, sentence.words)
        super().__init__(space, sentence, Options(max_steps))
        del self.table_steps[len(self.steps) :]
        if self.first_conflict and not self.stopped:
            self.stopped = StopReason.CONFLICT

    @property
    def first_conflict(self) -> TableStep[S] | None:
        return next((step for step in self.table_steps if len(step.actions) > 1), None)

    def _search(self) -> Iterator[SearchStep[S]]:
        move = START
        for number, step in enumerate(self._run):
            self.table_steps.append(step)
            stops = len(step.actions) > 1 and not self.resolves
            is_parse = not stops and [action.verb for action in step.actions[:1]] == [Verb.ACCEPT]
            moves = [Move(_OPS[a.verb], a.rule) for a in step.actions if a.verb in _OPS]
            source = number - 1 if number else None
            yield SearchStep(move, step.state, source, moves, is_parse, step.loop)
            if stops or is_parse or not moves:
                return
            move = moves[0]
