"""Right sides in a notation that has settled every symbol, so that nothing is guessed."""

from cky.grammar.model import RightSide, Symbol, Word
from cky.grammar.notation.raw_grammar import Meaning, RawRule
from cky.grammar.notation.tokens import Token


class ExactSideReader:
    """A quoted token is a word and a name is a category. Others are words if they lack rules."""

    def __init__(self, categories: set[str]) -> None:
        self.categories = categories
        self.unquoted_words: dict[str, None] = {}  # in the order met

    def right_sides(self, rule: RawRule) -> list[RightSide]:
        return [tuple(map(self._symbol, rule.rhs))]

    def meanings(self, rule: RawRule) -> list[Meaning]:
        return [(token, [self._symbol(token)]) for token in rule.rhs]

    def _symbol(self, token: Token) -> Symbol:
        if token.kind == "quoted":
            return Word(token.text)
        if token.kind == "name" or token.text in self.categories:
            return token.text
        self.unquoted_words[token.text] = None
        return Word(token.text)
