"""Symbols and rules. A category is a `str` and a word is a `Word`, so the two never mix."""

from collections.abc import Iterable
from typing import NamedTuple


class Word(NamedTuple):
    """A terminal symbol."""

    text: str

    def __str__(self) -> str:
        return self.text


Symbol = str | Word
RightSide = tuple[Symbol, ...]
Production = tuple[str, RightSide]  # a rule without its weight


class Rule(NamedTuple):
    lhs: str
    rhs: RightSide
    weight: float | None = None

    def __str__(self) -> str:
        return f"{self.lhs} → {spell(self.rhs)}"

    @property
    def production(self) -> Production:
        return self.lhs, self.rhs

    @property
    def is_lexical(self) -> bool:
        """Is it of the form A → word?"""
        return len(self.rhs) == 1 and isinstance(self.rhs[0], Word)

    @property
    def is_unary(self) -> bool:
        """Is it of the form A → B?"""
        return len(self.rhs) == 1 and not self.is_lexical


def spell(symbols: Iterable[object]) -> str:
    """The symbols with spaces between them, or ε if there are none."""
    return " ".join(map(str, symbols)) or "ε"
