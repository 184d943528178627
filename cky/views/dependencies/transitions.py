"""Arc-standard or arc-eager parsing, led by an oracle."""

from collections.abc import Iterator, Mapping

from cky.dependency.arc_eager import ArcEager
from cky.dependency.configuration import Action
from cky.dependency.transitions import (
    SYSTEMS,
    OracleRun,
    SystemName,
    TransitionStep,
    TransitionSystem,
    follow_oracle,
)
from cky.dependency.tree import DependencyTree, crossings
from cky.scene.arc_drawing import arc_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.support.wording import counted, listed
from cky.views.dependencies.derivation import (
    LEGEND,
    arcs_panel,
    log_panel,
    opening_step,
    transition_step,
)
from cky.views.dependencies.fields import DEPENDENCIES, NUMBER, TOPIC, gold_tree
from cky.views.dependencies.questions import transition_question
from cky.views.dependencies.wording import arc_name, quoted_word

SYSTEM = Setting(
    "system",
    "Transition system",
    SystemName.ARC_STANDARD,
    {name: system.name for name, system in SYSTEMS.items()},
)


def build(inputs: Inputs) -> Scene:
    gold = gold_tree(inputs)
    chosen = SYSTEMS[inputs[SYSTEM]]
    runs = {system: follow_oracle(system, gold) for system in SYSTEMS.values()}
    return Scene(
        chosen.name,
        [arcs_panel(gold), log_panel(chosen)],
        list(_steps(chosen, gold, runs[chosen])),
        summary=_comparison(runs, chosen),
        legend=LEGEND if runs[chosen].reaches_gold else LEGEND | {Role.REJECTED: "not built"},
        stacked=True,
    )


def _steps(system: TransitionSystem, gold: DependencyTree, run: OracleRun) -> Iterator[Step]:
    explain = _arc_eager_reason if isinstance(system, ArcEager) else _arc_standard_reason
    yield opening_step(gold)
    for number, step in enumerate(run.steps, 1):
        reason = explain(gold, step)
        question = transition_question(system, gold, step, reason)
        yield transition_step(gold, number, step, reason)._replace(questions=[question])
    yield _closing_step(gold, run)


def _arc_standard_reason(gold: DependencyTree, step: TransitionStep) -> str:
    c = step.before
    if step.transition.action != Action.SHIFT:
        return "The gold tree has that arc, and the dependent has all its own dependents."
    if len(c.stack) < 2:
        return "An arc needs two words on the stack."
    s2, s1 = c.stack[-2:]
    for head, dependent in ((s2, s1), (s1, s2)):
        if gold.head(dependent) == head:
            missing = [quoted_word(gold, word) for word in c.missing_dependents(dependent, gold)]
            return (
                f"{arc_name(gold, gold.arc_to(dependent))} must wait:"
                f" {quoted_word(gold, dependent)} would leave the stack before it has"
                f" {listed(missing)}."
            )
    return _no_arc_reason(gold, s2, s1)


def _arc_eager_reason(gold: DependencyTree, step: TransitionStep) -> str:
    c = step.before
    if step.transition.action == Action.REDUCE:
        next_word = quoted_word(gold, c.buffer[0])
        return f"It has its head, and {next_word} belongs with a word deeper in the stack."
    if step.transition.action != Action.SHIFT:
        return "The gold tree has that arc."
    if not c.stack:
        return "An arc needs a word on the stack."
    return _no_arc_reason(gold, c.stack[-1], c.buffer[0])


def _no_arc_reason(gold: DependencyTree, first: int, second: int) -> str:
    pair = f"{quoted_word(gold, first)} and {quoted_word(gold, second)}"
    return f"The gold tree has no arc between {pair}."


def _closing_step(gold: DependencyTree, run: OracleRun) -> Step:
    built = run.steps[-1].after.arcs
    remaining = arc_parts(arc for arc in gold.arcs if arc not in built)
    if run.reaches_gold:
        return Step(
            "The buffer is empty, and the word without a head is the root. This is the gold tree.",
            Marks(new=remaining),
            show=remaining,
        )
    first, second = crossings(gold.arcs)[0]
    return Step(
        f"The gold tree is {tint(Role.REJECTED, 'out of reach')}: {arc_name(gold, first)} crosses"
        f" {arc_name(gold, second)}. An arc can only join two words once all between them are"
        " attached and gone, so only projective trees can be built.",
        Marks(rejected=remaining),
        show=remaining,
    )


def _comparison(runs: Mapping[TransitionSystem, OracleRun], chosen: TransitionSystem) -> str:
    """The number of transitions, beside that of the other system."""
    others = [
        f"{system.name.lower()} takes {len(run.steps)}"
        for system, run in runs.items()
        if system is not chosen
    ]
    return f"{counted(len(runs[chosen].steps), 'transition')}; {listed(others)}"


VIEW = View(
    "transitions",
    TOPIC,
    "Transitions",
    "A stack, a buffer and a few actions build the tree. An oracle, which knows the gold tree,"
    " picks each action.",
    build,
    (DEPENDENCIES,),
    (SYSTEM, NUMBER),
)
