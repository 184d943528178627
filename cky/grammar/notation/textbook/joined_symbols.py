"""Symbols written without spaces between them, as in `S → aSb` in a course on automata."""

import re

from cky import limits
from cky.grammar.notation.raw_grammar import RawGrammar

_ONE_LETTER_NAME = re.compile(r"[^\W\d](_?[0-9₀-₉]+|['′’]*)")  # A, A1, A′
# A name with operators round it: (A), A?, (A+), {A and B,
_WITH_OPERATORS = re.compile(r"[(\[{]+\w+[)\]}?*+,]*|\w+[)\]}?*+][)\]}?*+,]*|\w,")
_OPERATORS_ONLY = re.compile(r"\w[*+]|\(?\{\w(?:[/,]\w)+\}[)*+?]*")  # A* and {A/B}
_LETTERS_OF_A_REAL_WORD = 4  # text with this many different letters is not taken for terminals


def are_single_letters(categories: set[str]) -> bool:
    return all(_ONE_LETTER_NAME.fullmatch(category) for category in categories)


def split_joined(text: str, categories: set[str]) -> list[str]:
    """Cut text into categories, the longest first, and single characters."""
    pieces = []
    start = 0
    while start < len(text):
        ends = range(min(len(text), start + limits.JOINED_NAME_CHARACTERS), start, -1)
        end = next((end for end in ends if text[start:end] in categories), start + 1)
        pieces.append(text[start:end])
        start = end
    return pieces


def has_joined_symbols(raw: RawGrammar, categories: set[str], unknown: set[str]) -> bool:
    """Is this the style of `S → AB | aSb`, and not of `N → Nina`?

    `unknown` holds the bare tokens that are no category.
    """
    if declared := raw.directive("symbols"):
        return declared == "joined"
    if raw.marks_categories or not are_single_letters(categories):
        return False
    if unknown and all(re.fullmatch("[abcε]+", text) for text in unknown):
        return True  # aa and ab, over the alphabet of a course on automata
    uses_spaces = any(len(rule.rhs) > 1 for rule in raw.rules)
    return any(_looks_joined(text, categories, uses_spaces) for text in unknown)


def _looks_joined(text: str, categories: set[str], uses_spaces: bool) -> bool:
    pieces = split_joined(text[: limits.RIGHT_SIDE + 1], categories)
    if categories.isdisjoint(pieces):
        return False
    if _OPERATORS_ONLY.fullmatch(text):
        return False
    letters = {piece for piece in pieces if piece not in categories and piece.isalpha()}
    if not uses_spaces and len(letters) < _LETTERS_OF_A_REAL_WORD:
        return True
    if _WITH_OPERATORS.fullmatch(text):
        return False
    has_inner_capital = any(piece in categories and piece.isupper() for piece in pieces[1:])
    return not letters or (has_inner_capital and not text.isupper())
