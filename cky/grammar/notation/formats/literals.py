"""Python and JSON data, read piece by piece so that each knows its place. Nothing is run."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cky.errors import GrammarError
from cky.grammar.notation.formats.scanning import STRING, Piece, scan
from cky.support.files import tidy

_PIECE = re.compile(
    rf"(?P<comment>\#.*|//.*|\"\"\"(?s:.*?)(?:\"\"\"|\Z)|\bu(?=['\"]))|(?P<string>{STRING})"
    r"|(?P<number>-?\.?[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?(?: ?/ ?[0-9.]+)?)"
    r"|(?P<name>\w+)|(?P<sign>\S)"
)
_CLOSING = {"{": "}", "[": "]", "(": ")"}


@dataclass
class Value:
    """A string, a number, or brackets with items. In a dictionary each item has a key."""

    piece: Piece
    text: str = ""
    items: list["Value"] = field(default_factory=list)
    key: "Value | None" = None

    @property
    def kind(self) -> str:
        if self.piece.kind != "sign":
            return self.piece.kind
        return "dictionary" if self.items and self.items[0].key else "list"


def top_level(text: str) -> Iterator[Value | Piece]:
    """Each dictionary outside others, and the pieces of code between them."""
    pieces = scan(_PIECE, text)
    for piece in pieces:
        yield _read_brackets(piece, pieces) if piece.text == "{" else piece


def _read_brackets(opening: Piece, pieces: Iterator[Piece]) -> Value:
    stack = [Value(opening)]
    key: Value | None = None  # of the value that comes next
    expects_value = True
    for piece in pieces:
        parent = stack[-1]
        if piece.text == _CLOSING[parent.piece.text] and not key:
            _check_keys(stack.pop())
            if not stack:
                return parent
            expects_value = False
        elif expects_value:
            value = _value(piece)
            value.key, key = key, None
            parent.items.append(value)
            expects_value = piece.text in _CLOSING
            if expects_value:
                stack.append(value)
        elif piece.text == ",":
            expects_value = True
        elif piece.text == ":" and parent.piece.text == "{" and not parent.items[-1].key:
            key = parent.items.pop()
            expects_value = True
        else:
            mend = f"Put a comma or {_CLOSING[parent.piece.text]} before it."
            raise piece.error(f"{piece.text} cannot stand here.", mend)
    bracket = stack[-1].piece
    raise bracket.error(f"This {bracket.text} is not closed.", f"Add {_CLOSING[bracket.text]}.")


def _check_keys(value: Value) -> None:
    keyless = [item for item in value.items if not item.key]
    if keyless and len(keyless) < len(value.items):
        mend = 'Put the right sides of a category in one list, as in "N": ["owl", "bat"].'
        raise keyless[0].piece.error("This item has no key.", mend)


def _value(piece: Piece) -> Value:
    if piece.kind == "string":
        return Value(piece, _string(piece))
    if piece.kind == "number" or piece.text in _CLOSING:
        return Value(piece, piece.text)
    if piece.text in ("None", "null"):
        return Value(piece._replace(kind="string"))
    raise _not_data(piece)


def _not_data(piece: Piece) -> GrammarError:
    if piece.kind == "sign":
        return piece.error(f"A value is missing before {piece.text}.", "Add one, in plain quotes.")
    message = f"{piece.text} is code, and a dictionary is read as data, never run."
    return piece.error(message, "Use only quoted symbols, numbers and brackets.")


def _string(piece: Piece) -> str:
    """Escapes are JSON's, and Python's for a quote. Any other backslash stays."""

    def unescaped(match: re.Match[str]) -> str:
        return "'" if match[0] == "\\'" else str(json.loads(f'"{match[0]}"'))

    text = piece.inside_quotes()
    if "\\" not in text:
        return text
    return tidy(re.sub(r"""(?:\\u[0-9a-fA-F]{4})+|\\['"\\/nt]""", unescaped, text))
