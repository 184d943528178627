"""Lift words out of long rules: A → to B becomes A → @to B and @to → to."""

from collections.abc import Iterator

from cky.grammar.analysis import words_in
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.helper_style import HelperStyle
from cky.grammar.rewrite.mutable_grammar import MutableGrammar
from cky.grammar.rewrite.restore import skip_node


def lift_words(grammar: MutableGrammar, style: HelperStyle) -> Iterator[Change]:
    for rule in grammar.rules():
        if len(rule.rhs) < 2 or not words_in(rule):
            continue
        words = list(dict.fromkeys(words_in(rule)))
        lexical_rules = []
        for word in words:
            if word not in grammar.helpers:
                helper = style.new_helper(grammar, f"@{word}")
                grammar.helpers[word] = helper
                lexical_rule = grammar.add(helper, (word,), [grammar.neutral_weight], skip_node)
                lexical_rules.append(lexical_rule)
        rhs = tuple(grammar.helpers.get(symbol, symbol) for symbol in rule.rhs)
        restorer = grammar.remove(rule)
        lifted = grammar.add(rule.lhs, rhs, [rule.weight], restorer)
        yield Change(ChangeKind.LIFT_WORDS, [rule], [lifted, *lexical_rules], words)
