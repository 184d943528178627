"""Hints for converting a grammar to CNF, from the faintest to the plainest."""

from cky.grammar.analysis import non_cnf_rules
from cky.grammar.model import Grammar
from cky.grammar.rewrite.change import Change
from cky.grammar.rewrite.cnf import CnfConversion
from cky.grammar.rewrite.helper_style import HelperNames, HelperSide, HelperStyle
from cky.support.wording import listed
from cky.views.grammars.cnf import PASS_OF, Pass

STYLE = HelperStyle(HelperSide.RIGHT, HelperNames.NUMBERED)

_ADVICE = {
    Pass.EMPTY: "write each rule with and without what can be empty",
    Pass.UNARY: "in place of A → B, give A each right side of B",
    Pass.LIFT: "give a word that is not alone a category of its own",
    Pass.BINARIZE: "cut long rules into pairs with new categories",
    Pass.USELESS: "drop rules that no sentence uses",
}


def cnf_hints(grammar: Grammar) -> list[str]:
    """Which rules are wrong, what is done about them, and the first change."""
    wrong_rules = non_cnf_rules(grammar)
    if not wrong_rules:
        return ["Every rule has the right form already, so copy them."]
    changes = CnfConversion(grammar, STYLE).changes
    passes = dict.fromkeys(PASS_OF[change.kind] for change in changes)
    hints = [
        f"Not in CNF: {listed(wrong_rules)}.",
        f"In this order: {'; '.join(_ADVICE[each] for each in passes)}.",
    ]
    first_changes = [change for change in changes if _replaces_a_rule(change)][:1]
    for change in first_changes:
        rules = listed(change.resulting_rules)
        hints.append(f"To begin, replace {change.removed[0]} by {rules}.")
    return hints


def _replaces_a_rule(change: Change) -> bool:
    before = {rule.production for rule in change.removed}
    after = {rule.production for rule in change.resulting_rules}
    return bool(before and after - before)
