"""Bytes to text, for files as people save them. Every reader starts here."""

import codecs
import itertools
import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from cky import limits
from cky.errors import CkyError

Notify = Callable[[str], object]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, name: str = "The file", notify: Notify | None = None) -> str:
    """The text of a file. `notify` hears of an encoding that had to be guessed."""
    encoding = _marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise CkyError(f"{name} is damaged {encoding.upper()}. Save it as UTF-8.") from error
        text = _legacy(data, error.start, name, notify)
    if "\0" in text or text.startswith(("%PDF", "{\\rtf", "PK\3\4")):
        raise CkyError(f"{name} is not plain text. Save it as text in UTF-8.")
    return tidy(text)


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even_zeros = head[::2].count(0)
    odd_zeros = head[1::2].count(0)
    if max(even_zeros, odd_zeros) > max(len(head) // 8, 4 * min(even_zeros, odd_zeros)):
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    return None


def _legacy(data: bytes, first: int, name: str, notify: Notify | None) -> str:
    """Windows-1252, unless whole words of high bytes point to Cyrillic."""
    high_bytes = len(re.findall(rb"[\x80-\xff]", data))
    in_runs = 3 * len(re.findall(rb"[\xc0-\xff]{3}", data))
    encoding = "Windows-1251" if in_runs > high_bytes / 2 else "Windows-1252"
    text = data.decode(encoding, errors="replace")
    if notify:
        line = data.count(b"\n", 0, first) + 1
        notify(
            f"{name} is not UTF-8, so it was read as {encoding} (line {line} has "
            f"“{text[first]}”). If that letter is wrong, save the file as UTF-8."
        )
    return text


def tidy(text: str) -> str:
    """One kind of line end, composed accents, and no byte-order or end-of-file marks."""
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").rstrip("\x1a")
    if text.isascii():  # as most corpora are: the passes below take a second on the largest
        return text
    text = re.sub("[\x85\u2028\u2029]", "\n", text)
    return unicodedata.normalize("NFC", re.sub("[\ud800-\udfff]", "\ufffd", text))


def read_file(
    path: str | Path, limit: int = limits.CORPUS_BYTES, notify: Notify | None = None
) -> str:
    """The text of the file at `path`, which may hold at most `limit` bytes."""
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise CkyError(f"Cannot read {path}: {error.strerror}.") from error
    limits.check_size(len(data), limit, str(path))
    return decode(data, str(path), notify)


def write_file(path: str | Path, content: str | bytes) -> None:
    """Write text as UTF-8, or bytes as they are."""
    try:
        Path(path).write_bytes(content.encode() if isinstance(content, str) else content)
    except OSError as error:
        raise CkyError(f"Cannot write {path}: {error.strerror}.") from error


def blocks(text: str, name: str = "") -> Iterator[list[tuple[int, str]]]:
    """The runs of lines between blank ones, each line with its number."""
    limits.check_size(len(text), limits.CORPUS_BYTES, name or "The corpus")
    lines = enumerate(tidy(text).split("\n"), 1)
    runs = itertools.groupby(lines, lambda numbered: numbered[1].strip() == "")
    return (list(run) for blank, run in runs if not blank)
