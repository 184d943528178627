"""Why a table has a conflict, and which other table has none."""

import itertools
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from cky import limits
from cky.errors import LimitError
from cky.grammar.model import Grammar, Rule
from cky.grammar.sentence import Sentence
from cky.parsers.outcome import CkyOutcome
from cky.parsers.tables.classes import classes, parse_table
from cky.parsers.tables.examples import Example, Explanation
from cky.parsers.tables.first_follow import Sets
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import LR_KINDS, Conflict, Kind, ParseTable, TableAction, Verb
from cky.support.graphs import breadth_first


class Clash(Enum):
    """Why two rules share a cell of the LL(1) table."""

    LEFT_RECURSION = auto()  # the first rule is left-recursive
    COMMON_PREFIX = auto()  # both begin with the same symbol
    FIRST_FIRST = auto()  # both can begin with the word
    FIRST_FOLLOW = auto()  # the first can begin with it; the second can be empty before it
    BOTH_EMPTY = auto()


class Cause(NamedTuple):
    clash: Clash
    rules: tuple[Rule, ...]


class Settlement(NamedTuple):
    kind: Kind
    dropped: set[TableAction]  # the actions that it has in none of the conflict's cells


class Ambiguity(NamedTuple):
    example: Example
    parses: float


def prediction_cause(sets: Sets, conflict: Conflict) -> Cause:
    """The cause in the conflict's first cell."""
    rules = [action.rule for action in conflict.actions if action.rule]
    for rule in rules:
        if _is_left_recursive(sets, rule):
            return Cause(Clash.LEFT_RECURSION, (rule,))
    for one, other in itertools.combinations(rules, 2):
        if one.rhs and one.rhs[:1] == other.rhs[:1]:
            return Cause(Clash.COMMON_PREFIX, (one, other))
    by_first = [rule for rule in rules if conflict.lookaheads[0] in sets.first_of(rule.rhs)]
    by_follow = [rule for rule in rules if rule not in by_first]
    if len(by_first) > 1:
        return Cause(Clash.FIRST_FIRST, tuple(by_first[:2]))
    if by_first:
        return Cause(Clash.FIRST_FOLLOW, (by_first[0], by_follow[0]))
    return Cause(Clash.BOTH_EMPTY, tuple(by_follow[:2]))


def _is_left_recursive(sets: Sets, rule: Rule) -> bool:
    def leading(rule: Rule) -> list[str]:
        symbols = [rule.rhs[k] for k in sets.leading(rule.rhs)]
        return [symbol for symbol in symbols if isinstance(symbol, str)]

    def below(category: str) -> Iterator[str]:
        for own in sets.grammar.by_lhs[category]:
            yield from leading(own)

    return rule.lhs in breadth_first(leading(rule), below)


def settlement(table: LrTable, conflict: Conflict) -> Settlement | None:
    """The first finer table that has at most one action in each of the conflict's cells."""
    has_shift = conflict.actions[0].verb is Verb.SHIFT
    for kind in finer_kinds(table.kind):
        if kind is Kind.LR1 and has_shift:
            break  # splitting a state never parts a shift from a reduction
        finer = _table_within_limits(table.grammar, kind)
        if isinstance(finer, LrTable):
            cells = itertools.product(_same_items(table, conflict, finer), conflict.lookaheads)
            contents = [finer.actions(*cell) for cell in cells]
            if all(len(actions) < 2 for actions in contents):
                kept = {action._replace(state=None) for actions in contents for action in actions}
                return Settlement(kind, set(conflict.actions) - kept)
    return None


def finer_kinds(kind: Kind) -> tuple[Kind, ...]:
    """The LR tables after this one. After LL(1), that is all of them."""
    return LR_KINDS[LR_KINDS.index(kind) + 1 :] if kind in LR_KINDS else LR_KINDS


def _table_within_limits(grammar: Grammar, kind: Kind) -> ParseTable | None:
    """A refusal is remembered too, as each conflict asks again."""
    key = (_table_within_limits, kind)
    if key not in grammar.memo:
        try:
            grammar.memo[key] = parse_table(grammar, kind)
        except LimitError:
            grammar.memo[key] = None
    table: ParseTable | None = grammar.memo[key]
    return table


def _same_items(table: LrTable, conflict: Conflict, finer: LrTable) -> list[int]:
    """The states of the finer table that have the items of the conflict's state."""
    kernel = table.automaton.states[int(conflict.row)].kernel.keys()
    return [n for n, state in enumerate(finer.automaton.states) if state.kernel.keys() == kernel]


def kind_without_conflicts(table: ParseTable) -> Kind | None:
    """The first finer table that is quickly found to have no conflict at all."""
    if len(table.grammar.rules) > limits.CHECKED_TABLE_RULES:
        return None
    verdicts = classes(table.grammar, limits.CHECKED_LR_STATES)
    return next((kind for kind in finer_kinds(table.kind) if verdicts[kind]), None)


def ambiguity(grammar: Grammar, explanation: Explanation) -> Ambiguity | None:
    """One of the conflict's sentences to which CKY gives several parses."""
    for example in dict.fromkeys([explanation.example, *explanation.needed_in.values()]):
        if example is None or len(example.words) > limits.STEPPED_WORDS:
            continue
        try:
            parses = CkyOutcome(grammar, Sentence(example.words, example.words)).count
        except LimitError:
            continue
        if parses and parses > 1:
            return Ambiguity(example, parses)
    return None
