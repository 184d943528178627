"""From a phrase-structure tree to dependencies, by head rules."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from nltk import Tree

from cky.dependency.conll import write_conllu, write_five_columns
from cky.dependency.from_tree import HeadedNode, find_heads, to_dependencies
from cky.dependency.head_reasons import head_reason
from cky.dependency.tree import ROOT, DependencyTree
from cky.scene.arc_drawing import arc_parts, draw_arcs, draw_as_tree
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, draw_trees, part
from cky.scene.view import Inputs, View
from cky.support.trees import Path, is_tag
from cky.support.wording import listed
from cky.treebank.heads import HeadStyle
from cky.views.dependencies.fields import DEPENDENCIES, NUMBER, TOPIC
from cky.views.dependencies.head_rules import DECIDING_RULE, INTRODUCTION, draw_head_rules
from cky.views.dependencies.wording import arc_name, quoted_word
from cky.views.treebanks.fields import TREE, plain_tree

HEADS = Setting(
    "heads",
    "Head rules",
    HeadStyle.CONTENT,
    {HeadStyle.CONTENT: "Content heads", HeadStyle.FUNCTION: "Function heads"},
)


def build(inputs: Inputs) -> Scene:
    tree = plain_tree(inputs)
    result = to_dependencies(tree, inputs[HEADS])
    drawings = Drawings()
    steps = list(_steps(tree, inputs[HEADS], result, drawings))
    arcs = draw_arcs(result.words, result.arcs, result.tags, later=True)
    parse_it = Action(
        "Parse it by transitions",
        "transitions",
        inputs={DEPENDENCIES.name: write_five_columns(result)},
        settings={NUMBER.name: 1},
    )
    return Scene(
        "Phrases to dependencies",
        [
            Panel("tree", "Tree", share=1.1),
            Panel("arcs", "Arcs, from head to dependent", arcs),
            Panel("rules", "Head rules", INTRODUCTION, Place.SIDE, fit=False),
        ],
        steps,
        drawings,
        legend={Role.CURRENT: "phrase", Role.LEFT: "head child", Role.NEW: "new arc"},
        actions=[parse_it],
        files={"tree.conllu": partial(write_conllu, result)},
    )


def _steps(
    tree: Tree, style: HeadStyle, result: DependencyTree, drawings: Drawings
) -> Iterator[Step]:
    nodes = find_heads(tree, style)
    yield Step(
        "One child of each phrase is its head, and hands its word up. Head rules say which.",
        draw={"tree": drawings.add(partial(draw_tree, tree))},
    )
    phrases = [node for node in nodes if not is_tag(tree[node.path])]
    for done, phrase in enumerate(phrases, 1):
        phrase_part = part(phrase.path)
        child_part = part((*phrase.path, phrase.head_child))
        new_arcs = arc_parts(phrase.arcs)
        draw = partial(_draw_lexicalized, tree, phrases[:done], result)
        node = tree[phrase.path]
        rules = drawings.add(partial(draw_head_rules, head_reason(node, style)), [DECIDING_RULE])
        yield Step(
            _phrase_caption(tree, phrase, result),
            Marks(current=[phrase_part], left=[child_part], new=new_arcs, lit=[DECIDING_RULE]),
            show=new_arcs,
            draw={"tree": drawings.add(draw, parts=[phrase_part, child_part]), "rules": rules},
            titles={"rules": f"Head rules for {node.label()}"},
        )
    yield Step(
        "Drop the categories. What is left is chains of the same word, with other words branching"
        " off.",
        draw={"tree": drawings.add(partial(_draw_without_categories, tree, nodes, result))},
    )
    root_arcs = arc_parts(result.arcs_from(ROOT))
    yield Step(
        "Collapse each chain of duplicates. Every word now has one head: the dependency tree, which"
        " the arcs show in word order.",
        Marks(new=root_arcs),
        show=root_arcs,
        draw={"tree": drawings.add(partial(draw_as_tree, result))},
    )


def _phrase_caption(tree: Tree, phrase: HeadedNode, result: DependencyTree) -> str:
    node = tree[phrase.path]
    child = node[phrase.head_child]
    child_name = "own word" if isinstance(child, str) else child.label()
    caption = (
        f"Mark heads: {tint(Role.CURRENT, node.label())} takes"
        f" {quoted_word(result, phrase.head_word)} from its {tint(Role.LEFT, child_name)}."
    )
    if phrase.arcs:
        arcs = listed(arc_name(result, arc) for arc in phrase.arcs)
        others = "child's head depends" if len(phrase.arcs) == 1 else "children's heads depend"
        caption += f" The other {others} on it: {tint(Role.NEW, arcs)}."
    return caption


def _head_words(nodes: Sequence[HeadedNode], result: DependencyTree) -> Mapping[Path, str]:
    return {node.path: result.word(node.head_word) for node in nodes}


def _draw_lexicalized(tree: Tree, nodes: Sequence[HeadedNode], result: DependencyTree) -> Html:
    """The tree with head words beside the categories of these nodes: VP~saw."""
    head_words = _head_words(nodes, result)

    def relabel(node: Tree | str, path: Path) -> Tree | str:
        if isinstance(node, str):
            return node
        children = [relabel(child, (*path, k)) for k, child in enumerate(node)]
        if path in head_words:
            return Tree(f"{node.label()}~{head_words[path]}", children)
        return Tree(node.label(), children)

    return draw_tree(relabel(tree, ()))


def _draw_without_categories(
    tree: Tree, nodes: Sequence[HeadedNode], result: DependencyTree
) -> Html:
    """The tree with each node's head word in place of its category."""
    head_words = _head_words(nodes, result)

    def relabel(node: Tree | str, path: Path) -> Tree:
        if isinstance(node, str):
            return Tree(node, [])
        if is_tag(node):
            return Tree(head_words[path], [])
        children = [relabel(child, (*path, k)) for k, child in enumerate(node)]
        return Tree(head_words[path], children)

    return draw_trees([relabel(tree, ())], open_ends=True)


VIEW = View(
    "heads",
    TOPIC,
    "From phrases",
    "Mark each phrase's head, drop the categories, collapse the duplicates, and a dependency tree"
    " is left.",
    build,
    (TREE,),
    (HEADS,),
)
