"""The shortest phrase of each category, and the shortest that begins with one of some words.

A phrase that is too long to be parsed counts as none.
"""

from collections.abc import Callable, Sequence
from functools import partial

from cky import limits
from cky.grammar.model import Grammar, Symbol, Word
from cky.parsers.tables.first_follow import Lookahead

Phrase = tuple[str, ...]


class ShortestPhrases:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._shortest: dict[str, Phrase] = {}
        self._beginning: dict[frozenset[Lookahead], dict[str, Phrase]] = {}
        self._improve(self._shortest, self.shortest)

    def shortest(self, symbols: Sequence[Symbol]) -> Phrase | None:
        phrase: Phrase = ()
        for symbol in symbols:
            piece = (symbol.text,) if isinstance(symbol, Word) else self._shortest.get(symbol)
            if piece is None:
                return None
            phrase += piece
        return phrase

    def beginning_with(
        self, words: frozenset[Lookahead], symbols: Sequence[Symbol]
    ) -> Phrase | None:
        if words not in self._beginning:
            best: dict[str, Phrase] = {}
            self._improve(best, partial(self._beginning_by, best, words))
            self._beginning[words] = best
        return self._beginning_by(self._beginning[words], words, symbols)

    def _beginning_by(
        self, best: dict[str, Phrase], words: frozenset[Lookahead], symbols: Sequence[Symbol]
    ) -> Phrase | None:
        """`best` has the shortest phrase of each category that begins with one of the words."""
        phrases = []
        first: Phrase | None
        for k, symbol in enumerate(symbols):
            if isinstance(symbol, Word):
                first = (symbol.text,) if symbol in words else None
            else:
                first = best.get(symbol)
            if first and (rest := self.shortest(symbols[k + 1 :])) is not None:
                phrases.append(first + rest)
            if self.shortest([symbol]) != ():  # it cannot be empty, so no later symbol comes first
                break
        return min(phrases, key=len, default=None)

    def _improve(
        self, best: dict[str, Phrase], phrase_of: Callable[[Sequence[Symbol]], Phrase | None]
    ) -> None:
        """Try each rule, and try it again whenever a category in it gets a shorter phrase."""
        rules = self.grammar.rules
        agenda = list(rules)
        for rule in agenda:  # the agenda grows on the way
            phrase = phrase_of(rule.rhs)
            if phrase is None or len(phrase) > limits.PARSED_WORDS:
                continue
            if rule.lhs not in best or len(phrase) < len(best[rule.lhs]):
                best[rule.lhs] = phrase
                agenda += [rules[number] for number in self.grammar.uses.get(rule.lhs, ())]
