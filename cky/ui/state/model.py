"""The state itself.

A *place* is what the page can show: "lesson:kids", "own:…" for one's own work or a link, or a page.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from cky.scene.view import GRAMMAR, SENTENCE
from cky.teaching.lessons import Course, Lesson
from cky.teaching.workspace import Workspace
from cky.ui.state.document import Document
from cky.ui.state.events import ShowDialog
from cky.ui.state.exam import Sitting

COURSE_MAP = "page:course"
NEW = "page:new"  # opening it makes a blank document
GLOSSARY = "page:glossary"
EXAM = "page:exam"
PAGES = (COURSE_MAP, NEW, GLOSSARY, EXAM)

BLANK = Lesson("Your own grammar", Workspace("cky", {GRAMMAR.name: "", SENTENCE.name: ""}))
SHARED_TITLE = "Shared work"


def lesson_place(name: str) -> str:
    return f"lesson:{name}"


def is_own(place: str) -> bool:
    return place.startswith("own:")


@dataclass(frozen=True)
class State:
    course: Course
    session: str  # tells this visit from any other, and from one before a restart of the server
    place: str = COURSE_MAP
    documents: Mapping[str, Document] = field(default_factory=dict)  # by place
    seen: int = 0  # the number of the browser's latest event
    first_step: int = 0  # at which a link opens the player
    offered: str = ""  # the place of stored work that the user may want in place of this
    messages: tuple[str, ...] = ()  # about a link or an upload
    sitting: Sitting | None = None  # the mock exam
    dialog: ShowDialog = ShowDialog()
    stopped: object = None  # the task that the user has stopped
    stops: int = 0  # how often Stop has been pressed
    tries: int = 0  # how often the user has asked to run a job again

    @property
    def task(self) -> tuple[str, object]:
        """The place, and all that decides what must be computed to show it."""
        if self.document:
            return self.place, self.document.scene_key()
        return self.place, self.sitting and (self.sitting.seed, self.sitting.units)

    @property
    def document(self) -> Document | None:
        return self.documents.get(self.place)

    def document_at(self, place: str) -> Document | None:
        """A lesson that has not been opened yet has its document too."""
        if place in self.documents:
            return self.documents[place]
        name = place.removeprefix("lesson:")
        if name == place or name not in self.course.lessons:
            return None
        lesson = self.course.lessons[name]
        return Document(lesson, name, lesson.work)

    def with_document(self, place: str, document: Document) -> "State":
        return replace(self, documents={**self.documents, place: document})

    def without_document(self, place: str) -> "State":
        return replace(self, documents={k: d for k, d in self.documents.items() if k != place})

    def own_documents(self) -> dict[str, Document]:
        """The user's own work, oldest first."""
        return {place: d for place, d in self.documents.items() if is_own(place) and d.touched}

    def free_place(self) -> str:
        number = 1
        while f"own:{self.session}-{number}" in self.documents:
            number += 1
        return f"own:{self.session}-{number}"
