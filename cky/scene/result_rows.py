"""Rows of a table that are named from the start, and whose results a step fills in."""

from collections.abc import Iterable

from cky.scene.markup import Html, el, row


def result_row(name: str, results: Iterable[str], part: str) -> Html:
    """A step marks the row by `part`, and fills it in by showing `results_part(part)`."""
    cells = [el("span", result, part=results_part(part), later=True) for result in results]
    return row([name, *cells], part)


def results_part(part: str) -> str:
    return f"{part}-results"
