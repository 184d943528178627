"""Decide which numbers in a grammar are weights, and check them."""

import re

from cky import limits
from cky.grammar.model import Weights
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule
from cky.grammar.notation.tokens import Token, error_at, without_final_sign
from cky.support.numbers import read_number

_WRAPPED_NUMBER = re.compile(r"^[({<](.+)[)}>]$|^(?:;|p=)(.+)$")  # (0.5), {0.5}, <0.5>, p=0.5
_STUCK_WEIGHT = re.compile(r"(.*)([:;])([^:;]+)")  # owls:0.5
_COMMA_AND_THREE_DIGITS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")  # 1,000 is one or a thousand


def extract_weights(raw: RawGrammar, categories: set[str]) -> Weights:
    """Move each weight from a rule's right side to its `weight`, and say what kind they are."""
    declared = raw.directive("weights")
    _read_leading_numbers(raw)
    for rule in raw.rules:
        if rule.rhs and rule.rhs[-1].kind == "weight" and not rule.weight:
            rule.weight = rule.rhs.pop()
    if declared == "none":
        return "none"
    if not raw.exact:
        _part_stuck_weights(raw, categories)
        _read_trailing_numbers(raw, categories)
    if not any(rule.weight for rule in raw.rules):
        return "none"
    return "cost" if declared == "cost" else "probability"


def _read_leading_numbers(raw: RawGrammar) -> None:
    """A number before a rule is its weight, unless the numbers count 1, 2, 3, …"""
    weights = (rule.weight for rule in raw.rules if rule.weight and rule.weight.kind == "bare")
    numbers = list(dict.fromkeys(weights))
    if not numbers:
        return
    count_up = all(number.text == str(position) for position, number in enumerate(numbers, 1))
    if len(numbers) > 1 and count_up and not raw.directive("weights"):
        note = "The numbers 1, 2, … were read as rule numbers. For costs, add %weights cost."
        raw.add_note("leading", 0, note)
        for rule in raw.rules:
            rule.weight = None
    else:
        first = numbers[0]
        note = f"the {first.text} before the rule was read as its weight."
        raw.add_note("leading", first.line, note)


def _part_stuck_weights(raw: RawGrammar, categories: set[str]) -> None:
    """`N → owls:0.5` has a weight, and `Time → 10:30` has a word."""
    stuck = []
    for rule in raw.rules:
        if rule.rhs and not rule.weight and rule.rhs[-1].kind == "bare":
            match = _STUCK_WEIGHT.fullmatch(rule.rhs[-1].text)
            if match and match[0] not in categories and read_number(match[3]) is not None:
                stuck.append((rule, match))
    if not stuck:
        return
    has_fraction = any(not match[3].isdigit() for _, match in stuck)
    follows_names = not all(match[1].isdigit() for _, match in stuck)
    if not (has_fraction or (follows_names and len(stuck) == len(raw.rules))):
        rule, match = stuck[0]
        if follows_names:
            warning = f"“{match[2]}” was read as part of a word. For a weight, write [{match[3]}]."
            raw.add_warning("stuck weight", rule.line, warning)
        return
    for rule, match in stuck:
        last = rule.rhs.pop()
        rule.rhs += last.slice(*match.span(1))
        [number] = last.slice(*match.span(3))
        rule.weight = number
    rule, match = stuck[0]
    note = f"{match[3]} was read as a weight. For a word, quote it."
    raw.add_note("trailing", rule.line, note)


def _read_trailing_numbers(raw: RawGrammar, categories: set[str]) -> None:
    """`NP → cats 0.25` has a weight; `D → 0 | 1` and `S → 0 S 1` have words."""
    unweighted = [rule for rule in raw.rules if not rule.weight]
    numbered = []
    for rule in unweighted:
        if number := _trailing_number(rule, categories):
            numbered.append((rule, number))
    if not numbered:
        return
    after_symbols = [(rule, number) for rule, number in numbered if len(rule.rhs) > 1]
    long_rules = [rule for rule, _ in after_symbols]
    if not raw.directive("weights") and not _look_like_weights(long_rules, unweighted):
        _, first = numbered[0]
        note = f"{first.text} was read as a word. For a weight, write [{first.text}]."
        raw.add_note("trailing", first.line, note)
        return

    _, first = (after_symbols or numbered)[0]
    note = f"{first.text} was read as a weight. For a word, quote it."
    raw.add_note("trailing", first.line, note)
    separator = _weight_separator(long_rules)
    for rule, number in numbered:
        rule.weight = number
        rule.rhs.pop()
        if separator:
            rule.rhs = without_final_sign(rule.rhs, separator)
        elif not rule.rhs:
            note = (
                f"{number.text} alone was read as the weight of an empty rule. For a word,"
                " quote it."
            )
            raw.add_note("alone", number.line, note)


def _trailing_number(rule: RawRule, categories: set[str]) -> Token | None:
    """The rule's last token without its wrapping, if that is a number."""
    if not rule.rhs:
        return None
    last = rule.rhs[-1]
    if last.kind != "bare" or last.text in categories:
        return None
    text = _WRAPPED_NUMBER.sub(lambda match: match[1] or match[2], last.text)
    return None if read_number(text) is None else last._replace(text=text)


def _look_like_weights(numbered: list[RawRule], unweighted: list[RawRule]) -> bool:
    """Are the numbers that end the `numbered` rules, after other symbols, weights?

    They are if one is more than plain digits, or if all rules end in one and have no other.
    """
    if any(not rule.rhs[-1].text.isdigit() or rule.rhs[-2].text == ";" for rule in numbered):
        return True
    has_other_digits = any(
        token.kind == "bare" and token.text.isdigit()
        for rule in unweighted
        for token in rule.rhs[:-1]
    )
    return len(numbered) == len(unweighted) > 1 and not has_other_digits


def _weight_separator(numbered: list[RawRule]) -> str:
    """The sign between right sides and weights: a ; in any rule, or a : or , in all of them."""
    before_weights = [rule.rhs[-2] for rule in numbered]
    signs = {token.text[-1:] if token.kind == "bare" else "" for token in before_weights}
    if ";" in signs:
        return ";"
    if signs in ({":"}, {","}):
        return signs.pop()
    return ""


def checked_weight(rule: RawRule, kind: Weights) -> float | None:
    """The rule's weight as a number. A misplaced, missing or impossible weight is an error."""
    for token in rule.rhs:
        if token.kind == "weight":
            mend = "Put it last, or add a | after it."
            raise error_at(token, "A weight stands inside the rule.", mend)
    if kind == "none":
        return None
    if not rule.weight:
        end = rule.rhs[-1] if rule.rhs else rule.lhs._replace(line=rule.line, column=0)
        example = 1 if kind == "cost" else 0.5
        mend = f"Add one, such as [{example}], or remove them all."
        raise error_at(end, f"This rule for {rule.lhs.text} has no weight, but others have.", mend)

    text = rule.weight.text
    weight = read_number(text)
    assert weight is not None
    if kind == "cost" and _COMMA_AND_THREE_DIGITS.fullmatch(text.strip()):
        mend = "Leave it out, or write a point."
        raise error_at(rule.weight, f"The comma in {text} can be read two ways.", mend)
    if weight < 0:
        raise error_at(rule.weight, f"The {kind} {text} is negative.", "Use 0 or more.")
    if weight > 1 and kind == "probability":
        mend = "If the weights are costs, add the line %weights cost."
        raise error_at(rule.weight, f"The probability {text} is above 1.", mend)
    if weight > limits.RULE_COST:
        mend = "Scale the costs down."
        raise error_at(rule.weight, f"The cost {text} is above the limit of 1e15.", mend)
    return abs(weight)  # −0 becomes 0
