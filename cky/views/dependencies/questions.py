"""The question before each transition: which one comes next?"""

from collections.abc import Sequence

from cky.dependency.arc_eager import ArcEager
from cky.dependency.configuration import Action, Configuration
from cky.dependency.losses import Cause, Loss, loss_of
from cky.dependency.transitions import TransitionStep, TransitionSystem
from cky.dependency.tree import DependencyTree
from cky.scene.question import Choose, Option, Question
from cky.support.wording import listed
from cky.views.dependencies.derivation import ACTION_NAMES, configuration_marks
from cky.views.dependencies.wording import arc_name, quoted_word

PROMPTED_WORDS = 8  # words of the stack, and of the buffer, that a question names

STANDARD_HINT = "A dependent leaves the stack with its arc, so it needs its own dependents first."
EAGER_HINT = "Has the front of the buffer a gold arc with the top of the stack, or a word under it?"


def transition_question(
    system: TransitionSystem, gold: DependencyTree, step: TransitionStep, reason: str
) -> Question:
    """Any transition that loses no arc is right, though the oracle takes only one of them."""
    c = step.before
    is_eager = isinstance(system, ArcEager)
    actions = [action for action in Action if is_eager or action != Action.REDUCE]
    options = [_option(system, gold, c, action) for action in actions]
    chosen = ACTION_NAMES[step.transition.action]
    explanation = f"The oracle takes {chosen.lower()}. {reason}"
    for option in options:
        if option.right and option.text != chosen:
            explanation += f" {option.text} would lose no arc either."
    return Question(
        f"{system.name}. {_state(gold, c)} {_wanted_arcs(gold, c)} Which transition comes next?",
        Choose(options),
        explanation,
        configuration_marks(c),
        hints=[EAGER_HINT if is_eager else STANDARD_HINT],
    )


def _state(gold: DependencyTree, c: Configuration) -> str:
    stack = _words(gold, c.stack[-PROMPTED_WORDS:])
    buffer = _words(gold, c.buffer[:PROMPTED_WORDS])
    if len(c.stack) > PROMPTED_WORDS:
        stack = f"… {stack}"
    if len(c.buffer) > PROMPTED_WORDS:
        buffer = f"{buffer} …"
    return f"Stack, top last: [{stack}]. Buffer: [{buffer}]."


def _words(gold: DependencyTree, numbers: Sequence[int]) -> str:
    return " ".join(map(gold.word, numbers))


def _wanted_arcs(gold: DependencyTree, c: Configuration) -> str:
    """Of many arcs, those of the words that a transition can touch."""
    attached = {arc.dependent for arc in c.arcs}
    arcs = [arc for arc in gold.arcs if arc.dependent not in attached]
    among = ""
    if len(arcs) > PROMPTED_WORDS:
        near = {*c.stack[-2:], *c.buffer[:1]}
        arcs = [arc for arc in arcs if near & {arc.head, arc.dependent}]
        among = ", among others"
    return f"Still to build{among}: {listed([arc_name(gold, arc) for arc in arcs], len(arcs))}."


def _option(
    system: TransitionSystem, gold: DependencyTree, c: Configuration, action: Action
) -> Option:
    name = ACTION_NAMES[action]
    if action not in system.legal(c):
        return Option(name, why=f"{name} is not legal: {_why_illegal(system, gold, c, action)}.")
    if loss := loss_of(system, c, action, gold):
        why = f"{name} loses {arc_name(gold, loss.arc)}: {_why_lost(gold, c, loss)}."
        return Option(name, why=why)
    return Option(name, right=True)


def _why_illegal(
    system: TransitionSystem, gold: DependencyTree, c: Configuration, action: Action
) -> str:
    if action == Action.SHIFT:
        return "the buffer is empty"
    if not isinstance(system, ArcEager):
        return "an arc needs two words on the stack"
    if not c.stack:
        return "the stack is empty"
    top = quoted_word(gold, c.stack[-1])
    return f"{top} has no head yet" if action == Action.REDUCE else f"{top} has a head already"


def _why_lost(gold: DependencyTree, c: Configuration, loss: Loss) -> str:
    match loss.cause:
        case Cause.WRONG_HEAD:
            dependent = quoted_word(gold, loss.arc.dependent)
            return f"{dependent} would get another head, and a word has only one"
        case Cause.HEAD_LEAVES:
            return f"{quoted_word(gold, loss.arc.head)} would leave the stack, never to return"
        case Cause.BOTH_ON_STACK:
            return "both words would be on the stack, and an arc needs one in the buffer"
        case Cause.BURIED:
            cover = quoted_word(gold, c.buffer[0])
            return f"{cover} would cover both words, and only a wrong arc could uncover them"
