"""Panels, and the drawings that steps put into them."""

import html
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from cky.scene.markup import Html

CACHED_DRAWINGS = 500
_PART_NAMES = re.compile(r' data-p="([^"]*)"')  # in text, `markup.safe` has escaped the quotes


class SceneError(Exception):
    """A fault in a view's code, such as a mark on a part that no panel has."""


class Place(StrEnum):
    TOP = "top"
    MAIN = "main"
    SIDE = "side"


@dataclass(frozen=True)
class Panel:
    name: str
    title: str
    html: Html = Html()  # what it holds until a step draws into it
    place: Place = Place.MAIN
    share: float = 1  # its share of the room; with 0 it takes just what it needs
    fit: bool = True  # is its content scaled to the room?
    columns: Sequence[str] = ()  # the headings, if the panel is a log

    @classmethod
    def log(cls, title: str, columns: Sequence[str], share: float = 1) -> "Panel":
        """A table that gets a row from each step that has one."""
        return cls("log", title, share=share, fit=False, columns=columns)


class Drawings:
    """The pictures of a scene, by number. Each is drawn when it is first needed.

    A drawing declares the parts that steps refer to, so a scene is checked without drawing any.
    """

    def __init__(self) -> None:
        self._makers: list[Callable[[], Html]] = []
        self._declared: list[tuple[str, ...]] = []
        self._cache: dict[int, Html] = {}

    def add(self, draw: Callable[[], Html], parts: Iterable[str] = ()) -> int:
        """Returns the number by which a step, or an element's `data_open`, names the drawing."""
        self._makers.append(draw)
        self._declared.append(tuple(parts))
        return len(self._makers) - 1

    def __len__(self) -> int:
        return len(self._makers)

    def __getitem__(self, number: int) -> Html:
        if number in self._cache:
            return self._cache[number]
        drawing = self._makers[number]()
        if missing := set(self._declared[number]) - parts_in(drawing):
            raise SceneError(f"Drawing {number} lacks parts that it declared: {sorted(missing)}")
        if len(self._cache) < CACHED_DRAWINGS:
            self._cache[number] = drawing
        return drawing

    def parts(self) -> Iterator[str]:
        for declared in self._declared:
            yield from declared


def parts_in(content: Html) -> set[str]:
    """The names of the parts in a piece of HTML."""
    return set(html.unescape(" ".join(_PART_NAMES.findall(content))).split())
