"""A chart as a pandas table, by start and end. The page, the API and the exports all use it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame

NO_CELL = ""  # what stands below the diagonal, where there is no span


def chart_frame(n: int, content: Callable[[int, int], object]) -> "DataFrame":
    """The table for n words, in which `frame.loc[i, j]` is `content(i, j)`."""
    import pandas  # slow to import, and parsing does without it

    starts = pandas.RangeIndex(n, name="start")
    ends = pandas.RangeIndex(1, n + 1, name="end")
    cells = [[content(i, j) if i < j else NO_CELL for j in ends] for i in starts]
    return pandas.DataFrame(cells, starts, ends, dtype=object)


def by_length(frame: "DataFrame") -> "DataFrame":
    """The same cells by length and start, longest first: each diagonal becomes a row."""
    import pandas

    cells = frame.to_numpy()
    lengths = pandas.RangeIndex(len(frame), 0, -1, name="length")
    rows = []
    for length in lengths:
        padding = [NO_CELL] * (length - 1)
        rows.append([*cells.diagonal(length - 1), *padding])
    return pandas.DataFrame(rows, lengths, frame.index, dtype=object)
