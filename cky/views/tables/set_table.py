"""Nullable, FIRST and FOLLOW as a table with a row for each category."""

from collections.abc import Callable

from cky.parsers.tables.first_follow import SetName, Sets
from cky.scene.markup import Html, el, table
from cky.scene.scene import Table
from cky.views.tables.wording import shortened, spaced

SET_CHARACTERS = 20  # of a finished set; the export has all of it
HEADER = ("Category", "Nullable", "FIRST", "FOLLOW")


class SetTable:
    def __init__(self, sets: Sets) -> None:
        self.sets = sets
        self._numbers = {A: number for number, A in enumerate(sets.first)}

    def part(self, set_name: SetName, category: str) -> str:
        return f"{set_name}{self._numbers[category]}"

    def html(self, content: Callable[[SetName, str], object]) -> Html:
        """`content` gives what stands in each cell."""

        def cell(name: SetName, A: str) -> Html:
            return el("div.cell.members", content(name, A), part=self.part(name, A))

        rows = [[A, *(cell(name, A) for name in SetName)] for A in self._numbers]
        return table(("", *HEADER[1:]), rows, ".sets")

    def finished_html(self) -> Html:
        return self.html(self._finished)

    def _finished(self, set_name: SetName, A: str) -> str:
        sets = self.sets
        if set_name is SetName.NULLABLE:
            return "yes" if A in sets.nullable else "no"
        members = sets.first[A] if set_name is SetName.FIRST else sets.follow[A]
        return shortened(sets.in_order(members), SET_CHARACTERS)

    def exported(self) -> Table:
        sets = self.sets
        rows = []
        for A in self._numbers:
            both = [sets.in_order(sets.first[A]), sets.in_order(sets.follow[A])]
            rows.append([A, self._finished(SetName.NULLABLE, A), *map(spaced, both)])
        return Table(HEADER, rows)
