"""An item of an exam: a question of some scene, with all that is needed to answer it on paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cky.scene.markup import Html
from cky.scene.question import Question
from cky.support.caching import cached_property
from cky.teaching.exam.exhibits import Exhibit, given_html
from cky.teaching.workspace import Workspace


class Asked(NamedTuple):
    """A question where it stands in a scene."""

    work: Workspace
    step: int
    question: Question


@dataclass(frozen=True)
class Item:
    unit: str
    kind: str  # what it tests, as a heading
    exhibits: Sequence[Exhibit]
    work: Workspace
    step: int  # the step of the work's scene that carries the question and explains it
    question: Question

    @cached_property
    def given(self) -> Html:
        return given_html(self.exhibits)


class Problem(NamedTuple):
    """Some exhibits, and the questions about them."""

    exhibits: Sequence[Exhibit]
    asked: Sequence[Asked]


def asked_in(work: Workspace, *answer_types: type) -> list[Asked]:
    """The scene's questions in order; only those with these types of answer, if any are named."""
    return [
        Asked(work, number, question)
        for number, step in enumerate(work.scene().steps)
        for question in step.questions
        if not answer_types or isinstance(question.answer, answer_types)
    ]
