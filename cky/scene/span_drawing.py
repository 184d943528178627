"""Eisner's spans as the textbooks draw them. Lengths are in pixels, and y grows downwards.

A closed span is a triangle, an open one is a trapezoid, and the head is at the tall side.
"""

from collections.abc import Sequence
from typing import NamedTuple

from cky.scene.graphviz import width
from cky.scene.markup import Html, el

HEIGHT = 128
MARGIN = 6
BASE = 102  # the line on which the shapes stand
TALL_SIDE = 62
SHORT_SIDE = 28  # of a trapezoid
ARC_TOP = 14
NARROWEST_WORD = 44
WORD_GAP = 10
PART_GAP = 26  # holds a plus sign
ARROW_GAP = 56
MOST_WORDS = 4  # under one shape; a longer span shows its two ends


class Shape(NamedTuple):
    words: Sequence[str]
    is_closed: bool
    head_is_left: bool
    label: str = ""
    part: str = ""

    @property
    def shown_words(self) -> Sequence[str]:
        if len(self.words) <= MOST_WORDS:
            return self.words
        return (self.words[0], "…", self.words[-1])

    @property
    def width(self) -> float:
        return sum(map(_room, self.shown_words))

    @property
    def description(self) -> str:
        kind = "Triangle" if self.is_closed else "Trapezoid"
        head = self.words[0] if self.head_is_left else self.words[-1]
        return f"{kind} over {' '.join(self.shown_words)}, headed by {head}: {self.label}."


class Join(NamedTuple):
    """Two spans and the span that they make. An open span also adds an arc, which has a label."""

    left: Shape
    right: Shape
    result: Shape
    arc_label: str = ""
    arc_part: str = ""

    @property
    def width(self) -> float:
        """That of the wider half: the parts, or the arrow and the result."""
        return max(self.left.width + PART_GAP + self.right.width, ARROW_GAP + self.result.width)


def draw_join(join: Join, least_width: float = 0) -> Html:
    """Two halves, which a phone stacks. With the same `least_width`, all steps keep one scale."""
    half = max(join.width, least_width)
    right_start = half - join.right.width
    left_start = right_start - PART_GAP - join.left.width
    parts = [
        _shape(join.left, left_start),
        _text("text.sign", "+", right_start - PART_GAP / 2, BASE - 14),
        _shape(join.right, right_start),
    ]
    if not join.result.is_closed:
        head_x, dependent_x = (left_start, half) if join.result.head_is_left else (half, left_start)
        parts.append(_arc(head_x, dependent_x, join.arc_label, join.arc_part))
    result = [_text("text.sign", "⇒", ARROW_GAP / 2, BASE - 14), _shape(join.result, ARROW_GAP)]
    return el(
        "div.join",
        _picture(parts, half, f"{join.left.description} {join.right.description}"),
        _picture(result, half, f"They make: {join.result.description}"),
    )


def draw_shapes(shapes: Sequence[Shape]) -> Html:
    """Shapes side by side."""
    pieces = []
    x = 0.0
    for shape in shapes:
        pieces.append(_shape(shape, x))
        x += shape.width + PART_GAP
    description = " ".join(shape.description for shape in shapes)
    return _picture(pieces, x - PART_GAP, description)


def draw_icon(is_closed: bool, head_is_left: bool, name: str) -> Html:
    """The shape at the size of a letter."""
    tall_x, short_x = (1, 17) if head_is_left else (17, 1)
    short_top = 13 if is_closed else 7
    outline = _polygon([(tall_x, 13), (tall_x, 1), (short_x, short_top), (short_x, 13)])
    tag = "svg.span-icon.closed" if is_closed else "svg.span-icon"
    return el(tag, el("title", name), outline, viewBox="0 0 18 14", role="img")


def _room(word: str) -> float:
    return max(width(word) + WORD_GAP, NARROWEST_WORD)


def _shape(shape: Shape, start: float) -> Html:
    end = start + shape.width
    tall_x, short_x = (start, end) if shape.head_is_left else (end, start)
    short_top = BASE if shape.is_closed else BASE - SHORT_SIDE
    corners = [(tall_x, BASE), (tall_x, BASE - TALL_SIDE), (short_x, short_top), (short_x, BASE)]
    inset = width(shape.label) / 2 + 8
    label_x = start + inset if shape.head_is_left else end - inset
    return el(
        "g.span",
        _polygon(corners),
        _text("text", shape.label, label_x, BASE - 9),
        _words(shape, start),
        part=shape.part,
    )


def _words(shape: Shape, x: float) -> list[Html]:
    head = 0 if shape.head_is_left else len(shape.shown_words) - 1
    texts = []
    for position, word in enumerate(shape.shown_words):
        tag = "text.under.head" if position == head else "text.under"
        texts.append(_text(tag, word, x + _room(word) / 2, BASE + 19))
        x += _room(word)
    return texts


def _arc(head_x: float, dependent_x: float, label: str, part: str) -> Html:
    """From the top of one tall side to the top of the other."""
    foot = BASE - TALL_SIDE - 2
    corner = 14 if head_x < dependent_x else -14
    curve = (
        f"M{head_x:.1f},{foot} V{ARC_TOP + 14} q0,-14 {corner},-14"
        f" H{dependent_x - corner:.1f} q{corner},0 {corner},14 V{foot - 7}"
    )
    arrow = [(dependent_x, foot), (dependent_x - 4, foot - 9), (dependent_x + 4, foot - 9)]
    return el(
        "g.edge.arc",
        el("path", d=curve),
        _polygon(arrow),
        _text("text", label, (head_x + dependent_x) / 2, ARC_TOP + 5),
        part=part,
    )


def _polygon(corners: Sequence[tuple[float, float]]) -> Html:
    return el("polygon", points=" ".join(f"{x:.1f},{y}" for x, y in corners))


def _text(tag: str, text: str, x: float, y: float) -> Html:
    return el(tag, text, x=f"{x:.1f}", y=y, text_anchor="middle")


def _picture(pieces: list[Html], used_width: float, description: str) -> Html:
    whole = round(used_width) + 2 * MARGIN
    return el(
        "svg.drawing.spans",
        pieces,
        width=whole,
        height=HEIGHT,
        viewBox=f"{-MARGIN} 0 {whole} {HEIGHT}",
        role="img",
        aria_label=description,
    )
