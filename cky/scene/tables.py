"""A pandas DataFrame as a panel's HTML."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from cky.scene.markup import Html, el

if TYPE_CHECKING:  # pandas takes a third of a second to import, and most commands never need it
    from pandas import DataFrame


def grid(frame: "DataFrame", kind: str = "") -> Html:
    """A table with headed rows and columns. Cells and headings are `Html`, or are escaped.

    A frame that holds `Html` comes from `frame_of`, or has `dtype=object` throughout.
    """
    corner = el("td")
    head = el("tr", corner, [el("th", heading) for heading in frame.columns])
    body = [
        el("tr", el("th", heading), [el("td", cell) for cell in cells])
        for heading, cells in zip(frame.index, frame.to_numpy(dtype=object))
    ]
    return el(f"table.grid.{kind}", el("thead", head), el("tbody", body))


def frame_of(
    cells: Sequence[Sequence[object]], rows: Sequence[object], columns: Sequence[object]
) -> "DataFrame":
    """A frame that keeps its contents as they are. pandas would turn `Html` into plain text."""
    from pandas import DataFrame, Index

    return DataFrame(
        cells, index=Index(rows, dtype=object), columns=Index(columns, dtype=object), dtype=object
    )
