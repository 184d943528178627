"""From a phrase-structure tree to dependencies; projectivity; the path between two words."""

from nltk import Tree

from cky import limits
from cky.dependency import tree as reading
from cky.dependency.conll import read_conllu, write_conllu
from cky.dependency.from_tree import find_heads, to_dependencies
from cky.dependency.tree import Arc, DependencyTree
from cky.errors import CkyError
from cky.scene import scene as typed
from cky.scene.arc_drawing import arc_part, draw_arcs, draw_as_tree
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, tint
from cky.scene.scene import Action
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree, draw_trees, part
from cky.scene.view import Field, Inputs, View
from cky.support.trees import Path, is_tag
from cky.support.wording import counted, listed, quoted
from cky.views.treebanks.fields import TREE, plain_tree

HEADS = Setting(
    "heads", "Heads", "content", {"content": "Content heads", "function": "Function heads"}
)
NUMBER = Setting("number", "Sentence", 1, bounds=(1, 1_000_000), advanced=True)
FROM = Setting("path_from", "Path from word", 1, bounds=(1, limits.PARSED_WORDS))
TO = Setting("path_to", "to word", 4, bounds=(1, limits.PARSED_WORDS))
DEPENDENCIES = Field(
    "dependencies",
    "Number, word, tag, head, label; or CoNLL-U",
    "1 I PRP 2 subj\n2 booked VBD 0 root\n3 a DT 4 det\n4 flight NN 2 dobj\n5 from-LA PP 4 pmod",
    upload=limits.CORPUS_BYTES,
)


def gold_tree(inputs: Inputs) -> DependencyTree:
    blocks = inputs.read(DEPENDENCIES, read_conllu)
    if inputs["number"] > len(blocks):
        raise CkyError(
            f"There is no sentence {inputs['number']}: the text has {len(blocks):,}. Choose another"
            " under “More”."
        )
    tree = blocks[inputs["number"] - 1].tree
    if len(roots := [quoted(tree.word(arc.dependent)) for arc in tree.arcs if not arc.head]) > 1:
        raise CkyError(
            f"A tree has one root, but {listed(roots)} have head 0. Give all but one a head."
        )
    return tree


def arc_name(tree: DependencyTree, arc: Arc) -> str:
    return f"{tree.word(arc.head)} → {tree.word(arc.dependent)}"


def _relabelled(tree: Tree, heads: dict[Path, str], categories: bool, path: Path = ()) -> Tree:
    """The tree with head words beside its categories, or in place of them and of the words."""
    label = (
        tree.label()
        if path not in heads
        else f"{tree.label()}~{heads[path]}"
        if categories
        else heads[path]
    )
    children = [
        (
            (c if categories else Tree(c, []))
            if isinstance(c, str)
            else _relabelled(c, heads, categories, (*path, k))
        )
        for k, c in enumerate(tree)
    ]
    return Tree(label, [] if is_tag(tree) and not categories else children)


def conversion(inputs: Inputs) -> typed.Scene:
    tree, style = plain_tree(inputs), inputs["heads"]
    result, scene = (
        to_dependencies(tree, style),
        Scene(
            "Phrases to dependencies",
            legend={"current": "phrase", "left": "head child", "new": "new arc"},
        ),
    )
    found = list(find_heads(tree, style))
    words = {node.path: result.word(node.word) for node in found}
    scene.step(
        "One child of each phrase is its head, and hands its word up. Head rules say which.",
        draw={"tree": scene.drawing(draw_tree, tree)},
    )
    marked: dict[Path, str] = {}
    for path, child, _, arcs in (node for node in found if not is_tag(tree[node.path])):
        marked = {**marked, path: words[path]}
        head = tree[path][child]
        text = (
            f"Mark heads: {tint(Role.CURRENT, tree[path].label())} takes {quoted(words[path])} from"
            f" its {tint(Role.LEFT, head if isinstance(head, str) else head.label())}."
        )
        text += (
            " The other children's heads depend on it:"
            f" {tint(Role.NEW, listed(arc_name(result, arc) for arc in arcs))}." * bool(arcs)
        )
        names = [arc_part(arc) for arc in arcs]
        scene.step(
            text,
            current=[part(path)],
            left=[part((*path, child))],
            show=names,
            new=names,
            draw={"tree": scene.drawing(draw_tree, _relabelled(tree, marked, True))},
        )

    def bare() -> Html:
        return draw_trees([_relabelled(tree, words, False)], open_ends=True)

    scene.step(
        "Drop the categories. What is left is chains of the same word, with other words branching"
        " off.",
        draw={"tree": scene.drawing(bare)},
    )
    root = [arc_part(arc) for arc in result.arcs if not arc.head]
    scene.step(
        "Collapse each chain of duplicates. Every word now has one head: the dependency tree, which"
        " the arcs show in word order.",
        show=root,
        new=root,
        draw={"tree": scene.drawing(draw_as_tree, result)},
    )
    scene.panel("tree", "Tree", share=1.1)
    scene.panel(
        "arcs",
        "Arcs, from head to dependent",
        draw_arcs(result.words, result.arcs, result.tags, later=True),
    )
    short = "\n".join(
        f"{arc.dependent} {word} {tag} {arc.head} {arc.label}"
        for word, tag, arc in zip(result.words, result.tags, result.arcs)
    )
    scene.actions.append(
        Action("Parse it by transitions", "transitions", {DEPENDENCIES.name: short}, {"number": 1})
    )
    scene.files["tree.conllu"] = lambda: write_conllu(result)
    return scene.finish()


def _path_step(scene: Scene, tree: DependencyTree, start: int, end: int) -> None:
    up, down = reading.path(tree, start, end)
    hops = [f"←{arc.label}– {tree.word(arc.head)}" for arc in up] + [
        f"–{arc.label}→ {tree.word(arc.dependent)}" for arc in down
    ]
    text = (
        f"The path from word {start} to word {end} goes {tint(Role.LEFT, f'up {len(up)}')} and"
        f" {tint(Role.RIGHT, f'down {len(down)}')}: {tree.word(start)} {' '.join(hops)}"
    )
    scene.step(
        text, current=[f"d{start}", f"d{end}"], left=map(arc_part, up), right=map(arc_part, down)
    )


def projectivity(inputs: Inputs) -> typed.Scene:
    tree = gold_tree(inputs)
    crossing, n = reading.crossings(tree.arcs), len(tree.words)
    scene = Scene(
        "Projectivity and paths",
        "not projective" if crossing else "projective",
        legend={"current": "word", "rejected": "crossing or gap"},
    )
    text = (
        f"{tint(Role.REJECTED, counted(len(crossing), 'pair'))} of arcs"
        f" cross{'es' * (len(crossing) == 1)}, so the tree is not projective."
        if crossing
        else (
            "No arcs cross, so the tree is projective: each word's subtree is an unbroken stretch"
            " of the sentence."
        )
    )
    scene.step(text, rejected=[arc_part(arc) for pair in crossing for arc in pair])
    for first, second in crossing[:20]:
        scene.step(
            f"{tint(Role.REJECTED, arc_name(tree, first))} crosses"
            f" {tint(Role.REJECTED, arc_name(tree, second))}.",
            rejected=[arc_part(first), arc_part(second)],
        )
    for word in range(1, n + 1) if crossing else ():
        own = reading.subtree(tree, word)
        if gap := [k for k in range(own[0], own[-1]) if k not in own]:
            text = (
                f"The subtree of {tint(Role.CURRENT, quoted(tree.word(word)))} is broken by"
                f" {tint(Role.REJECTED, quoted(' '.join(map(tree.word, gap))))}."
            )
            scene.step(text, current=[f"d{k}" for k in own], rejected=[f"d{k}" for k in gap])
    _path_step(scene, tree, min(inputs["path_from"], n), min(inputs["path_to"], n))
    scene.panel("arcs", "Arcs, from head to dependent", draw_arcs(tree.words, tree.arcs, tree.tags))
    scene.panel("tree", "As a tree", el("div", draw_as_tree(tree)), "side")
    scene.files["tree.conllu"] = lambda: write_conllu(tree)
    return scene.finish()


CONVERSION = View(
    "heads",
    "Dependencies",
    "From phrases",
    "Mark each phrase's head, drop the categories, collapse the duplicates, and a dependency tree"
    " is left.",
    conversion,
    (TREE,),
    (HEADS,),
)
PROJECTIVITY = View(
    "projectivity",
    "Dependencies",
    "Projectivity and paths",
    "A tree is projective if its arcs can be drawn above the words without crossing.",
    projectivity,
    (DEPENDENCIES,),
    (FROM, TO, NUMBER),
)
