"""Bytes to text, for files as people save them. Every reader starts here."""

import codecs
import itertools
import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path

from cky import limits
from cky.errors import CkyError
from cky.support.encodings import UTF_8, Encoding, likely_encodings
from cky.support.wording import listed, quoted

Notify = Callable[[str], object]

DAMAGED_LINES_NAMED = 5  # lines with a bad byte that a note names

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
        _check_is_text(data.decode("latin-1"), name)
        text = _guess_text(data, name, notify)
    _check_is_text(text, name)
    return tidy(text)


def _check_is_text(text: str, name: str) -> None:
    if "\0" in text or text.startswith(("%PDF", "{\\rtf", "PK\3\4")):
        raise CkyError(f"{name} is not plain text. Save it as text in UTF-8.")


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


def _guess_text(data: bytes, name: str, notify: Notify | None) -> str:
    """The text of an old code page, or of UTF-8 in which each bad byte spoils only itself."""
    encoding, *others = [UTF_8] if data.startswith(codecs.BOM_UTF8) else likely_encodings(data)
    text = data.decode(encoding.codec, errors="replace")
    if notify and encoding is UTF_8:
        notify(f"{name} was read as UTF-8. {_damage_note(text)}")
    elif notify:
        notify(f"{name} is not UTF-8, so {_code_page_note(text, encoding, others)}")
    return text


def _code_page_note(text: str, encoding: Encoding, others: list[Encoding]) -> str:
    [(line, letters)] = itertools.islice(_lines_with(r"[^\0-\x7f]{1,12}", text), 1)
    note = f"it was read as {encoding.name} (line {line} has {quoted(letters)})."
    if others:
        note += f" It could also be {listed((other.name for other in others[:2]), last='or')}."
    note += " If that is wrong, save the file as UTF-8."
    return f"{note} {_damage_note(text)}" if "\ufffd" in text else note


def _damage_note(text: str) -> str:
    damaged = itertools.islice(_lines_with("\ufffd[^\r\n]*", text), DAMAGED_LINES_NAMED + 1)
    lines = [f"line {line}" for line, _ in damaged]
    if len(lines) > DAMAGED_LINES_NAMED:
        lines[-1] = "later lines"
    return f"A bad byte on {listed(lines)} was read as “\ufffd”. Type that character again."


def _lines_with(pattern: str, text: str) -> Iterator[tuple[int, str]]:
    """Each match with the number of its line, whatever the line ends are."""
    line_end = "\n" if "\n" in text else "\r"
    for match in re.finditer(pattern, text):
        yield text.count(line_end, 0, match.start()) + 1, match.group()


def tidy(text: str) -> str:
    """One kind of line end, composed accents, and no byte-order or end-of-file marks."""
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").rstrip("\x1a")
    if text.isascii():  # as most corpora are: the passes below take a second on the largest
        return text
    text = re.sub("[\x85\u2028\u2029]", "\n", text)
    text = re.sub("[\u2066-\u2069]", "", text)  # isolates come with a rule copied from the page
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


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CkyError(f"Cannot make the folder {folder}: {error.strerror}.") from error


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
