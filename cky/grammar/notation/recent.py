"""The latest readings, faulty ones too, so that a view and its editor share one."""

from functools import lru_cache

from cky.errors import LimitError
from cky.grammar.notation.reader import read_text
from cky.grammar.notation.reading import Reading

SMALL_TEXT = 50_000  # characters


def _reading_or_refusal(text: str) -> Reading | str:
    """A refusal is kept too, since expanding features can take a while to reach its limit."""
    try:
        return read_text(text)
    except LimitError as error:
        return str(error)


_read_small = lru_cache(maxsize=128)(_reading_or_refusal)
_read_large = lru_cache(maxsize=2)(_reading_or_refusal)


def cached_reading(text: str) -> Reading:
    found = _read_small(text) if len(text) < SMALL_TEXT else _read_large(text)
    if isinstance(found, str):
        raise LimitError(found)
    return found
