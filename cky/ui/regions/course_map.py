"""The course map: the units with their lessons, and the user's own work."""

from cky.scene.markup import Html, el, running_text
from cky.scene.view import SENTENCE
from cky.teaching.units import summary_html, unit_title
from cky.ui.regions.controls import button, event_text, link, note, searchable_page
from cky.ui.regions.header import lesson_link
from cky.ui.state.document import Document
from cky.ui.state.events import Forget, ForgetAll, Open
from cky.ui.state.model import BLANK, EXAM, State, lesson_place

PREVIEW_CHARACTERS = 40


def course_map(state: State) -> Html:
    course = state.course
    done = sum(_is_done(state, name) for name in course.lessons)
    heading = [
        el("h1", "The course"),
        el("span.dim", f"{done} of {len(course.lessons)} lessons done"),
    ]
    units = [_unit(state, unit, names) for unit, names in course.units().items()]
    return searchable_page(
        heading,
        "Search the lessons",
        [note(problem, "warning") for problem in course.problems],
        el("div.cards", _own_work(state), units, _exam()),
        _clear_all(),
    )


def _exam() -> Html:
    opener = link("Mock exam", "page=exam", event_text(Open, target=EXAM))
    return el(
        "section.card",
        el("h2", "Exam"),
        el(
            "p.dim",
            "Questions from the units that you choose, marked at the end; or sheets to print.",
        ),
        el("ol", el("li", opener, data_search="mock exam sheets print")),
    )


def _is_done(state: State, name: str) -> bool:
    document = state.documents.get(lesson_place(name))
    return bool(document and document.done)


def _unit(state: State, unit: str, names: list[str]) -> Html:
    about = state.course.syllabus.units.get(unit)
    summary = ""
    if about and about.summary:
        summary = el("details", el("summary", "Summary"), summary_html(about))
    return el(
        "section.card",
        el("h2", running_text(unit or "Lessons")),
        el("p.dim", running_text(about.teaches)) if about else "",
        el("ol", [_lesson(state, name) for name in names]),
        summary,
    )


def _lesson(state: State, name: str) -> Html:
    lesson = state.course.lessons[name]
    document = state.documents.get(lesson_place(name))
    marks = []
    if document and document.done:
        marks.append(el("span.done", "✓ done"))
    if document and document.touched and document.is_edited:
        marks.append(el("span.dim", "edited"))
    words = [lesson.title, unit_title(lesson.unit), lesson.watch, lesson.work.spec.title, name]
    return el(
        "li", lesson_link(name, running_text(lesson.title)), marks, data_search=" ".join(words)
    )


def _own_work(state: State) -> Html | str:
    rows = []
    for place, document in state.own_documents().items():
        title = work_title(document)
        remove = button(
            "Remove",
            event_text(Forget, target=place),
            ".plain",
            aria_label=f"Remove {title}",
            data_confirm="Remove this work for good?",
        )
        opener = button(title, event_text(Open, target=place), ".plain.link")
        rows.append(el("li", opener, remove, data_search=title))
    return el("section.card", el("h2", "Your own work"), el("ol", rows)) if rows else ""


def work_title(document: Document) -> str:
    """Its lesson's title, or the start of what has been typed."""
    if document.lesson != BLANK:
        return document.lesson.title
    work = document.work
    texts = [work.text(SENTENCE.name), *(work.text(field.name) for field in work.spec.fields)]
    first = next((" ".join(text.split()) for text in texts if text.strip()), BLANK.title)
    return first if len(first) <= PREVIEW_CHARACTERS else first[:PREVIEW_CHARACTERS] + "…"


def _clear_all() -> Html:
    clear = button(
        "Clear all my work",
        event_text(ForgetAll),
        data_confirm="Remove all your edits, grammars, answers and marks from this browser?",
    )
    text = "Your edits, answers and marks are kept in this browser, and nowhere else. "
    return el("p.clear-all", text, clear)
