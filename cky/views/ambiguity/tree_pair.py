"""Two trees side by side, with their differences marked."""

from nltk import Tree

from cky.parsers.parse_trees import unmatched_nodes
from cky.scene.marks import Role
from cky.scene.markup import Html, figure, side_by_side
from cky.scene.tree_drawing import draw_tree
from cky.support.trees import Path


def draw_tree_pair(left: Tree, right: Tree, titles: tuple[str, str]) -> Html:
    """Each tree has the brackets marked that the other lacks."""
    left_title, right_title = titles
    return side_by_side(
        figure(_draw_differences(left, right, Role.LEFT), left_title),
        figure(_draw_differences(right, left, Role.RIGHT), right_title),
    )


def _draw_differences(tree: Tree, other: Tree, role: Role) -> Html:
    differences = unmatched_nodes(tree, other)

    def css_class(path: Path, node: Tree | str) -> str:
        return f"m-{role}" if path in differences else ""

    return draw_tree(tree, css_class, role.value)
