"""A state of a search parser, as a drawing and as a row of a table."""

from nltk import Tree

from cky.parsers.search.space import S, SearchSpace
from cky.scene.markup import Html, el
from cky.scene.tree_drawing import draw_trees
from cky.support.trees import Path, leaves, nodes, with_leaves


def draw_state(space: SearchSpace[S], state: S, with_remaining_words: bool = False) -> Html:
    """The partial tree with its subgoals, or the stack as a row of subtrees."""
    trees = state_trees(space, state, with_remaining_words)
    if not trees:
        return el("p.dim", "The stack is empty.")
    if space.is_top_down:
        [tree] = trees
        assert isinstance(tree, Tree)
        return draw_partial_tree(tree, state.position)
    return draw_trees(trees)


def state_trees(space: SearchSpace[S], state: S, with_remaining_words: bool) -> list[Tree | str]:
    """What has been built, over the words as they were typed."""
    trees = space.trees(state)
    if space.is_top_down:
        [tree] = trees
        words = [word for word in leaves(tree) if word]
        words[: state.position] = space.tokens[: state.position]
        return [with_leaves(tree, words)]
    if with_remaining_words:
        trees += space.remaining_words(state)
    return list(with_leaves(Tree("", trees), space.tokens)) if trees else []


def draw_partial_tree(tree: Tree, matched: int) -> Html:
    """The first subgoal is marked, and the others are faint."""
    frontier = [path for path, node in nodes(tree) if _is_word_or_unexpanded(node)]
    subgoals = frontier[matched:]
    classes = dict.fromkeys(subgoals, "faint")
    if subgoals:
        classes[subgoals[0]] = "m-current"

    def class_of(path: Path, node: Tree | str) -> str:
        return classes.get(path, "")

    return draw_trees([tree], class_of, open_ends=True)


def _is_word_or_unexpanded(node: Tree | str) -> bool:
    if isinstance(node, str):
        return node != ""  # the leaf of an empty rule is not a word
    return len(node) == 0


def log_columns(space: SearchSpace[S]) -> tuple[str, ...]:
    return "Step", "Op.", "Subgoals" if space.is_top_down else "Stack", "Input"


def state_row(space: SearchSpace[S], state: S) -> tuple[str, str]:
    """The last two columns of the log."""
    return " ".join(map(str, state.symbols)), " ".join(space.remaining_words(state))
