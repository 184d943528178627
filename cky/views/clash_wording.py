"""A clash of features in words."""

from collections.abc import Sequence

from cky.grammar.agreement.structures import write_path
from cky.grammar.model import Grammar
from cky.parsers.clashes import Clash, Side
from cky.support.wording import quoted

FEATURES_CLASH = "Features clash"


def clash_message(clash: Clash, grammar: Grammar, tokens: Sequence[str]) -> str:
    opening = FEATURES_CLASH + (" in the closest reading" if clash.has_other_readings else "")
    start = grammar.features.start if grammar.features else grammar.start
    rule = f"the rule {clash.rule}" if clash.rule else f"the start symbol {start}"
    sides = (clash.first, clash.second)
    found = " and ".join(_statement(side, tokens) for side in sides if side.source)
    needed = " and ".join(write_path(side.path, side.value) for side in sides if not side.source)
    if not needed:
        return f"{opening}: {found}, but {rule} needs them to agree."
    if not found:
        return f"{opening}: {rule} needs {needed} to be the same."
    return f"{opening}: {found}, but {rule} needs {needed}."


def _statement(side: Side, tokens: Sequence[str]) -> str:
    assert side.source
    rule, start, end = side.source
    subject = quoted(" ".join(tokens[start:end])) if start < end else f"the empty {rule.lhs.name}"
    return f"{subject} is {write_path(side.path, side.value)}"
