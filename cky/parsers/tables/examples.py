"""For each action of a conflict, the shortest sentence in which that action is the right one.

A sentence is found by Dijkstra's algorithm, on a path of items from the start symbol down to the
action's item. Each symbol beside the path gets its shortest phrase. A *place* on the path is a
state, an item, and whether the words after the item's rule begin with the conflict's word.
"""

import heapq
import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Symbol, Word
from cky.parsers.chart.state_sets import DottedRule
from cky.parsers.tables.first_follow import END, Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.phrases import Phrase, ShortestPhrases
from cky.parsers.tables.table import Conflict, ParseTable, Row, TableAction, Verb
from cky.parsers.tables.table_outcome import start_run


class Example(NamedTuple):
    before: Phrase  # the words that have been read when the parser comes to the cell
    after: Phrase

    @property
    def words(self) -> Phrase:
        return self.before + self.after


class Explanation(NamedTuple):
    conflict: Conflict
    needed_in: dict[TableAction, Example | None]  # None if no sentence needs the action here
    example: Example | None  # runs into the conflict; None if it would be too long to parse
    is_sentence: bool  # if not, no parse passes these cells, and the words only lead to them
    is_met_first: bool  # does the parser stop here on the example, and at no earlier conflict?


class Place(NamedTuple):
    state: int  # always 0 for an LL(1) table
    item: DottedRule
    is_followed: bool  # do the words after its rule begin with the lookahead?


class Examples:
    def __init__(self, table: ParseTable) -> None:
        self.table = table
        self.phrases = ShortestPhrases(table.grammar)
        self._found: dict[Lookahead, dict[tuple[Row, TableAction], Example]] = {}
        self._prefixes: dict[Row, Phrase] = {}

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
        """Any of the conflict's words will do, so the first that has a sentence is taken."""
        for lookahead in conflict.lookaheads:
            if lookahead not in self._found:
                self._found[lookahead] = self._search(lookahead)
            if example := self._found[lookahead].get((conflict.row, action)):
                return example
        return None

    def _search(self, lookahead: Lookahead) -> dict[tuple[Row, TableAction], Example]:
        """The shortest example for each action in this column of the table."""
        found: dict[tuple[Row, TableAction], Example] = {}
        for place, around in self._places(lookahead):
            item = place.item
            row = place.state if isinstance(self.table, LrTable) else item.rule.lhs
            action = self._action_of(item)
            if action is None:
                continue
            self._prefixes.setdefault(row, around.before)
            rest = self._beginning_with(lookahead, item.rule.rhs[item.dot :], place.is_followed)
            if rest is not None:
                example = Example(around.before, rest + around.after)
                known = found.get((row, action))
                if known is None or len(example.words) < len(known.words):
                    found[row, action] = example
        return found

    def _action_of(self, item: DottedRule) -> TableAction | None:
        if not isinstance(self.table, LrTable):
            return TableAction(Verb.EXPAND, item.rule) if item.dot == 0 else None
        if item.next_symbol is not None:
            return TableAction(Verb.SHIFT) if isinstance(item.next_symbol, Word) else None
        if item.rule == self.table.automaton.start_rule:
            return TableAction(Verb.ACCEPT)
        return TableAction(Verb.REDUCE, item.rule)

    def _places(self, lookahead: Lookahead) -> Iterator[tuple[Place, Example]]:
        """Every place, with the fewest words before its dot and after its rule."""
        table = self.table
        if isinstance(table, LrTable):
            top_rules = [table.automaton.start_rule]
        else:
            top_rules = table.grammar.by_lhs[table.grammar.start]
        order = itertools.count()
        tops = [Place(0, DottedRule(rule, 0), lookahead is END) for rule in top_rules]
        agenda = [(0, next(order), place, Example((), ())) for place in tops]
        done = set()
        while agenda:
            length, _, place, around = heapq.heappop(agenda)
            if place in done or length > limits.PARSED_WORDS:
                continue
            done.add(place)
            yield place, around
            for following, words in self._next_places(place, around, lookahead):
                if following not in done:
                    heapq.heappush(agenda, (len(words.words), next(order), following, words))

    def _next_places(
        self, place: Place, around: Example, lookahead: Lookahead
    ) -> Iterator[tuple[Place, Example]]:
        """Move the dot over the next symbol, or go down into one of its rules."""
        state, (rule, dot), is_followed = place
        if dot == len(rule.rhs):
            return
        symbol = rule.rhs[dot]
        passed = self.phrases.shortest([symbol])
        if passed is not None:
            moved = Place(self._goto(state, symbol), DottedRule(rule, dot + 1), is_followed)
            yield moved, Example(around.before + passed, around.after)
        if isinstance(symbol, Word):
            return
        beta = rule.rhs[dot + 1 :]
        endings = {
            False: self.phrases.shortest(beta),
            True: self._beginning_with(lookahead, beta, is_followed),
        }
        for flag, ending in endings.items():
            if ending is not None:
                words = Example(around.before, ending + around.after)
                for below in self.table.grammar.by_lhs[symbol]:
                    yield Place(state, DottedRule(below, 0), flag), words

    def _goto(self, state: int, symbol: Symbol) -> int:
        if isinstance(self.table, LrTable):
            return self.table.automaton.states[state].goto[symbol]
        return 0

    def _beginning_with(
        self, lookahead: Lookahead, symbols: Sequence[Symbol], is_followed: bool
    ) -> Phrase | None:
        """The shortest phrase of the symbols that, with what follows, begins with the lookahead."""
        if is_followed and self.table.sets.is_nullable(symbols):
            return ()
        if isinstance(lookahead, Word):
            return self.phrases.beginning_with(lookahead, symbols)
        return None

    def _leading_to(self, conflict: Conflict) -> Example | None:
        """Words that lead to the row, and then the conflict's word."""
        if conflict.row not in self._prefixes:
            return None
        lookahead = conflict.lookaheads[0]
        after = (lookahead.text,) if isinstance(lookahead, Word) else ()
        return Example(self._prefixes[conflict.row], after)

    def _is_met_first(self, conflict: Conflict, example: Example) -> bool:
        _, run = start_run(self.table, self.table.grammar, example.words)
        for step in itertools.islice(run, limits.SEARCH_STEPS):
            if len(step.actions) > 1:
                return step.cell in [(conflict.row, word) for word in conflict.lookaheads]
        return False
