"""Choices about helper categories: those that a pass adds to stand for a word or part of a rule."""

from enum import StrEnum
from typing import NamedTuple

from cky.grammar.rewrite.mutable_grammar import MutableGrammar


class HelperSide(StrEnum):
    RIGHT = "right"  # A → B @A_B
    LEFT = "left"  # A → @A_D D


class HelperNames(StrEnum):
    DESCRIPTIVE = "at"  # @VP_V
    NUMBERED = "x"  # X1


class HelperStyle(NamedTuple):
    side: HelperSide = HelperSide.RIGHT
    names: HelperNames = HelperNames.DESCRIPTIVE

    def new_helper(self, grammar: MutableGrammar, descriptive_name: str) -> str:
        if self.names == HelperNames.DESCRIPTIVE:
            return grammar.new_category(descriptive_name)
        return grammar.new_numbered_category()


DEFAULT_STYLE = HelperStyle()
