"""Binarize: A → B C D becomes A → B @A_B and @A_B → C D. The first rule keeps the weight."""

from collections.abc import Iterator
from functools import partial

from cky.grammar.rewrite.change import AddedRule, Change, ChangeKind
from cky.grammar.rewrite.helper_style import HelperNames, HelperSide, HelperStyle
from cky.grammar.rewrite.mutable_grammar import MutableGrammar
from cky.grammar.rewrite.restore import Chain, group_pieces, ungroup_piece
from cky.grammar.rule import Rule


def binarize(grammar: MutableGrammar, style: HelperStyle) -> Iterator[Change]:
    for rule in grammar.rules():
        if len(rule.rhs) > 2:
            yield Change(ChangeKind.BINARIZE, [rule], binarize_rule(grammar, rule, style))


def binarize_rule(grammar: MutableGrammar, rule: Rule, style: HelperStyle) -> list[AddedRule]:
    """Split off one symbol at a time, and let a helper stand for the rest."""
    on_the_right = style.side == HelperSide.RIGHT
    ungroup_helper = partial(ungroup_piece, 1 if on_the_right else 0)
    lhs, rhs, weight = rule
    restorer = grammar.remove(rule)
    name = f"@{lhs}"
    added = []
    while len(rhs) > 2:
        symbol = rhs[0] if on_the_right else rhs[-1]
        rest = rhs[1:] if on_the_right else rhs[:-1]
        name += f"_{symbol}"

        # A numbered helper serves every rule with the same rest; a descriptive name must fit too.
        key = rest if style.names == HelperNames.NUMBERED else (name, rest)
        helper_exists = key in grammar.helpers
        if not helper_exists:
            grammar.helpers[key] = style.new_helper(grammar, name)
        helper = grammar.helpers[key]

        pair = (symbol, helper) if on_the_right else (helper, symbol)
        added.append(grammar.add(lhs, pair, [weight], Chain(ungroup_helper, restorer)))
        if helper_exists:
            return added

        # Go on with the helper's own rule.
        lhs = helper
        rhs = rest
        weight = grammar.neutral_weight
        restorer = group_pieces
    added.append(grammar.add(lhs, rhs, [weight], restorer))
    return added
