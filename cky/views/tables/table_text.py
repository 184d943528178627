"""A parse table in the textbooks' short form: s4 shifts to state 4, and r2 reduces by rule 2."""

from collections.abc import Sequence

from cky.grammar.model import Word
from cky.parsers.tables.first_follow import END, Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import ParseTable, Row, TableAction, Verb
from cky.support.wording import quoted


def action_text(table: ParseTable, action: TableAction) -> str:
    match action.verb:
        case Verb.SHIFT:
            return f"s{action.state}"
        case Verb.REDUCE:
            return f"r{table.rule_number(action.rule)}"
        case Verb.ACCEPT:
            return "acc"
    return str(table.rule_number(action.rule))


def column_heading(lookahead: Lookahead) -> str:
    """A word that is spelt like the end of the input stands in quotes."""
    return quoted(lookahead) if lookahead == Word(str(END)) else str(lookahead)


def table_text(table: ParseTable) -> tuple[Sequence[str], list[list[str]]]:
    """The header and the rows. An LR table ends with a column of gotos for each category."""
    words = table.sets.lookaheads
    categories = list(table.grammar.by_lhs) if isinstance(table, LrTable) else []
    rows = []
    for row in table.rows:
        actions = [_cell_text(table, row, word) for word in words]
        rows.append([str(row), *actions, *(_goto_text(table, row, A) for A in categories)])
    return ["State" if categories else "Category", *map(column_heading, words), *categories], rows


def _cell_text(table: ParseTable, row: Row, lookahead: Lookahead) -> str:
    return "/".join(action_text(table, action) for action in table.actions(row, lookahead))


def _goto_text(table: ParseTable, row: Row, category: str) -> str:
    assert isinstance(table, LrTable) and isinstance(row, int)
    return str(table.automaton.states[row].goto.get(category, ""))
