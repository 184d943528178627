"""The conversion to Chomsky normal form in words."""

from collections.abc import Mapping

from cky.grammar.model import Grammar, Rule, Symbol, Weights
from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.parsers.outcome import CkyOutcome
from cky.scene.markup import tint
from cky.scene.step import Role
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import clean, show
from cky.support.wording import counted, listed, quoted
from cky.weights.semirings import TOTAL

CNF_CAPTION_CALCULATIONS = 2  # new weights worked out in one caption of the CNF view

OPENING_CAPTION = (
    "In Chomsky normal form every rule is A → B C or A → word. Five passes get there without"
    " changing the language."
)


def show_weight(weight: float) -> str:
    return show(clean(weight))


def rule_with_weight(rule: Rule) -> str:
    return str(rule) if rule.weight is None else f"{rule} {show_weight(rule.weight)}"


def weight_arithmetic(added: AddedRule, weights: Weights) -> str:
    """How a rule came by its weight: "0.1 × 0.5", then any division and merging."""
    operator = " + " if weights == "cost" else " × "
    product = operator.join(map(show_weight, added.factors))
    if added.divisor != 1:
        product += f" ÷ {show_weight(added.divisor)}"
    old = added.merged_with
    if old is None:
        is_copied = len(added.factors) <= 1 and added.divisor == 1
        return "" if is_copied else product
    if old.weight is None:
        return "there already"
    if weights == "cost":
        return f"min({show(old.weight)}, {product})"
    return f"{show_weight(old.weight)} + {product}"


def change_caption(change: Change, weights: Weights) -> str:
    """The reason for the change, and the arithmetic of the first new weights."""
    caption = _reason(change, weights)
    calculations = []
    for added in change.added:
        arithmetic = weight_arithmetic(added, weights)
        if arithmetic and added.rule.weight is not None:
            calculations.append(f"{added.rule}: {arithmetic} = {show_weight(added.rule.weight)}")
    if not calculations:
        return caption
    shown = "; ".join(calculations[:CNF_CAPTION_CALCULATIONS])
    ending = "; …" if len(calculations) > CNF_CAPTION_CALCULATIONS else "."
    return f"{caption} {tint(Role.NEW, shown)}{ending}"


def _reason(change: Change, weights: Weights) -> str:
    rule = tint(Role.REJECTED, change.removed[0]) if change.removed else ""
    match change.kind:
        case ChangeKind.BINARIZE_EARLY:
            return (
                f"{rule} has many symbols that can be empty. Cutting it into pairs first keeps the"
                " number of variants small."
            )
        case ChangeKind.NEW_START:
            return (
                f"{change.symbols[0]} can be empty and is used inside rules, so a new start symbol"
                " takes over the empty sentence."
            )
        case ChangeKind.FIND_NULLABLE:
            return _nullable_reason(change.empty_weights, weights)
        case ChangeKind.OMIT_NULLABLE:
            return _omission_reason(change, rule)
        case ChangeKind.REMOVE_UNARY:
            parent = change.removed[0].lhs
            return f"{rule} is unary. {parent} takes over the rules of {change.symbols[0]} instead."
        case ChangeKind.REMOVE_LOOP:
            return _loop_reason(change, rule)
        case ChangeKind.LIFT_WORDS:
            words = listed(map(quoted, change.symbols))
            return f"{rule} has a word among other symbols, so {words} gets a category of its own."
        case ChangeKind.BINARIZE:
            return (
                f"{rule} is too long. A helper stands for all but one of its symbols, and the rule"
                " keeps its weight."
            )
        case ChangeKind.DROP_USELESS:
            return _useless_reason(change)


def _nullable_reason(empty_weights: Mapping[Symbol, float | None], weights: Weights) -> str:
    names = listed(
        category if weight is None else f"{category} ({weights} {show_weight(weight)})"
        for category, weight in empty_weights.items()
    )
    reason = (
        f"Can be empty: {tint(Role.CURRENT, names)}. Each rule will be written with and without"
        " them."
    )
    if weights == "probability":
        reason += (
            " A category that stays is never empty, so its rules are divided by 1 − P(empty) and"
            " each use is multiplied by that."
        )
    return reason


def _omission_reason(change: Change, rule: str) -> str:
    if change.symbols:
        return f"{rule} is written with and without {listed(change.symbols)}."
    if change.removed[0].rhs:
        return f"{rule} is rescaled, as its left side can no longer be empty."
    if change.added:
        return f"{rule} stays for the empty sentence."
    return f"{rule} goes: the rules that used it do without."


def _loop_reason(change: Change, rule: str) -> str:
    reason = f"{rule} adds no sentence, so it goes."
    if change.added:
        reason += " Its turns are folded into the other rules: divide them by 1 − p."
    return reason


def _useless_reason(change: Change) -> str:
    category = tint(Role.REJECTED, change.symbols[0])
    if len(change.removed) > 1:
        return f"No tree of a sentence can use these rules of {category}, so they go."
    return f"No tree of a sentence can use this rule of {category}, so it goes."


def closing_caption(original: Grammar, converted: Grammar) -> str:
    return (
        f"The grammar is in CNF, with {counted(len(converted.rules), 'rule')} for the"
        f" {len(original.rules)} before. {empty_sentence_note(converted)}"
    )


def empty_sentence_note(converted: Grammar) -> str:
    empty_rules = [rule for rule in converted.rules if not rule.rhs]
    if not empty_rules:
        return "The empty sentence is not in the language, so no empty rule is needed."
    rule = rule_with_weight(empty_rules[0])
    return f"The empty sentence is in the language, so one empty rule stays: {rule}."


def restoration_caption(before: CkyOutcome, after: CkyOutcome) -> str:
    """The outcomes are those of one sentence, under the original and the converted grammar."""
    caption = (
        "The way back: take the helpers out, and put the unary chains and empty constituents in"
        " again."
    )
    if after.grammar.weights == "none":
        return caption
    quantity = "total probability" if after.grammar.weights == "probability" else "lowest cost"
    return (
        f"{caption} The sentence's {quantity} is {_sentence_weight(before)} before and"
        f" {_sentence_weight(after)} after."
    )


def _sentence_weight(outcome: CkyOutcome) -> str:
    if outcome.grammar.weights == "probability":
        return WeightFormat(TOTAL)(outcome.log_total)
    return WeightFormat.of(outcome.grammar)(outcome.best_value)
