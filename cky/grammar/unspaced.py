"""Split text in a script that puts no spaces between words: Chinese, Japanese, Thai and others."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from cky import limits

_UNSPACED = re.compile(
    "[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff"  # Thai and Lao, Burmese, Khmer
    "\u3001-\u312f\u3400-\u9fff\uf900-\ufaff\uff61-\uff9f\U00020000-\U0003ffff]"
)


class Split(NamedTuple):
    """Splits sort by fewest unknown characters, and then by fewest pieces."""

    unknown_characters: int
    length: int
    pieces: tuple[str, ...]
    ends_in_unknown_word: bool = False


def is_unspaced(text: str) -> bool:
    return bool(_UNSPACED.search(text))


def is_attached(char: str) -> bool:
    """Is it a combining mark, a joiner or a non-joiner, and so part of the word before it?"""
    return unicodedata.category(char).startswith("M") or char in "\u200c\u200d"


def splits(text: str, look_up: Callable[[str], str | None], longest: int) -> list[list[str]]:
    """The ways to spell the text in known words of at most `longest` characters, fewest first.

    If there is none, the one split that leaves the least unknown.
    """
    cuts = [position for position in range(len(text) + 1) if _can_cut(text, position)]
    best = {0: [Split(0, 0, ())]}  # length of a prefix -> its best splits
    for previous, end in zip(cuts, cuts[1:]):
        candidates = [_with_unknown(best[previous][0], text[previous:end])]
        for start in range(max(end - longest, 0), end):
            if start in best and (word := look_up(text[start:end])):
                candidates += [_with_word(split, word) for split in best[start]]
        candidates.sort()
        complete = [split for split in candidates if not split.unknown_characters]
        best[end] = complete[: limits.SPLITS] or candidates[:1]
    return [list(split.pieces) for split in best[len(text)]]


def _can_cut(text: str, position: int) -> bool:
    """Not before a mark, and not inside a number or a word of a script that has spaces."""
    if position in (0, len(text)):
        return True
    pair = text[position - 1 : position + 1]
    return not is_attached(text[position]) and (is_unspaced(pair) or not pair.isalnum())


def _with_word(split: Split, word: str) -> Split:
    return Split(split.unknown_characters, split.length + 1, (*split.pieces, word))


def _with_unknown(split: Split, stretch: str) -> Split:
    """Unknown letters in a row are one piece. An unknown sign is a piece of its own."""
    unknown = split.unknown_characters + len(stretch)
    is_word = stretch[0].isalnum()
    if is_word and split.ends_in_unknown_word:
        return Split(unknown, split.length, (*split.pieces[:-1], split.pieces[-1] + stretch), True)
    return Split(unknown, split.length + 1, (*split.pieces, stretch), is_word)
