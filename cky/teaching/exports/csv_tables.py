"""A table as a CSV file that is safe to open in a spreadsheet."""

import csv
import io
import re

from cky.scene.scene import Table

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")


def table_csv(table: Table) -> bytes:
    """The file begins with a byte-order mark, which Excel needs to read UTF-8."""
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    for row in (table.header, *table.rows):
        writer.writerow([_escape_formula(str(cell)) for cell in row])
    return file.getvalue().encode("utf-8-sig")


def _escape_formula(text: str) -> str:
    """An apostrophe makes a spreadsheet read the cell as text."""
    return "'" + text if _FORMULA_START.match(text) else text
