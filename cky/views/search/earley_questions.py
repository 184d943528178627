"""Questions on Earley's parser: which operation comes next, and which state it makes."""

from collections.abc import Sequence

from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import DottedRule, EarleyOp, EarleyStep, dotted_rule
from cky.scene.markup import plain
from cky.scene.question import Choose, Option, Question
from cky.support.wording import quoted
from cky.views.grammars.choices import one_of
from cky.views.search.state_set_captions import item_name, step_caption

_WHEN = {
    EarleyOp.PREDICT: "Predict is for a state with a category after its dot.",
    EarleyOp.SCAN: "Scan is for a state with a word after its dot.",
    EarleyOp.COMPLETE: "Complete is for a state with nothing after its dot.",
}


def earley_questions(
    step: EarleyStep, previous: EarleyStep | None, tokens: Sequence[str]
) -> list[Question]:
    """The operation is asked once for each state that the parser takes up."""
    questions = []
    state = _taken_up(step)
    if state and (previous is None or state != _taken_up(previous)):
        questions.append(_operation_question(step, state))
    if not step.is_rejected:
        questions.append(_state_question(step, tokens))
    return questions


def _taken_up(step: EarleyStep) -> Item | None:
    """The state whose turn it is. An empty constituent may be used out of its turn, so has none."""
    if step.op is EarleyOp.FAIL:
        return step.state
    if step.op is EarleyOp.COMPLETE:
        finished = step.sources[1]
        return finished if finished.start < finished.end else None
    return step.sources[0] if step.sources else None


def _operation_question(step: EarleyStep, state: Item) -> Question:
    right = EarleyOp.SCAN if step.op is EarleyOp.FAIL else step.op
    options = [
        Option(op.capitalize(), op is right, "" if op is right else when)
        for op, when in _WHEN.items()
    ]
    return Question(
        f"Earley's parser takes up the state {item_name(state)}. Which operation does it try?",
        Choose(options),
        _WHEN[right],
        hints=["Look at what stands just after the dot."],
    )


def _state_question(step: EarleyStep, tokens: Sequence[str]) -> Question:
    if step.op is EarleyOp.PREDICT:
        prompt = _prediction_prompt(step)
        wrong = _wrong_predictions(step)
    else:
        prompt = _advance_prompt(step)
        wrong = _wrong_advances(step)
    named = {item_name(state): why for state, why in wrong.items()}
    return Question(
        prompt,
        one_of(prompt, item_name(step.state), named),
        plain(step_caption(step, tokens)),
        hints=["[i,j] covers the words of the symbols before the dot, and no others."],
    )


def _prediction_prompt(step: EarleyStep) -> str:
    rule = dotted_rule(step.state).rule
    if not step.sources:
        return f"Earley's parser begins with the rule {rule}. Which state does it make?"
    return (
        f"For {item_name(step.sources[0])}, Earley's parser uses the rule {rule}."
        " Which state does it make?"
    )


def _advance_prompt(step: EarleyStep) -> str:
    waiting, found = step.sources
    other = (
        f"the next word, {quoted(found.label)}" if step.op is EarleyOp.SCAN else item_name(found)
    )
    return f"Earley's parser joins {item_name(waiting)} with {other}. Which state does it make?"


def _wrong_predictions(step: EarleyStep) -> dict[Item, str]:
    j = step.state.end
    rule = dotted_rule(step.state).rule
    wrong = {step.state._replace(end=j + 1): "A prediction has found no word, so it ends at once."}
    if rule.rhs:
        moved = Item(j, j, DottedRule(rule, 1))
        wrong[moved] = "Nothing of this rule has been found yet, so the dot comes first."
    if step.sources:
        early = step.state._replace(start=step.sources[0].start)
        wrong[early] = f"The new {rule.lhs} starts where the waiting state ends, at {j}."
    return wrong


def _wrong_advances(step: EarleyStep) -> dict[Item, str]:
    waiting, found = step.sources
    state = step.state
    starts = f"The new state starts where the waiting state starts, at {state.start}."
    ends = f"The new state ends where what was found ends, at {state.end}."
    return {
        state._replace(label=waiting.label): "The dot moves over the symbol that was found.",
        state._replace(start=state.end): starts,
        state._replace(start=found.start): starts,
        state._replace(end=waiting.end): ends,
    }
