"""Read what a student types into a cell of the chart."""

import re
from collections.abc import Collection

from cky.support.numbers import read_number

_EMPTY_CELL = ("", "-", "–", "x", "∅", "{}", "ø", "none", "empty", "nothing")
_SPACED_OPERATOR = re.compile(r"(?<=\d)\s*([x×*·/])\s*(?=\d)")  # as in 9.1 × 10^-4
_SEPARATOR = re.compile(r"[\s;:={}]+|,(?!\d)|(?<!\d),")  # a comma between digits is a decimal one


def read_entries(text: str, categories: Collection[str]) -> dict[str, str]:
    """Each label with the number typed after it, or "". The text is like "NP 0.5, s: .2"."""
    if text.strip().lower() in _EMPTY_CELL and text.strip() not in categories:
        return {}
    category_by_folded_name = {category.casefold(): category for category in categories}
    entries: dict[str, str] = {}
    for token in _SEPARATOR.split(_SPACED_OPERATOR.sub(r"\1", text)):
        if token not in categories:
            token = token.strip("()[]")
        if not token:
            continue
        if token in categories:
            entries[token] = ""
        elif entries and read_number(token) is not None:
            last_label = next(reversed(entries))
            entries[last_label] = token
        else:
            entries[category_by_folded_name.get(token.casefold(), token)] = ""
    return entries
