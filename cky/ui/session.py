"""One visitor's state. The address bar mirrors it, so a reload or a restart loses nothing."""

import os
import uuid
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

import streamlit as st

from cky import limits
from cky.errors import CkyError
from cky.scene.scene import Action, Scene
from cky.support.resources import LESSONS
from cky.support.spelling import did_you_mean
from cky.teaching import links
from cky.teaching.lessons import Course, Lesson, load_course
from cky.teaching.workspace import Workspace
from cky.ui.launch import LESSONS_VARIABLE

UPLOADED = "(uploaded)"


@lru_cache(maxsize=2)
def _course(folder: Path, stamp: object) -> Course:
    course = load_course(folder)
    if not course.lessons and folder != LESSONS:
        problem = f"{folder.name} has no lesson that can be read, so these are the bundled ones."
        return Course(load_course().lessons, [*course.problems, problem])
    return course


def course() -> Course:
    """The lessons being served. A lecturer's own are read again when their files change."""
    own = Path(os.environ.get(LESSONS_VARIABLE) or LESSONS)
    if own == LESSONS or not own.is_dir():
        return _course(LESSONS, None)
    return _course(own, tuple((entry.name, entry.stat().st_mtime_ns) for entry in os.scandir(own)))


@dataclass
class Session:
    name: str = ""
    lesson: Lesson = Lesson("", Workspace("cky"))
    work: Workspace = Workspace("cky")
    history: list[Workspace] = field(default_factory=list)  # before each change made by a button
    editor_version: str = ""  # changes when the texts are replaced by anything but typing
    times_opened: str = ""  # changes when a lesson or link is opened
    arrived: bool = False  # was the work read from the address, as after a server restart?
    first_step: int = 0
    address: dict[str, str] | None = None
    left_out: list[str] = field(default_factory=list)  # inputs too long for the address
    messages: list[str] = field(default_factory=list)  # about a link or an upload
    last_view: dict[str, str] = field(default_factory=dict)  # by topic
    scene: Scene | None = None  # of the work as it is now; None while that is broken
    shown: tuple[tuple[object, ...], Scene] | None = (
        None  # the last good scene, and the key of its work
    )

    def open(self, name: str, lesson: Lesson | None = None, work: Workspace | None = None) -> None:
        self.name = name
        self.lesson = lesson or course().lessons[name]
        self.work = work or self.lesson.work
        self.history = []
        self.messages = []
        self.last_view = {}
        self.shown = None
        self.first_step = 0
        self.times_opened = uuid.uuid4().hex
        self.editor_version = self.times_opened
        self.arrived = False

    def edit(self, action: Action) -> None:
        """A change that the user made by typing or choosing."""
        self.last_view[self.work.spec.topic] = self.work.view
        self.work = self.work.apply(action)
        self.messages = []
        self.first_step = 0

    def act(self, action: Action) -> None:
        """A change made by a button. One that replaces a text can be undone."""
        if action.inputs:
            self.history = [*self.history, self.work][-limits.UNDOS :]
            self.editor_version = uuid.uuid4().hex
        self.edit(action)

    def reset(self) -> None:
        inputs = self.lesson.work.inputs
        self.act(
            Action(
                "", inputs={f.name: inputs.get(f.name, f.initial) for f in self.work.spec.fields}
            )
        )

    def undo(self) -> None:
        if self.history:
            self.work = self.history.pop()
            self.editor_version = uuid.uuid4().hex

    def read_address(self, address: dict[str, str]) -> None:
        """Open what the address says: on arrival, and after Back or Forward.

        At no other time, since a click that is sent before the browser has heard of a new address
        carries the old one, and would undo the work.
        """
        if address == self.address:
            return
        lessons = course().lessons
        messages = []
        name = address.get("lesson", "")
        work = None
        if "w" in address:
            try:
                work = links.decode(address["w"])
            except CkyError as error:
                messages.append(str(error))
        if name not in lessons and work:
            self.open(UPLOADED, Lesson("Shared work", work))
        else:
            if name and name not in lessons:
                messages.append(f"There is no lesson “{name[:60]}”.{did_you_mean(name, lessons)}")
            self.open(name if name in lessons else next(iter(lessons)), work=work)
        self.messages = messages
        step = address.get("step", "")
        self.first_step = int(step) if step.isdecimal() and len(step) < 9 else 0
        self.arrived = self.address is None
        self.address = address

    def write_address(self) -> None:
        code, self.left_out = links.encode_within_limit(self.work)
        address = {"w": code} if self.name == UPLOADED else {"lesson": self.name, "w": code}
        if address != self.address:
            st.query_params.from_dict(address)
            self.address = address


def current() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    return st.session_state["session"]
