"""A state of Earley's parser as a tree: what it has found, and faintly what it still expects."""

from collections.abc import Sequence

from nltk import Tree

from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import DottedRule, StateSets, dotted_rule
from cky.scene.markup import Html
from cky.scene.tree_drawing import draw_trees
from cky.support.trees import Path, fold
from cky.support.wording import quoted

Row = list[Tree | str]


def draw_expected(category: str) -> Html:
    return draw_trees([Tree(category, [])], open_ends=True)


def draw_state_tree(chart: StateSets, tokens: Sequence[str], state: Item) -> Html:
    rule, dot = dotted_rule(state)
    names = [quoted(symbol) if is_word(symbol) else str(symbol) for symbol in rule.rhs[dot:]]
    children = [*_found(chart, tokens, state), *(Tree(name, []) for name in names)]

    def class_of(path: Path, node: Tree | str) -> str:
        return "faint" if isinstance(node, Tree) and len(node) == 0 else ""

    return draw_trees([Tree(rule.lhs, children or [""])], class_of, open_ends=True)


def _found(chart: StateSets, tokens: Sequence[str], state: Item) -> Row:
    """The trees before the dot. Each item's first backpointer is followed, so there is no cycle."""

    def parts(item: Item) -> Sequence[Item]:
        if is_word(item.label):
            return ()
        if item.start == item.end and not isinstance(item.label, DottedRule):
            return ()  # it stands straight over an ε, as its tree can be of any size
        return chart.graph[item][0].parts

    def row_of(item: Item, rows: list[Row]) -> Row:
        if is_word(item.label):
            return [tokens[item.start]]
        row = [tree for each in rows for tree in each]
        return row if isinstance(item.label, DottedRule) else [Tree(item.label, row or [""])]

    return fold(state, parts, row_of)
