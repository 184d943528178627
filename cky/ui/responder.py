"""Answers one visitor's messages. Each answer is a job, which may outlast many messages.

A message about the same task finds its job under way, and one about another task ends it. Until a
job is complete, the browser gets an interim reply that says how far it is, and asks again.
"""

import threading
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from cky.errors import CkyError
from cky.scene.scene import Scene
from cky.support.json_types import JsonObject
from cky.support.progress import Progress
from cky.teaching.workspace import Workspace
from cky.ui.interim import interim_reply
from cky.ui.jobs import FIRST_WAIT_SECONDS, Job, crowding
from cky.ui.reply import Holdings, reply
from cky.ui.scenes import cached_scene
from cky.ui.stage import Stage, on_hold, staged
from cky.ui.state.document import Document
from cky.ui.state.model import EXAM, State

NEXT_WAIT_SECONDS = 0.4
STOPPED = "Stopped before it was finished."


class Answer(NamedTuple):
    state: State
    holdings: Holdings
    stage: Stage
    reply: JsonObject

    def fits(self, state: State, holdings: Holdings) -> bool:
        """It does no harm to send the glossary or a stored entry twice, or to lag a few steps."""
        then = self.holdings._replace(
            stored=holdings.stored, has_glossary=holdings.has_glossary, at=holdings.at
        )
        return (self.state, then) == (state, holdings)


class Responder:
    def __init__(self, is_connected: Callable[[], bool]) -> None:
        self.stage = Stage()  # of the latest reply
        self._is_connected = is_connected
        self._job: Job[Answer] | None = None
        self._run: object = None  # the task of `_job`, and which try at it this is
        self._answered: object = None  # the task of the latest reply, if that was a whole one
        self._spent_stops = 0
        self._latest = object()  # stands for the latest call of `answer`
        self._lock = threading.Lock()  # Streamlit starts a run before the last one has ended

    def answer(self, state: State, message: JsonObject) -> JsonObject | None:
        """None if a later message has come meanwhile."""
        call = self._latest = object()
        holdings = Holdings.read(message)
        if state.task == self._answered:
            self._spent_stops = state.stops  # a Stop that comes after the answer stops nothing
        if state.stopped == state.task and state.stops != self._spent_stops:
            if self._job:
                self._job.stop()
            return self._interim(state, message, {"stopped": STOPPED})
        while True:
            job = self._job_for(state, holdings)
            patience = max(NEXT_WAIT_SECONDS, FIRST_WAIT_SECONDS - job.seconds)
            if not job.wait(patience):
                job.wait(patience * (crowding() - 1))
            with self._lock:
                if call is not self._latest:
                    return None
                if not job.is_complete:
                    break
                self._job = None
                answer = job.result()
                self.stage = answer.stage
                if answer.fits(state, holdings):
                    self._answered = state.task
                    return answer.reply
        return self._interim(state, message, _status(job))

    def ready_scene(self, document: Document) -> Scene | None:
        return self.stage.scene if self.stage.key == document.scene_key() else None

    def scene_of(self, work: Workspace) -> Scene:
        """For a button of the scene. If an edit has just made the scene slow, it does nothing."""
        if self.stage.key == (work.scene_key(), None) and self.stage.scene:
            return self.stage.scene
        job = Job(partial(cached_scene, work), self._is_connected)
        if not job.wait(FIRST_WAIT_SECONDS) or not job.is_complete:
            job.stop()
            raise CkyError("The scene is not ready.")
        return job.result()

    def _job_for(self, state: State, holdings: Holdings) -> Job[Answer]:
        """A job begins again after a lost connection, but not after a limit has ended it."""
        run = (state.task, state.tries)
        with self._lock:
            job = self._job
            if job and run == self._run and (job.refusal or not job.is_stopped):
                return job
            if job:
                job.stop()
            self._job = Job(partial(whole_answer, state, self.stage, holdings), self._is_connected)
            self._run = run
            return self._job

    def _interim(self, state: State, message: JsonObject, status: JsonObject) -> JsonObject:
        self._answered = None
        stage = on_hold(self.stage, state.place, state.document)
        # With the scene there, the job is what the browser wants of it. All its steps can be long.
        if stage.key == state.task[1] or message.get("whole"):
            message = message | {"wanted": [], "wantedSteps": []}
        self.stage = stage
        if "stopped" in status and stage.scene:
            status = {"stopped": f"{status['stopped']} Below is the last good result."}
        return interim_reply(state, stage, Holdings.read(message)) | {"job": status}


def whole_answer(state: State, stage: Stage, holdings: Holdings, progress: Progress) -> Answer:
    progress(0, "Working")
    if state.document:
        stage = staged(stage, state.place, state.document, partial(cached_scene, progress=progress))
    progress(0, "Setting the exam" if state.place == EXAM else "Drawing the page")
    return Answer(state, holdings, stage, reply(state, stage, holdings))


def _status(job: Job[Answer]) -> JsonObject:
    if job.refusal:
        return {"stopped": job.refusal}
    return {"label": job.label, "share": job.share, "seconds": round(job.seconds, 1)}
