"""What the world's scripts need of a display: their direction, their marks and their width."""

import re
import unicodedata

NON_JOINER = "\u200c"  # part of the spelling of Persian words, as the joiner is of Sinhala ones
JOINER = "\u200d"
LEFT_TO_RIGHT_MARK = "\u200e"
START_ISOLATE = "\u2067"
END_ISOLATE = "\u2069"

# The blocks of Hebrew, Arabic, Syriac, Thaana, N'Ko, Adlam and older right-to-left scripts.
_RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff"
_INSIDE_WORD = f"[{_RIGHT_TO_LEFT}0-9\u0300-\u036f{NON_JOINER}{JOINER}]"
_RIGHT_TO_LEFT_WORD = re.compile(
    f"[{_RIGHT_TO_LEFT}]{_INSIDE_WORD}*+(?:[-_.'’\"\u00a0\u202f]{_INSIDE_WORD}++)*+"
)


def isolated(text: str) -> str:
    """The text for display, with each right-to-left word between invisible isolates.

    Left bare, two such words change places, and take the arrows and numbers near them along.
    """
    if text.isascii() or not _RIGHT_TO_LEFT_WORD.search(text):
        return text
    return _RIGHT_TO_LEFT_WORD.sub(rf"{START_ISOLATE}\g<0>{END_ISOLATE}", text)


def anchored(text: str) -> str:
    """As `isolated`, for terminals and pictures, which know only the older left-to-right mark."""
    return _RIGHT_TO_LEFT_WORD.sub(rf"{LEFT_TO_RIGHT_MARK}\g<0>{LEFT_TO_RIGHT_MARK}", text)


def is_right_to_left_word(text: str) -> bool:
    return bool(_RIGHT_TO_LEFT_WORD.fullmatch(text))


def is_attached(char: str) -> bool:
    """Does it belong to the letter before it, as a vowel sign, an accent or a joiner does?"""
    return unicodedata.category(char).startswith("M") or char in (NON_JOINER, JOINER)


def columns(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    return sum(map(_columns_of, text))


def _columns_of(char: str) -> int:
    if unicodedata.category(char) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(char) in ("W", "F") else 1
