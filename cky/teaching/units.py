"""What a course says of its units, in about/units.toml. docs/teaching.md describes the file."""

import re
import tomllib
from pathlib import Path
from typing import NamedTuple

from cky.scene.markup import Html, el, join, running_text
from cky.support.files import Notify, read_file

UNITS_FILE = "about/units.toml"


class Unit(NamedTuple):
    teaches: str
    summary: tuple[str, ...] = ()
    further: str = ""  # on topics that no lesson covers


class Syllabus(NamedTuple):
    units: dict[str, Unit] = {}
    start: str = ""  # the lesson that opens when none is asked for


def unit_title(unit: str) -> str:
    """A unit's name without the number before it."""
    return re.sub(r"^\d+\.?\s+", "", unit)


def read_syllabus(folder: Path, notify: Notify) -> Syllabus:
    """A folder need not have the file. A faulty unit is reported and left out."""
    path = folder / UNITS_FILE
    if not path.is_file():
        return Syllabus()
    try:
        tables = tomllib.loads(read_file(path))
    except (ValueError, RecursionError) as error:
        notify(f"{UNITS_FILE}: this is not valid TOML: {error}.")
        return Syllabus()
    start = str(tables.pop("start", ""))
    units = {}
    for name, table in tables.items():
        match {"summary": [], "further": "", **table} if isinstance(table, dict) else None:
            case {"teaches": str(teaches), "summary": [*summary], "further": str(further)}:
                units[name] = Unit(teaches, tuple(map(str, summary)), further)
            case _:
                notify(f'{UNITS_FILE}: [{name}] needs teaches = "…", and any summary = ["…"].')
    return Syllabus(units, start)


def summary_html(unit: Unit) -> Html:
    """What ends a unit."""
    pieces = []
    if unit.summary:
        lines = [el("li", running_text(line)) for line in unit.summary]
        pieces.append(el("div.unit-summary", el("b", "The unit in short"), el("ul", lines)))
    if unit.further:
        further = el("p", running_text(unit.further))
        pieces.append(el("details", el("summary", "Beyond this unit"), further))
    return join(pieces)
