"""The steps after the chart is full: whether it holds a parse, and which."""

from functools import partial
from typing import NamedTuple

from nltk import Tree

from cky.scene.chart_table import cell_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import paragraphs, tint
from cky.scene.panel import Drawings
from cky.scene.scene import Note
from cky.scene.step import Step
from cky.support.trees import with_leaves
from cky.support.wording import counted
from cky.views.cky.backpointers import backpointer_steps, winning_arrows
from cky.views.cky.entries import Entries
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import CELL_LEVEL, Mode, Operation
from cky.views.cky.subtrees import Subtrees
from cky.views.verdict import counted_parses, main_reasons, no_parse_reasons
from cky.weights.semirings import RECOGNISE


class Conclusion(NamedTuple):
    steps: list[Step]
    notes: list[Note]
    trees: dict[str, Tree]


def conclude(run: CkyRun, entries: Entries, subtrees: Subtrees) -> Conclusion:
    drawings = subtrees.drawings
    steps = _keep_best_steps(run, entries, subtrees)
    if run.accepted:
        tree = with_leaves(run.forest.tree(run.chart.root), run.layout.tokens)
        steps.append(_accept_step(run, entries, subtrees))
        steps += backpointer_steps(run, entries, tree, drawings)
        steps.append(_end_step(run, entries))
        return Conclusion(steps, [], {"tree": tree})
    if run.outcome.accepted:
        reasons = ["Every parse needs an entry that the beam dropped."]
        notes = []
    else:
        reasons = no_parse_reasons(run.outcome)
        notes = [Note(text, "warning") for text in main_reasons(run.outcome, reasons)]
    steps.append(_reject_step(run, reasons, drawings))
    return Conclusion(steps, notes, {})


def _keep_best_steps(run: CkyRun, entries: Entries, subtrees: Subtrees) -> list[Step]:
    """Where every derivation was kept and has a weight, a step that strikes all but the best."""
    losers = [part for item in entries.by_item for part in entries.ranked_parts(item)[1:]]
    if not losers or not run.weighted:
        return []
    count = tint(Role.REJECTED, counted(len(losers), "entry", "entries"))
    step = Step(
        "Whatever an entry builds, the best entry of the same category and cell builds too,"
        f" and no worse. So {count} can go: one for each category is enough.",
        Marks(rejected=losers),
        strike=losers,
        draw=subtrees.goal(),
        level=CELL_LEVEL,
        record={"op": Operation.KEEP_BEST.value},
    )
    return [step]


def _reject_step(run: CkyRun, reasons: list[str], drawings: Drawings) -> Step:
    _, n, start = run.chart.root
    missing = tint(Role.REJECTED, f"no {start}")
    return Step(
        f"{run.layout.span(0, n)} has {missing}, so the chart holds no parse. {reasons[0]}",
        Marks(current=cell_parts(0, n)),
        titles={"tree": "Why no parse?"},
        draw={"tree": drawings.add(partial(paragraphs, reasons))},
        level=CELL_LEVEL,
        record={"op": Operation.REJECT.value},
    )


def _accept_step(run: CkyRun, entries: Entries, subtrees: Subtrees) -> Step:
    _, n, start = run.chart.root
    return Step(
        f"{run.layout.span(0, n)} has {tint(Role.NEW, start)}, so the sentence is accepted."
        f" {_root_value_caption(run)}",
        Marks(current=cell_parts(0, n), new=entries.best_parts(run.chart.root)),
        draw=subtrees.goal(Role.NEW),
        level=CELL_LEVEL,
        key=True,
        record={"op": Operation.ACCEPT.value},
    )


def _root_value_caption(run: CkyRun) -> str:
    """What the value of the top entry says about the sentence."""
    if run.mode in (Mode.EVERY, Mode.COUNT):
        return f"It has {counted_parses(run.outcome.count or 0)}."
    if run.mode is Mode.RECOGNISE and run.weighted:
        return "Where an entry has several backpointers, the grammar's weights now choose one."
    if run.weight_format.semiring is RECOGNISE:
        return "The backpointers now give a tree."
    noun = run.weight_format.noun
    value = run.weight_format(run.chart.value(run.chart.root))
    if run.mode is Mode.TOTAL:
        return f"Its {noun}, over all its trees, is {value}."
    if run.beam:
        return f"Its best tree in this chart has {noun} {value}."
    return f"Its best tree has {noun} {value}."


def _end_step(run: CkyRun, entries: Entries) -> Step:
    arrows = winning_arrows(run, entries)
    marks = Marks(
        new=entries.best_parts(run.chart.root),
        left=[arrow.target for arrow in arrows if arrow.role is Role.LEFT],
        right=[arrow.target for arrow in arrows if arrow.role is Role.RIGHT],
    )
    weight = run.best_weight(run.chart.root) if run.weighted else ""
    with_weight = f", with {weight}" if weight else ""
    return Step(
        f"The tree is complete: {_place_among_parses(run)}{with_weight}. Click any entry of the"
        " chart for its own subtree.",
        marks,
        arrows=arrows,
        titles={"tree": f"Tree: {weight}" if weight else "Tree"},
        level=CELL_LEVEL,
        key=True,
        record={"op": Operation.END.value},
    )


def _place_among_parses(run: CkyRun) -> str:
    count = run.outcome.count or 0
    if run.beam:
        return "the best that the beam left"
    if count == 1:
        return "the only one"
    if not run.weighted:
        return f"one of {counted_parses(count)}"
    if run.forest.best_is_tied(run.chart.root):
        return f"tied for best of {counted_parses(count)}"
    return f"the best of {counted_parses(count)}"
