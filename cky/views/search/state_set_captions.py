"""What the scenes of Earley's parser and the left-corner parser say about a step."""

from collections.abc import Sequence

from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import EarleyOp, EarleyStep, dotted_rule
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.support.wording import quoted

OPENING = (
    "A state is a rule with a dot: what stands before the dot has been found over [start,end]."
    " Set j holds the states that end at fence post j. α, β and γ are any rows of symbols."
)


def item_name(item: Item) -> str:
    if is_word(item.label):
        return quoted(item.label)
    return f"{item.label} [{item.start},{item.end}]"


def step_caption(step: EarleyStep, tokens: Sequence[str]) -> str:
    match step.op:
        case EarleyOp.PREDICT:
            return _prediction(step)
        case EarleyOp.SCAN | EarleyOp.COMPLETE:
            return _advance(step)
        case EarleyOp.FAIL:
            return _failed_scan(step.state, tokens)
        case EarleyOp.PROJECT | EarleyOp.FILTER:
            return _projection(step)


def _prediction(step: EarleyStep) -> str:
    category = dotted_rule(step.state).rule.lhs
    if step.sources:
        reason = f"{tint(Role.LEFT, item_name(step.sources[0]))} waits for {category}"
    else:
        reason = f"{category} may begin here"
    return f"Predict: {reason}, so add {tint(Role.NEW, item_name(step.state))}."


def _advance(step: EarleyStep) -> str:
    waiting = tint(Role.LEFT, item_name(step.sources[0]))
    found = tint(Role.RIGHT, item_name(step.sources[1]))
    if step.op is EarleyOp.SCAN:
        caption = f"Scan: {waiting} wants {found}, which is the next word."
    else:
        caption = f"Complete: {found} is finished, and {waiting} waits for it."
    caption += f" The dot moves: {tint(Role.NEW, item_name(step.state))}."
    if not step.is_new:
        caption += " That state is there already, so it only gains another derivation."
    return caption


def _failed_scan(state: Item, tokens: Sequence[str]) -> str:
    if state.end < len(tokens):
        reason = f"the next word is {quoted(tokens[state.end])}"
    else:
        reason = "the sentence has ended"
    wanted = quoted(dotted_rule(state).next_symbol)
    return f"Scan: {tint(Role.REJECTED, item_name(state))} wants {wanted}, but {reason}."


def _projection(step: EarleyStep) -> str:
    state = step.state
    rule = dotted_rule(state).rule
    corner = tint(Role.LEFT, item_name(step.sources[0]))
    if step.op is EarleyOp.PROJECT:
        return (
            f"Project: {corner} is the left corner of {rule}, and {rule.lhs} can begin"
            f" what is expected at {state.start}. Add {tint(Role.NEW, item_name(state))}."
        )
    so_far = " so far" if state.start == state.end else ""  # an empty corner's set still grows
    return (
        f"{corner} is the left corner of {rule}, but by the table {rule.lhs} begins"
        f" nothing that is expected at {state.start}{so_far}: {tint(Role.REJECTED, 'not added')}."
    )
