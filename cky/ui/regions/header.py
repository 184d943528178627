"""The bar at the top: the one navigation."""

from urllib.parse import urlencode

from cky.scene.markup import Html, el, join, running_text
from cky.teaching.units import unit_title
from cky.ui.regions.controls import button, event_text, link
from cky.ui.state.document import Document
from cky.ui.state.events import Open, ShowDialog
from cky.ui.state.model import COURSE_MAP, GLOSSARY, NEW, State, lesson_place

PAGE_NAMES = {COURSE_MAP: "Course", NEW: "New", GLOSSARY: "Glossary"}


def header(state: State) -> Html:
    pages = [_page_link(state, place, name) for place, name in PAGE_NAMES.items()]
    start = join(el("b.brand", "CKY Lab"), el("nav", pages, aria_label="Pages"))
    document = state.document
    if not document:
        return start
    tools = [
        *_neighbours(state, document),
        el("button.edit-toggle", "Edit", type="button", id="edit", data_toggle="editing"),
        button("Save", event_text(ShowDialog, name="save"), id="save"),
    ]
    return join(start, _title(state, document), el("div.tools", tools))


def lesson_link(name: str, text: object, kind: str = "") -> Html:
    return link(
        text, urlencode({"lesson": name}), event_text(Open, target=lesson_place(name)), kind
    )


def _page_link(state: State, place: str, name: str) -> Html:
    current = "page" if state.place == place else "false"
    query = place.replace(":", "=")
    return link(name, query, event_text(Open, target=place), id=query, aria_current=current)


def _title(state: State, document: Document) -> Html:
    position = ""
    if document.lesson_name in state.course.lessons:
        names = state.course.units()[state.course.lessons[document.lesson_name].unit]
        number = names.index(document.lesson_name) + 1
        unit = unit_title(document.lesson.unit)
        position = f"{unit}, {number} of {len(names)}" if unit else f"{number} of {len(names)}"
    title = running_text(document.lesson.title)
    return el("div.title", el("span.position", position), el("h1", title))


def _neighbours(state: State, document: Document) -> list[Html]:
    course = state.course
    if document.lesson_name not in course.lessons:
        return []
    buttons = []
    for word, name in (
        ("Previous", course.name_before(document.lesson_name)),
        ("Next", course.name_after(document.lesson_name)),
    ):
        text = [word, el("span.wide", " lesson")]
        label = f"{word} lesson"
        if name:
            title = f"{label}: {course.lessons[name].title}"
            event = event_text(Open, target=lesson_place(name))
            buttons.append(
                button(
                    text, event, f".{word.lower()}-lesson", id=word, aria_label=title, title=title
                )
            )
        else:
            buttons.append(el(f"button.{word.lower()}-lesson", text, aria_label=label, disabled=""))
    return buttons
