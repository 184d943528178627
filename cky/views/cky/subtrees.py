"""The drawings beside the chart: the subtree that a step builds, or fails to build.

A step only names its drawing. Nothing is looked up in the forest until the drawing is shown.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial

from nltk import Tree

from cky.errors import LimitError
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.forest import Forest
from cky.scene.marks import Role
from cky.scene.markup import Html, el
from cky.scene.panel import Drawings
from cky.scene.tree_drawing import draw_tree, draw_trees
from cky.support.trees import Path, with_leaves
from cky.views.cky.run import CkyRun

Draw = dict[str, int]  # a step's `draw`
SIDES = (Role.LEFT, Role.RIGHT)
_PREFIX = "s"  # keeps these nodes apart from those of the finished tree


class Subtrees:
    """Each method gives a step's `draw`."""

    def __init__(self, run: CkyRun, drawings: Drawings) -> None:
        self.run = run
        self.drawings = drawings

    def goal(self, role: Role = Role.CURRENT) -> Draw:
        """The start symbol over the bare words."""
        return self._lazily(
            _draw_goal, str(self.run.chart.root.label), self.run.layout.tokens, role
        )

    def built(self, edge: Edge, role: Role) -> Draw:
        """A rule over the best trees of its parts, with its root in this role."""
        return self._lazily(self._draw_built, edge, role)

    def kept(self, item: Item, number: int) -> Draw:
        """Where every derivation is kept, the item's derivation of this number."""
        return self._lazily(self._draw_kept, item, number)

    def apart(self, left: Item, right: Item) -> Draw:
        """Two parts with no parent."""
        return self._lazily(self._draw_apart, left, right)

    def first_entries(self, i: int, k: int, j: int) -> Draw:
        """The first entry on each side of a split, with no parent."""
        return self._lazily(self._draw_first_entries, i, k, j)

    def alone(self, item: Item, role: Role) -> Draw:
        """One item's best tree, or a word."""
        return self._lazily(self._draw_alone, item, role)

    def _lazily(self, draw: Callable[..., Html], *arguments: object) -> Draw:
        return {"tree": self.drawings.add(partial(_if_small, draw, arguments))}

    def _draw_built(self, edge: Edge, role: Role) -> Html:
        return _draw_rule(edge, [self._tree(self.run.forest, part) for part in edge.parts], role)

    def _draw_kept(self, item: Item, number: int) -> Html:
        forest = self.run.kept_forest
        derivation = forest.derivation(item, number)
        assert derivation
        parts = zip(derivation.edge.parts, derivation.ranks)
        children = [self._tree(forest, part, rank) for part, rank in parts]
        return _draw_rule(derivation.edge, children, Role.NEW)

    def _draw_apart(self, left: Item, right: Item) -> Html:
        halves = [self._draw_alone(item, role) for item, role in zip((left, right), SIDES)]
        return el("div.apart", halves)

    def _draw_first_entries(self, i: int, k: int, j: int) -> Html:
        left = next(iter(self.run.chart.cell(i, k)), None)
        right = next(iter(self.run.chart.cell(k, j)), None)
        return self._draw_apart(Item(i, k, left), Item(k, j, right))

    def _draw_alone(self, item: Item, role: Role) -> Html:
        """An item whose label is None is only its words."""
        row: Sequence[Tree | str] = self.run.layout.tokens[item.start : item.end]
        if item.label is not None:
            row = [self._tree(self.run.forest, item)]
        return draw_trees(row, lambda path, node: "" if path else f"m-{role}", _PREFIX + role)

    def _tree(self, forest: Forest, item: Item, rank: int = 0) -> Tree | str:
        tokens = self.run.layout.tokens[item.start : item.end]
        if is_word(item.label):
            return tokens[0]
        return with_leaves(forest.tree(item, rank), tokens)


@lru_cache(maxsize=32)  # an edit of the grammar leaves it as it is
def _draw_goal(start: str, tokens: tuple[str, ...], role: Role) -> Html:
    tree = Tree(start, tokens)
    return draw_tree(tree, lambda path, node: "unjoined" if path else f"m-{role}", _PREFIX)


def _draw_rule(edge: Edge, children: list[Tree | str], role: Role) -> Html:
    roles: dict[Path, Role] = {(): role, (0,): Role.LEFT, (1,): Role.RIGHT}
    tree = Tree(str(edge.rule.lhs), children)
    return draw_tree(tree, lambda path, node: f"m-{roles[path]}" if path in roles else "", _PREFIX)


def _if_small(draw: Callable[..., Html], arguments: Sequence[object]) -> Html:
    """A subtree that is too large to draw does not stop the chart."""
    try:
        return draw(*arguments)
    except LimitError as error:
        return el("p.dim", error)
