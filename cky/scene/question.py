"""A question that a step carries. The player asks it before the step, and checks the answer itself.

So a question holds its key, and what to say of each wrong answer that can be foreseen.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cky.scene.marks import Marks


class Option(NamedTuple):
    text: str
    right: bool = False
    why: str = ""  # why it is wrong


class Choose(NamedTuple):
    """Choose one option. Where several are right, any of them will do."""

    options: Sequence[Option]


class Pick(NamedTuple):
    """Click a part of the picture. Each option names its part, for the keyboard and on paper."""

    parts: Mapping[str, Option]


class GiveNumber(NamedTuple):
    """Type a number: exactly, or rounded to two or more significant digits."""

    value: float
    mistakes: Sequence[tuple[float, str]] = ()  # a likely wrong number, and the slip behind it
    unit: str = ""  # "%" if the value is in per cent


class GiveCategories(NamedTuple):
    """Type all of some categories or tags, in any order, each with its number if it has one."""

    values: Mapping[str, float | None]
    why_not: Mapping[str, str] = {}  # for a category that does not belong
    why: Mapping[str, str] = {}  # for one that is left out, or has the wrong number
    part: str = ""  # the part in which the student types, such as a cell of the chart


Answer = Choose | Pick | GiveNumber | GiveCategories


class Question(NamedTuple):
    prompt: str
    answer: Answer
    explanation: str  # how the right answer comes about
    marks: Marks = Marks()  # shown while it is asked
    hints: Sequence[str] = ()  # from the faintest to the plainest
    covers: int = 1  # the number of steps, from this one, that the answer gives
