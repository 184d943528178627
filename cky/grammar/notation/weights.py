"""Decide which numbers in a grammar are weights, and check them."""

import re

from cky.grammar.model import Weights
from cky.grammar.notation.rule_lines import RawGrammar, RawRule, without_end
from cky.grammar.notation.tokens import Token, error_at
from cky.support.numbers import read_number

_WRAPPED = re.compile(r"^[({<](.+)[)}>]$|^(?:;|p=)(.+)$")


def settle_weights(raw: RawGrammar, categories: set[str]) -> Weights:
    """Move each weight from a draft's right side to its `weight`, and say what kind they are."""
    declared = raw.setting("weights")
    _leading_numbers(raw, declared)
    for draft in raw.rules:
        if draft.rhs and draft.rhs[-1].kind == "weight" and not draft.weight:
            draft.weight = draft.rhs.pop()
    if declared != "none":
        _trailing_numbers(raw, categories, declared)
    if declared == "none" or not any(draft.weight for draft in raw.rules):
        return "none"
    return "cost" if declared == "cost" else "probability"


def _leading_numbers(raw: RawGrammar, declared: str) -> None:
    leading = list(
        dict.fromkeys(d.weight for d in raw.rules if d.weight and d.weight.kind == "bare")
    )
    counting = [token.text for token in leading] == [str(k + 1) for k in range(len(leading))]
    if len(leading) > 1 and counting and not declared:
        note = "The numbers 1, 2, … were read as rule numbers. For costs, add %weights cost."
        raw.note("leading", 0, note)
        for draft in raw.rules:
            draft.weight = None
    elif leading:
        first = leading[0]
        raw.note("leading", first.line, f"the {first.text} before the rule was read as its weight.")


def _last_number(draft: RawRule, categories: set[str]) -> Token | None:
    if not draft.rhs or draft.rhs[-1].kind != "bare" or draft.rhs[-1].text in categories:
        return None
    last = draft.rhs[-1]
    number = _WRAPPED.sub(lambda match: match[match.lastindex or 0], last.text)
    return last._replace(text=number) if read_number(number) is not None else None


def _trailing_numbers(raw: RawGrammar, categories: set[str], declared: str) -> None:
    """`NP → cats 0.25` has a weight; `D → 0 | 1` and `S → 0 S 1` have words."""
    pending = [draft for draft in raw.rules if not draft.weight]
    ends = [(d, number) for d in pending if (number := _last_number(d, categories))]
    if not ends:
        return
    long = [(draft, number) for draft, number in ends if len(draft.rhs) > 1]
    marked = any(not draft.rhs[-1].text.isdigit() or draft.rhs[-2].text == ";" for draft, _ in long)
    digits_inside = any(t.kind == "bare" and t.text.isdigit() for d in pending for t in d.rhs[:-1])
    everywhere = len(long) == len(pending) > 1 and not digits_inside
    if not (declared or marked or everywhere):
        first = ends[0][1]
        note = f"{first.text} was read as a word. For a weight, write [{first.text}]."
        raw.note("trailing", first.line, note)
        return
    first = (long or ends)[0][1]
    raw.note("trailing", first.line, f"{first.text} was read as a weight. For a word, quote it.")
    before = {d.rhs[-2].text[-1:] if d.rhs[-2].kind == "bare" else "" for d, _ in long}
    separator = "".join(before & set(";:,")) if len(before) == 1 else ";" * (";" in before)
    for draft, number in ends:
        draft.weight = number
        draft.rhs.pop()
        if separator:
            draft.rhs = without_end(draft.rhs, separator)
        elif not draft.rhs:
            note = (
                f"{number.text} alone was read as the weight of an empty rule. For a word,"
                " quote it."
            )
            raw.note("alone", number.line, note)


def weight_of(draft: RawRule, kind: Weights) -> float | None:
    """The draft's weight as a number, or the error that it deserves."""
    for token in draft.rhs:
        if token.kind == "weight":
            raise error_at(
                token, "A weight stands inside the rule.", "Put it last, or add a | after it."
            )
    if kind == "none":
        return None
    if not draft.weight:
        place = draft.rhs[-1] if draft.rhs else draft.lhs._replace(line=draft.line, column=0)
        mend = f"Add one, such as [{1 if kind == 'cost' else 0.5}], or remove them all."
        raise error_at(
            place, f"This rule for {draft.lhs.text} has no weight, but others have.", mend
        )
    weight, text = read_number(draft.weight.text), draft.weight.text
    assert weight is not None
    if kind == "cost" and re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text.strip()):
        raise error_at(
            draft.weight,
            f"The comma in {text} can be read two ways.",
            "Leave it out, or write a point.",
        )
    if weight < 0:
        raise error_at(draft.weight, f"The {kind} {text} is negative.", "Use 0 or more.")
    if weight > 1 and kind == "probability":
        mend = "If the weights are costs, add the line %weights cost."
        raise error_at(draft.weight, f"The probability {text} is above 1.", mend)
    if weight > 1e15:
        raise error_at(
            draft.weight, f"The cost {text} is above the limit of 1e15.", "Scale the costs down."
        )
    return weight + 0.0
