"""The reply while a job is under way or stopped. It has all that needs no reading of the texts."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from cky.errors import CkyError
from cky.scene.view import Field, Inputs
from cky.support.json_types import JsonObject
from cky.support.progress import Progress
from cky.teaching.workspace import Workspace
from cky.ui.reply import Holdings, reply
from cky.ui.stage import Stage
from cky.ui.state.model import EXAM, State

T = TypeVar("T")


class _UnreadInputs(Inputs):
    def read(self, field: Field, reader: Callable[[str], T]) -> T:
        raise CkyError(f"{field.label} has not been read yet.")


class _UnreadWork(Workspace):
    """The same work. The page treats its texts as it does faulty ones: it says nothing of them."""

    def view_inputs(self, progress: Progress | None = None) -> Inputs:
        return _UnreadInputs(self.spec, self.inputs, self.settings)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Workspace) and vars(self) == vars(other)


def interim_reply(state: State, stage: Stage, holdings: Holdings) -> JsonObject:
    if document := state.document:
        work = _UnreadWork(document.work.view, document.work.inputs, document.work.settings)
        return reply(
            state.with_document(state.place, replace(document, work=work)), stage, holdings
        )
    answer = reply(replace(state, sitting=None), stage, holdings)  # its questions may be the job
    if isinstance(entries := answer["entries"], dict):
        entries.pop(EXAM, None)
    return answer
