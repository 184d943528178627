"""A large tree as an indented list, drawn a page at a time."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from cky.scene.markup import Html, el
from cky.scene.panel import Drawings

ROWS_A_PAGE = 250
DEEPEST_INDENT = 40


def node_part(node: int) -> str:
    return f"o{node}"


class Outline:
    """The nodes are numbered from 0, each after its parent."""

    def __init__(
        self, drawings: Drawings, parents: Sequence[int | None], text: Callable[[int], object]
    ) -> None:
        self.text = text
        self.depths: list[int] = []
        for parent in parents:
            self.depths.append(0 if parent is None else self.depths[parent] + 1)
        self.page: dict[int, int] = {}  # node -> the drawing that has it
        order = _preorder(parents)
        for first in range(0, len(order), ROWS_A_PAGE):
            rows = order[first : first + ROWS_A_PAGE]
            page = drawings.add(partial(self._draw, rows, first), map(node_part, rows))
            self.page.update(dict.fromkeys(rows, page))

    def _draw(self, rows: list[int], rows_above: int) -> Html:
        least_depth = min(self.depths[node] for node in rows)
        lines = []
        if rows_above:
            lines.append(el("div.dim", f"… {rows_above:,} nodes above"))
        for node in rows:
            indent = min(self.depths[node] - least_depth, DEEPEST_INDENT)
            style = f"margin-left:{0.7 * indent:.1f}em"
            lines.append(el("div", self.text(node), part=node_part(node), later=True, style=style))
        return el("div.outline.lines.flow", lines)


def _preorder(parents: Sequence[int | None]) -> list[int]:
    children = defaultdict(list)
    for node, parent in enumerate(parents):
        children[parent].append(node)
    order = []
    stack = children[None][::-1]
    while stack:
        node = stack.pop()
        order.append(node)
        stack += reversed(children[node])
    return order
