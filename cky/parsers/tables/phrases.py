"""The shortest phrase of each category, and the shortest that begins with a given word.

A phrase that is too long to be parsed counts as none.
"""

from collections.abc import Callable, Sequence

from cky import limits
from cky.grammar.model import Grammar, Symbol, Word

Phrase = tuple[str, ...]


class ShortestPhrases:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._shortest: dict[str, Phrase] = {}
        self._beginning: dict[Word, dict[str, Phrase]] = {}
        self._improve(self._shortest, self.shortest)

    def shortest(self, symbols: Sequence[Symbol]) -> Phrase | None:
        phrase: Phrase = ()
        for symbol in symbols:
            piece = (symbol.text,) if isinstance(symbol, Word) else self._shortest.get(symbol)
            if piece is None:
                return None
            phrase += piece
        return phrase

    def beginning_with(self, word: Word, symbols: Sequence[Symbol]) -> Phrase | None:
        if word not in self._beginning:
            self._beginning[word] = {}
            self._improve(self._beginning[word], lambda rhs: self.beginning_with(word, rhs))
        phrases = []
        first: Phrase | None
        for k, symbol in enumerate(symbols):
            if isinstance(symbol, Word):
                first = (word.text,) if symbol == word else None
            else:
                first = self._beginning[word].get(symbol)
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
