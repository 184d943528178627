"""Mark an answer that was chosen or typed."""

from collections.abc import Iterator
from typing import NamedTuple

from cky.scene.markup import plain
from cky.scene.question import GiveCategories, GiveNumber, Question, key_text
from cky.scene.question import options_of as option_records
from cky.support.numbers import typed_as
from cky.support.wording import quoted
from cky.teaching.exercises.typed_entries import read_entries


class Verdict(NamedTuple):
    right: bool
    explanation: str


def options_of(question: Question) -> list[str]:
    """The texts to choose from; none if the answer is typed."""
    return [option.text for option in option_records(question)]


def mark(question: Question, typed: str) -> Verdict:
    """`typed` is the text of an option, or what was typed. A blank is never right."""
    faults = _faults(question, typed.strip())
    sentences = [*faults, f"The answer is {key_text(question)}.", question.explanation]
    return Verdict(not faults, plain(" ".join(filter(None, sentences))))


def _faults(question: Question, typed: str) -> list[str]:
    """What is wrong with the answer. A fault of which nothing more is known is ""."""
    answer = question.answer
    if not typed:
        return ["No answer was given."]
    if isinstance(answer, GiveNumber):
        return _number_faults(answer, typed)
    if isinstance(answer, GiveCategories):
        return list(_category_faults(answer, typed))
    for option in option_records(question):
        if option.text.strip() == typed:
            return [] if option.right else [option.why]
    return [f"{quoted(typed)} is not one of the options."]


def _number_faults(answer: GiveNumber, typed: str) -> list[str]:
    def is_typed(value: float) -> bool:
        """A value in per cent may also be given as a fraction of 1."""
        if answer.unit == "%":
            return typed_as(typed.removesuffix("%"), value) or typed_as(typed, value / 100)
        return typed_as(typed, value)

    if is_typed(answer.value):
        return []
    return [next((slip for value, slip in answer.mistakes if is_typed(value)), "")]


def _category_faults(answer: GiveCategories, typed: str) -> Iterator[str]:
    entries = read_entries(typed, [*answer.why_not, *answer.values])
    for category in entries:
        if category not in answer.values:
            yield answer.why_not.get(category, f"{category} does not belong.")
    for category, value in answer.values.items():
        if category not in entries:
            yield f"{category} is missing. {answer.why.get(category, '')}".strip()
        elif value is not None and not typed_as(entries[category], value):
            yield f"{category} lacks its right number. {answer.why.get(category, '')}".strip()
