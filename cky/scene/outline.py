"""A large tree as an indented list, drawn a page at a time."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from cky.scene.markup import Html, el
from cky.scene.panel import Drawings

PAGE_ROWS, MOST_INDENT = 250, 40


def node_part(node: int) -> str:
    return f"o{node}"


class Outline:
    def __init__(
        self, drawings: Drawings, parents: Sequence[int | None], text: Callable[[int], Any]
    ) -> None:
        """Each node comes after its parent in `parents`."""
        self.text = text
        self.depths: list[int] = []
        children = defaultdict(list)
        for node, parent in enumerate(parents):
            children[parent].append(node)
            self.depths.append(0 if parent is None else self.depths[parent] + 1)
        order, stack = [], children[None][::-1]
        while stack:
            order.append(node := stack.pop())
            stack += children[node][::-1]
        self.page: dict[int, int] = {}  # node -> the drawing that has it
        for first in range(0, len(order), PAGE_ROWS):
            rows = order[first : first + PAGE_ROWS]
            page = drawings.add(partial(self._draw, rows, first), map(node_part, rows))
            self.page.update(dict.fromkeys(rows, page))

    def _draw(self, rows: list[int], first: int) -> Html:
        least = min(self.depths[node] for node in rows)
        lines = [
            el(
                "div",
                self.text(n),
                part=node_part(n),
                later=True,
                style=f"margin-left:{0.7 * min(self.depths[n] - least, MOST_INDENT):.1f}em",
            )
            for n in rows
        ]
        return el(
            "div.outline.lines.flow",
            el("div.dim", f"… {first:,} nodes above") if first else "",
            lines,
        )
