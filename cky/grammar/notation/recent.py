"""The latest readings, faulty ones too, so that a view and its editor share one."""

from functools import lru_cache

from cky.grammar.notation.reader import read_text
from cky.grammar.notation.reading import Reading

SMALL_TEXT = 50_000  # characters

_read_small = lru_cache(maxsize=128)(read_text)
_read_large = lru_cache(maxsize=2)(read_text)


def cached_reading(text: str) -> Reading:
    if len(text) < SMALL_TEXT:
        return _read_small(text)
    return _read_large(text)
