"""A first look at a text: which lines hold rules, and which symbols those rules have."""

import re

from cky.grammar.notation.tokens import ARROW
from cky.support.caching import cached_property

# These patterns are shared by the modules that blank out what surrounds rules.
NAME = r"(?:[<⟨][^<>⟨⟩\n]{1,80}[>⟩]|\w[^\s,|{}\[\]]{0,80}?)"
RULE_START = rf"{NAME}[ \t]*(?:{ARROW}|®|(?<=[ \t])[àè](?!\S))"
FIRST_ARROW = re.compile(ARROW)

_COLON_RULE = re.compile(r"\s*(?:<[^<>]*>|[^\s:=]+)\s*([:=])")
_COMMENT = re.compile(r"\s*(?:#|//|%)")
_SYMBOL = re.compile(r"[^\s|,;(){}\[\]<>⟨⟩*+?]+")


def blank(text: str, start: int = 0, end: int | None = None) -> str:
    """The text with spaces from `start` to `end`. Lines and columns stay as they were."""
    end = len(text) if end is None else end
    spaces = "\n".join(" " * len(line) for line in text[start:end].split("\n"))
    return text[:start] + spaces + text[end:]


def is_comment(line: str) -> bool:
    """Is it a comment or a directive?"""
    return bool(_COMMENT.match(line))


def symbols_in(text: str) -> list[str]:
    return _SYMBOL.findall(text)


class Outline:
    def __init__(self, lines: list[str]) -> None:
        self.lines = lines
        self.arrows = self._first_arrows()
        self.has_arrows = bool(self.arrows)
        if not self.has_arrows:
            matches = enumerate(map(_COLON_RULE.match, lines))
            self.arrows = {index: match.span(1) for index, match in matches if match}

    def _first_arrows(self) -> dict[int, tuple[int, int]]:
        """For the index of each line with an arrow, where its first one starts and ends."""
        matches = enumerate(map(FIRST_ARROW.search, self.lines))
        return {
            index: match.span()
            for index, match in matches
            if match and not is_comment(self.lines[index])
        }

    @cached_property
    def categories(self) -> set[str]:
        """The symbols that stand before an arrow."""
        names = set()
        for index, (start, _) in self.arrows.items():
            line = self.lines[index]
            for before_arrow in FIRST_ARROW.split(line)[:-1] or [line[:start]]:
                names.update(symbols_in(before_arrow)[-1:])
        return names

    @cached_property
    def mentioned(self) -> set[str]:
        """The symbols that stand after an arrow, and their letters if they may be run together."""
        names = set()
        for index, (_, end) in self.arrows.items():
            names.update(symbols_in(self.lines[index][end:]))
        if all(len(name) == 1 for name in self.categories):
            names.update("".join(names))
        return names
