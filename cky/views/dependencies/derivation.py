"""What the views of transition-based parsing share: a step and a log row for each transition."""

from collections.abc import Mapping

from cky.dependency.arc_eager import ArcEager
from cky.dependency.configuration import Action, Configuration, initial_configuration
from cky.dependency.layouts import EMPTY
from cky.dependency.transitions import TransitionStep, TransitionSystem
from cky.dependency.tree import DependencyTree
from cky.scene.arc_drawing import arc_parts, draw_arcs, word_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint
from cky.scene.panel import Panel
from cky.scene.step import Step, row_part
from cky.views.dependencies.wording import arc_name, quoted_word

ACTION_NAMES = {
    Action.SHIFT: "Shift",
    Action.LEFT_ARC: "Left-arc",
    Action.RIGHT_ARC: "Right-arc",
    Action.REDUCE: "Reduce",
}
LEGEND = {Role.LEFT: "on the stack", Role.RIGHT: "next in the buffer", Role.NEW: "new arc"}
COLUMNS = ("Step", "Action", "Stack", "Buffer")


def arcs_panel(tree: DependencyTree) -> Panel:
    return Panel("arcs", "Arcs", draw_arcs(tree.words, tree.arcs, tree.tags, later=True))


def log_panel(system: TransitionSystem) -> Panel:
    title = "Transitions: sh shift, la left-arc, ra right-arc"
    if isinstance(system, ArcEager):
        title += ", re reduce"
    return Panel.log(title, COLUMNS)


def configuration_row(tree: DependencyTree, c: Configuration) -> tuple[str, str]:
    """The words of the stack, and those of the buffer."""
    return " ".join(map(tree.word, c.stack)), " ".join(map(tree.word, c.buffer))


def opening_step(tree: DependencyTree) -> Step:
    start = initial_configuration(len(tree.words))
    return Step(
        "The stack is empty, every word is in the buffer, and there are no arcs.",
        configuration_marks(start),
        row=(0, "", *configuration_row(tree, start)),
    )


def transition_step(
    tree: DependencyTree,
    number: int,
    step: TransitionStep,
    reason: str,
    draw: Mapping[str, int] | None = None,
) -> Step:
    """The step of transition `number`, from 1."""
    new_arcs = arc_parts(step.new_arcs)
    marks = Marks(current=[row_part(number)], new=new_arcs)
    return Step(
        f"{_transition_caption(tree, step)} {reason}",
        marks | configuration_marks(step.after),
        show=new_arcs,
        draw=draw or {},
        row=(number, step.transition, *configuration_row(tree, step.after)),
    )


def configuration_marks(c: Configuration) -> Marks:
    return Marks(left=word_parts(c.stack), right=word_parts(c.buffer[:1]))


def _transition_caption(tree: DependencyTree, step: TransitionStep) -> str:
    action = step.transition.action
    if action == Action.SHIFT:
        return f"Shift {quoted_word(tree, step.before.buffer[0])} onto the stack."
    if action == Action.REDUCE:
        return f"Reduce: pop {quoted_word(tree, step.before.stack[-1])}."
    [arc] = step.new_arcs
    label = "" if arc.label == EMPTY else f" ({arc.label})"
    new_arc = tint(Role.NEW, arc_name(tree, arc) + label)
    effect = "goes onto the stack" if arc.dependent in step.after.stack else "leaves the stack"
    return (
        f"{ACTION_NAMES[action]}: add {new_arc}, and {quoted_word(tree, arc.dependent)} {effect}."
    )
