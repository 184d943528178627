"""The predictive parser: recursive descent in which the LL(1) table chooses each rule."""

from collections.abc import Iterator

from cky.grammar.model import Word
from cky.parsers.search.goals import Goals
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.tables.table import ParseTable, TableAction, Verb
from cky.parsers.tables.table_step import TableStep, next_word


def predictive(table: ParseTable, descent: RecursiveDescent) -> Iterator[TableStep[Goals]]:
    state = descent.start
    while state.goals:
        goal = state.goals[0].symbol
        lookahead = next_word(descent.words, state.position)
        if isinstance(goal, Word):
            if goal != lookahead:
                break
            yield TableStep(state, (TableAction(Verb.MATCH),))
            state = descent.match(state)
        else:
            actions = table.actions(goal, lookahead)
            yield TableStep(state, actions, (goal, lookahead))
            if not actions:
                return
            assert actions[0].rule
            state = descent.expand(state, actions[0].rule)
    is_parse = descent.is_parse(state)
    yield TableStep(state, (TableAction(Verb.ACCEPT),) if is_parse else ())
