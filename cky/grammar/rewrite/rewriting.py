"""Run passes on a grammar. Each sentence keeps its total probability or lowest cost."""

from collections.abc import Callable, Iterator, Sequence

from nltk import Tree

from cky import limits
from cky.errors import LimitError
from cky.grammar.model import Grammar, Rule
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.mutable_grammar import MutableGrammar, no_sentence, with_clean_weights
from cky.grammar.rewrite.restore import restore_tree
from cky.support.wording import counted

Pass = Callable[[MutableGrammar], Iterator[Change]]

_INSTEAD = "Earley's parser and CKY take the grammar as it is."


class Rewriting:
    """The result of some passes, with their changes and the way back for its trees."""

    def __init__(
        self, grammar: Grammar, passes: Sequence[Pass], most_growth: int = limits.REWRITING_GROWTH
    ) -> None:
        self.original = grammar
        self.changes: list[Change] = []
        self._rewritten = MutableGrammar(grammar)
        self._places = {category: number for number, category in enumerate(grammar.categories)}
        growth = 0
        for rewrite in passes:
            for change in rewrite(self._rewritten):
                self.changes.append(change)
                growth += _copies(change)
                if growth > most_growth:
                    raise self._blow_up(most_growth)
                for added in change.added:
                    _check_readable(added.rule)
        self.is_needed = any(change.removed for change in self.changes)
        self.result = self._finished_grammar() if self.is_needed else grammar

    def restore(self, tree: Tree) -> Tree:
        """A tree of the result, in the original rules."""
        return restore_tree(tree, self._rewritten.restorers)

    def place(self, category: str) -> int:
        """A sort key: the categories keep their order, and a new one follows its origin."""
        return self._places[self._rewritten.origins.get(category, category)]

    def _finished_grammar(self) -> Grammar:
        original = self.original
        if not self._rewritten.rules_of(original.start):
            raise no_sentence(original.start)
        rules = sorted(self._rewritten.rules(), key=lambda rule: self.place(rule.lhs))
        return with_clean_weights(original.with_rules(rules), set(original.rules))

    def _blow_up(self, most_growth: int) -> LimitError:
        now = self._rewritten.snapshot().by_lhs
        before = self.original.by_lhs
        grown = max(now, key=lambda A: len(now[A]) - len(before.get(A, ())))
        return LimitError(
            f"Rewriting would add more than the limit of {most_growth:,} rules: a rule that begins"
            " with a category of its own cycle is copied for every rule of that category."
            f" {grown} had grown from {len(before.get(grown, ())):,} to"
            f" {counted(len(now[grown]), 'rule')} when the work stopped. {_INSTEAD}"
        )


def _copies(change: Change) -> int:
    """The rules by which a change makes the grammar grow. Factoring can at most double it."""
    if change.kind is ChangeKind.FACTOR:
        return 0
    return max(len(change.added) - len(change.removed), 0)


def _check_readable(rule: Rule) -> None:
    """The result must be a grammar that the reader accepts."""
    if len(rule.rhs) > limits.RIGHT_SIDE:
        subject = f"A rewritten rule of {rule.lhs}"
        limits.check(len(rule.rhs), limits.RIGHT_SIDE, subject, "symbols", _INSTEAD)
    if (rule.weight or 0) > limits.RULE_COST:
        raise LimitError(
            f"A rewritten rule of {rule.lhs} would have a weight above the limit of 1e15."
            " Scale the weights down."
        )
