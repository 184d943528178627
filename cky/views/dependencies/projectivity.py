"""Whether a tree is projective, and the path between two of its words."""

from collections.abc import Sequence
from functools import partial

from cky import limits
from cky.dependency.conll import write_conllu
from cky.dependency.tree import (
    Arc,
    BrokenSubtree,
    DependencyTree,
    broken_subtrees,
    crossings,
    path_between,
)
from cky.scene.arc_drawing import arc_parts, draw_arcs, draw_as_tree, word_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, tint
from cky.scene.panel import Panel
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.support.wording import counted, listed
from cky.views.dependencies.fields import DEPENDENCIES, NUMBER, TOPIC, gold_tree
from cky.views.dependencies.wording import arc_name, quoted_word

STEPPED_CROSSINGS = 20  # pairs of crossing arcs that get a step of their own

PATH_FROM = Setting("path_from", "Path from word", 1, bounds=(1, limits.PARSED_WORDS))
PATH_TO = Setting("path_to", "Path to word", 4, bounds=(1, limits.PARSED_WORDS))
OPENING = (
    "A tree is projective if no two arcs cross. Each word's subtree is then an unbroken stretch of"
    " the sentence. Is this one?"
)
LEGEND = {
    Role.CURRENT: "word",
    Role.LEFT: "up",
    Role.RIGHT: "down",
    Role.REJECTED: "crossing or gap",
}


def build(inputs: Inputs) -> Scene:
    tree = gold_tree(inputs)
    pairs = crossings(tree.arcs)
    findings = [_crossing_step(tree, *pair) for pair in pairs[:STEPPED_CROSSINGS]]
    if pairs:
        findings += [_gap_step(tree, subtree) for subtree in broken_subtrees(tree)]
    first, *others = [*findings, _path_step(tree, inputs[PATH_FROM], inputs[PATH_TO])]
    steps = [Step(OPENING), first._replace(caption=f"{_verdict(pairs)} {first.caption}"), *others]
    panels = [
        Panel("arcs", "Arcs, from head to dependent", draw_arcs(tree.words, tree.arcs, tree.tags)),
        Panel("tree", "As a tree", el("div", draw_as_tree(tree))),
    ]
    return Scene(
        "Projectivity and paths",
        panels,
        steps,
        summary="not projective" if pairs else "projective",
        legend=LEGEND,
        stacked=True,
        files={"tree.conllu": partial(write_conllu, tree)},
    )


def _verdict(pairs: Sequence[tuple[Arc, Arc]]) -> str:
    if not pairs:
        return "No arcs cross, so the tree is projective."
    verdict = f"The tree is not projective: it has {counted(len(pairs), 'pair')} of crossing arcs."
    if len(pairs) > STEPPED_CROSSINGS:
        verdict += f" Only the first {STEPPED_CROSSINGS} get a step of their own."
    return verdict


def _crossing_step(tree: DependencyTree, first: Arc, second: Arc) -> Step:
    return Step(
        f"{tint(Role.REJECTED, arc_name(tree, first))} crosses"
        f" {tint(Role.REJECTED, arc_name(tree, second))}.",
        Marks(rejected=arc_parts([first, second])),
    )


def _gap_step(tree: DependencyTree, subtree: BrokenSubtree) -> Step:
    head = quoted_word(tree, subtree.head)
    gaps = listed(quoted_word(tree, gap) for gap in subtree.gaps)
    return Step(
        f"The subtree of {tint(Role.CURRENT, head)} is broken by {tint(Role.REJECTED, gaps)}.",
        Marks(current=word_parts(subtree.words), rejected=word_parts(subtree.gaps)),
    )


def _path_step(tree: DependencyTree, start: int, end: int) -> Step:
    last = len(tree.words)
    warning = ""
    if max(start, end) > last:
        warning = f"There is no word {max(start, end)}, so the last word stands in. "
    start = min(start, last)
    end = min(end, last)
    up, down = path_between(tree, start, end)
    hops = [f"←{arc.label}– {tree.word(arc.head)}" for arc in up]
    hops += [f"–{arc.label}→ {tree.word(arc.dependent)}" for arc in down]
    if hops:
        path = (
            f"The path from word {start} to word {end} goes {tint(Role.LEFT, f'up {len(up)}')} and"
            f" {tint(Role.RIGHT, f'down {len(down)}')}: {tree.word(start)} {' '.join(hops)}"
        )
    else:
        path = f"Both ends are {quoted_word(tree, start)}, so the path has no arcs."
    marks = Marks(current=word_parts([start, end]), left=arc_parts(up), right=arc_parts(down))
    return Step(warning + path, marks)


VIEW = View(
    "projectivity",
    TOPIC,
    "Projectivity and paths",
    "A tree is projective if its arcs can be drawn above the words without crossing.",
    build,
    (DEPENDENCIES,),
    (PATH_FROM, PATH_TO, NUMBER),
)
