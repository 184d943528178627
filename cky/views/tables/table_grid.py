"""A parse table as a grid, whose cells and entries steps can mark and show."""

from collections.abc import Iterable, Sequence
from functools import partial

from cky import limits
from cky.grammar.model import spell
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import ParseTable, Row, TableAction, Verb
from cky.parsers.tables.word_classes import word_classes
from cky.scene.markup import Html, el
from cky.scene.panel import Drawings
from cky.scene.scene import Note, Table
from cky.support.wording import listed, quoted
from cky.views.tables.table_text import action_text, column_heading, table_text

PAGE_CELLS = 1_500  # cells on the page at a time
SEPARATE_COLUMNS = 8  # with more words than this, those of a class share a column
HEADING_LINES = 3

Column = tuple[Lookahead, ...] | str  # some words, or the category of a goto


class TableGrid:
    def __init__(self, table: ParseTable) -> None:
        self.table = table
        self.columns: list[Column] = [(word,) for word in table.sets.lookaheads]
        if len(self.columns) > SEPARATE_COLUMNS:
            self.columns = [*word_classes(table.sets)]
        if isinstance(table, LrTable):
            self.columns += table.grammar.by_lhs
        self._row_numbers = {row: number for number, row in enumerate(table.rows)}
        self._column_numbers: dict[Lookahead | str, int] = {}
        for number, column in enumerate(self.columns):
            symbols: Sequence[Lookahead | str] = [column] if isinstance(column, str) else column
            self._column_numbers |= dict.fromkeys(symbols, number)

    @property
    def size(self) -> int:
        return len(self.table.rows) * len(self.columns)

    def row_part(self, row: Row) -> str:
        return f"heading{self._row_numbers[row]}"

    def cell_parts(self, row: Row, symbols: Iterable[Lookahead | str]) -> list[str]:
        """A word that the grammar lacks has no cell."""
        return [self._cell_part(row, number) for number in self.column_numbers(symbols)]

    def column_numbers(self, symbols: Iterable[Lookahead | str]) -> list[int]:
        numbers = self._column_numbers
        return sorted({numbers[symbol] for symbol in symbols if symbol in numbers})

    def entry_part(self, row: Row, action: TableAction | None) -> str:
        """A row's shifts are one part, as are its gotos (None), and its entries for one rule."""
        name = f"{action.verb}{self.table.rule_number(action.rule)}" if action else "goto"
        return f"{name}_{self._row_numbers[row]}"

    def _cell_part(self, row: Row, column: int) -> str:
        return f"cell{self._row_numbers[row]}_{column}"

    def pages(self, drawings: Drawings) -> dict[Row, int]:
        """For each row, a drawing of the table round it, whose entries wait to be shown."""
        subject = f"The {self.table.kind.title_text} table"
        most = limits.STEPPED_TABLE_CELLS
        limits.check(self.size, most, subject, "cells", "The command cky table prints it.")
        columns = range(len(self.columns))
        length = max(1, PAGE_CELLS // len(columns))
        pages: dict[Row, int] = {}
        for start in range(0, len(self.table.rows), length):
            rows = self.table.rows[start : start + length]
            parts = [part for row in rows for part in self._parts_of(row)]
            page = drawings.add(partial(self.html, rows, columns, later=True), parts)
            pages |= dict.fromkeys(rows, page)
        return pages

    def _parts_of(self, row: Row) -> set[str]:
        parts = {self.row_part(row)}
        for number, column in enumerate(self.columns):
            parts.add(self._cell_part(row, number))
            for _, names in self._entries(row, column):
                parts.update(names)
        return parts

    def html(self, rows: Sequence[Row], columns: Sequence[int], later: bool = False) -> Html:
        first_goto = next((k for k in columns if isinstance(self.columns[k], str)), None)

        def cell(row: Row, k: int) -> Html:
            entries = [
                el("span", text, part=" ".join(parts), later=later)
                for text, parts in self._entries(row, self.columns[k])
            ]
            tag = "div.cell.first-goto" if k == first_goto else "div.cell"
            return el("td", el(tag, entries, part=self._cell_part(row, k)))

        def line(row: Row) -> Html:
            heading = el("th", el("span", row, part=self.row_part(row)))
            return el("tr", heading, [cell(row, k) for k in columns])

        head = el("tr", el("td"), [_heading(self.columns[k]) for k in columns])
        kind = "actions" if isinstance(self.table, LrTable) else "predictions"
        body = el("tbody", [line(row) for row in rows])
        return el(f"table.grid.parse-table.{kind}", el("thead", head), body)

    def _entries(self, row: Row, column: Column) -> list[tuple[str, list[str]]]:
        """The text and the parts of each entry in a cell."""
        table = self.table
        if isinstance(column, str):
            assert isinstance(table, LrTable)
            target = table.automaton.states[int(row)].goto.get(column)
            return [] if target is None else [(str(target), [self.entry_part(row, None)])]
        if (row, column[0]) not in table.cells:
            return []
        # The words of a column differ only in the states that they go to, or in their own rules.
        alike: dict[object, dict[TableAction, None]] = {}
        for word in column:
            for action in table.actions(row, word):
                is_own = action.verb is Verb.EXPAND and action.rule and action.rule.rhs == (word,)
                choice = None if is_own or action.verb is Verb.SHIFT else action
                alike.setdefault(choice, {})[action] = None
        return [self._entry(row, list(actions)) for actions in alike.values()]

    def _entry(self, row: Row, actions: list[TableAction]) -> tuple[str, list[str]]:
        actions.sort(key=lambda action: self.table.rule_number(action.rule))
        parts = list(dict.fromkeys(self.entry_part(row, action) for action in actions))
        first = actions[0]
        if first.verb is Verb.EXPAND and first.rule:
            return "that word" if actions[1:] else spell(first.rule.rhs), parts
        others = "".join(f",{action.state}" for action in actions[1:HEADING_LINES])
        if len(actions) > HEADING_LINES:
            others = "…"
        return action_text(self.table, first) + others, parts

    def notes(self) -> list[Note]:
        shared = [column for column in self.columns if not isinstance(column, str) and column[1:]]
        if not shared:
            return []
        words = listed(map(quoted, shared[0]), HEADING_LINES)
        text = f"Words of the same categories share a column, such as {words}."
        if isinstance(self.table, LrTable):
            text += " Each is shifted to a state of its own: s5,6 is s5 for one, s6 for the next."
        return [Note(text)]

    def exported(self) -> Table:
        """Each word has a column of its own, and rules go by their numbers."""
        return Table(*table_text(self.table))

    def exported_rules(self) -> Table:
        rules = self.table.grammar.rules
        return Table(("Number", "Rule"), [(self.table.rule_number(r), str(r)) for r in rules])


def _heading(column: Column) -> Html:
    if isinstance(column, str):
        return el("th", column)
    lines = [column_heading(word) for word in column]
    if len(lines) > HEADING_LINES:
        lines[HEADING_LINES - 1 :] = [f"{len(lines) - HEADING_LINES + 1:,} more"]
    return el("th", [el("div", line) for line in lines])
