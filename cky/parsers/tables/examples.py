"""For each action of a conflict, the shortest sentence in which that action is the right one."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Word
from cky.parsers.tables.contexts import Context, Contexts, Dot
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import Conflict, ParseTable, Row, TableAction, Verb
from cky.parsers.tables.table_outcome import start_run
from cky.support.caching import cached_property

# The words that have been read when the parser comes to a cell, and those that are left.
Example = Context


class Explanation(NamedTuple):
    conflict: Conflict
    needed_in: dict[TableAction, Example | None]  # None if no sentence needs the action here
    example: Example | None  # runs into the conflict; None if it would be too long to parse
    is_sentence: bool  # if not, no parse passes these cells, and the words only lead to them
    is_met_first: bool  # does the parser stop here on the example, and at no earlier conflict?


class Examples:
    def __init__(self, table: ParseTable) -> None:
        self.table = table

    @cached_property
    def _contexts(self) -> Contexts:
        return Contexts(self.table)

    @cached_property
    def _dots(self) -> dict[tuple[Row, TableAction], list[Dot]]:
        """The places in rules at which each action of each row is taken."""
        dots: dict[tuple[Row, TableAction], list[Dot]] = defaultdict(list)
        for dot in self._contexts.dots:
            if not isinstance(self.table, LrTable):
                if dot.rest == dot.rule.rhs:
                    dots[dot.rule.lhs, TableAction(Verb.EXPAND, dot.rule)].append(dot)
            elif not dot.rest:
                dots[dot.state, TableAction(Verb.REDUCE, dot.rule)].append(dot)
            elif isinstance(dot.rest[0], Word):
                dots[dot.state, TableAction(Verb.SHIFT)].append(dot)
        return dict(dots)

    def explain(self, conflict: Conflict) -> Explanation:
        needed_in = {action: self._needing(conflict, action) for action in conflict.actions}
        examples = [example for example in needed_in.values() if example]
        if not examples:
            example = self._leading_to(conflict)
            is_met_first = example is not None and self._is_met_first(conflict, example)
            return Explanation(conflict, needed_in, example, False, is_met_first)
        # The longest is the most telling: it often has a parse for each action.
        examples.sort(key=lambda example: -len(example.words))
        met_first = [example for example in examples if self._is_met_first(conflict, example)]
        return Explanation(conflict, needed_in, (met_first or examples)[0], True, bool(met_first))

    def _needing(self, conflict: Conflict, action: TableAction) -> Example | None:
        if action.verb is Verb.ACCEPT:
            sentence = self._contexts.phrases.shortest([self.table.grammar.start])
            return None if sentence is None else Example(sentence, ())
        lookaheads = frozenset(conflict.lookaheads)
        dots = self._dots.get((conflict.row, action), [])
        examples = (example for dot in dots for example in self._through(dot, lookaheads))
        return min(examples, key=lambda example: len(example.words), default=None)

    def _through(self, dot: Dot, lookaheads: frozenset[Lookahead]) -> Iterator[Example]:
        """The next word begins the rest of the rule; or that is empty, and the word follows."""
        contexts = self._contexts
        rest = contexts.phrases.beginning_with(lookaheads, dot.rest)
        if rest and (context := contexts.shortest.get(dot.parent)):
            yield Example(context.before + dot.passed, rest + context.after)
        if not self.table.sets.is_nullable(dot.rest):
            return
        if context := contexts.followed_by(lookaheads).get(dot.parent):
            yield Example(context.before + dot.passed, context.after)

    def _leading_to(self, conflict: Conflict) -> Example | None:
        """Words that lead to the row, and then the conflict's word."""
        lookahead = conflict.lookaheads[0]
        after = (lookahead.text,) if isinstance(lookahead, Word) else ()
        shortest = self._contexts.shortest
        dots = self._dots.get((conflict.row, conflict.actions[-1]), [])
        prefixes = [shortest[d.parent].before + d.passed for d in dots if d.parent in shortest]
        return Example(min(prefixes, key=len), after) if prefixes else None

    def _is_met_first(self, conflict: Conflict, example: Example) -> bool:
        _, run = start_run(self.table, self.table.grammar, example.words)
        for step in itertools.islice(run, limits.SEARCH_STEPS):
            if len(step.actions) > 1:
                return step.cell in [(conflict.row, word) for word in conflict.lookaheads]
        return False
