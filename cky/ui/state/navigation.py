"""Going from place to place, and the address of each."""

from dataclasses import replace
from urllib.parse import parse_qsl, urlencode

from cky.errors import CkyError
from cky.support.spelling import did_you_mean
from cky.teaching import links
from cky.teaching.lessons import Lesson
from cky.teaching.workspace import Workspace
from cky.ui.state.document import Document
from cky.ui.state.events import ShowDialog
from cky.ui.state.model import BLANK, NEW, PAGES, SHARED_TITLE, State, is_own, lesson_place

QUOTED_NAME_CHARACTERS = 60


def address(state: State) -> tuple[str, list[str]]:
    """The query string of what is open, and the inputs that are too long to be in it."""
    document = state.document
    if not document:
        return urlencode({"page": state.place.removeprefix("page:")}), []
    if document.work == BLANK.work:
        return "page=new", []
    query = {"lesson": document.lesson_name} if document.lesson_name else {}
    left_out: list[str] = []
    if is_own(state.place) or document.is_edited:
        query["w"], left_out = links.encode_within_limit(document.work)
    return urlencode(query), left_out


def opened(state: State, place: str) -> State:
    """At this place, if there is one. A lesson comes with the user's edit."""
    if place == NEW:
        earlier = [p for p, d in state.own_documents().items() if d.lesson == BLANK]
        blank = with_own(state, Document(BLANK, "", BLANK.work))
        return replace(blank, offered=earlier[-1] if earlier else "")
    if document := state.document_at(place):
        state = state.with_document(place, document)
    elif place not in PAGES:
        return state
    return replace(state, place=place, first_step=0, offered="", messages=(), dialog=ShowDialog())


def with_own(state: State, document: Document) -> State:
    """With one more document of the user's own, which is open."""
    place = state.free_place()
    return opened(state.with_document(place, document), place)


def visited(state: State, query: str) -> State:
    """At the place that an address names."""
    asked = dict(parse_qsl(query.removeprefix("?")))
    page = f"page:{asked.get('page')}"
    if page in PAGES:
        return opened(state, page)
    messages = []
    work = None
    if "w" in asked:
        try:
            work = links.decode(asked["w"])
        except CkyError as error:
            messages.append(str(error))
    lessons = state.course.lessons
    name = state.course.current_name(asked.get("lesson", ""))
    if name not in lessons and not work:
        if name:
            shown = name[:QUOTED_NAME_CHARACTERS]
            messages.append(f"There is no lesson “{shown}”.{did_you_mean(name, lessons)}")
        name = state.course.first_name
    if work or "step" in asked:
        state = _at_link(state, name if name in lessons else "", work or lessons[name].work)
    else:
        state = opened(state, lesson_place(name))
    step = asked.get("step", "")
    first_step = int(step) if step.isdecimal() and len(step) < 9 else 0
    return replace(state, first_step=first_step, messages=tuple(messages))


def _at_link(state: State, name: str, work: Workspace) -> State:
    """A link opens what it says. It never takes the place of an edit, which it offers instead."""
    for place, document in state.documents.items():
        if document.lesson_name == name and _has_link(document, work):
            return _offering_edit(opened(state, place), name)
    at_lesson = state.document_at(lesson_place(name))
    if not at_lesson:
        return with_own(state, Document(Lesson(SHARED_TITLE, work), "", work))
    if at_lesson.work != work:
        return _offering_edit(with_own(state, Document(at_lesson.lesson, name, work)), name)
    return opened(state, lesson_place(name))


def _has_link(document: Document, work: Workspace) -> bool:
    """Is this the work of its address? That may leave out a long text."""
    if document.work == work:
        return True
    if not work.inputs.keys() < document.work.inputs.keys():
        return False
    code, _ = links.encode_within_limit(document.work)
    return links.decode(code) == work


def _offering_edit(state: State, name: str) -> State:
    place = lesson_place(name)
    edit = state.documents.get(place)
    if edit and edit.is_edited and edit.touched and place != state.place:
        return replace(state, offered=place)
    return state
