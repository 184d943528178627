"""A question that a step carries. The player asks it before the step, and checks the answer itself.

So a question holds its key, and what to say of each wrong answer that can be foreseen.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cky.scene.marks import Marks
from cky.support.numbers import show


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


def options_of(question: Question) -> list[Option]:
    """What there is to choose from; nothing, where the answer is typed."""
    match question.answer:
        case Choose(options):
            return list(options)
        case Pick(parts):
            return list(parts.values())
    return []


def key_text(question: Question) -> str:
    """The right answer, as a student would give it."""
    match question.answer:
        case GiveNumber(value, _, unit):
            return show(value) + unit
        case GiveCategories(values):
            entries = [name if n is None else f"{name} {show(n)}" for name, n in values.items()]
            return ", ".join(entries) or "none"
    return " or ".join(option.text for option in options_of(question) if option.right)


def parts_asked(question: Question) -> set[str]:
    """The parts that the question marks, offers to be picked, or has the student type in."""
    parts = {part for marked in question.marks for part in marked}
    if isinstance(question.answer, Pick):
        parts.update(question.answer.parts)
    if isinstance(question.answer, GiveCategories) and question.answer.part:
        parts.add(question.answer.part)
    return parts
