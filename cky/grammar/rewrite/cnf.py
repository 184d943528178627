"""Chomsky normal form, as a chain of passes.

Each sentence keeps its total probability or lowest cost. If the language has the empty sentence,
the start symbol keeps one empty rule and is used in no rule.
"""

from collections.abc import Iterator

from nltk import Tree

from cky.grammar.analysis import non_cnf_rules
from cky.grammar.model import Grammar
from cky.grammar.rewrite.binarize import binarize
from cky.grammar.rewrite.change import Change
from cky.grammar.rewrite.empty_rules import remove_empty_rules
from cky.grammar.rewrite.helper_style import DEFAULT_STYLE, HelperStyle
from cky.grammar.rewrite.lift_words import lift_words
from cky.grammar.rewrite.mutable_grammar import MutableGrammar, no_sentence, with_clean_weights
from cky.grammar.rewrite.restore import restore_tree
from cky.grammar.rewrite.unary_rules import remove_unary_rules
from cky.grammar.rewrite.useless_symbols import drop_useless_symbols


def cnf_changes(grammar: MutableGrammar, style: HelperStyle) -> Iterator[Change]:
    """Convert the grammar in place, one change at a time."""
    yield from remove_empty_rules(grammar, style)
    yield from remove_unary_rules(grammar)
    yield from lift_words(grammar, style)
    yield from binarize(grammar, style)
    yield from drop_useless_symbols(grammar)


def to_cnf(grammar: Grammar, style: HelperStyle = DEFAULT_STYLE) -> Grammar:
    converted = MutableGrammar(grammar)
    for _ in cnf_changes(converted, style):
        pass
    return _finished_grammar(converted)


class CnfConversion:
    """A conversion that keeps its changes, and can restore the trees of its result."""

    def __init__(self, grammar: Grammar, style: HelperStyle = DEFAULT_STYLE) -> None:
        converted = MutableGrammar(grammar)
        self.original = grammar
        self.changes = list(cnf_changes(converted, style))
        self.result = _finished_grammar(converted)
        self._restorers = converted.restorers

    def restore(self, tree: Tree) -> Tree:
        """A tree of the result, in the original rules."""
        return restore_tree(tree, self._restorers)


def _finished_grammar(converted: MutableGrammar) -> Grammar:
    """The result of the passes, checked, and with the rounding errors taken off its weights."""
    grammar = converted.snapshot()
    assert not non_cnf_rules(grammar)
    if not grammar.rules:
        raise no_sentence(grammar.start)
    return with_clean_weights(grammar)
