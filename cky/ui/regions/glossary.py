"""The glossary, with a search."""

from cky.scene.markup import Html, el, running_text
from cky.teaching.glossary import glossary_html
from cky.ui.regions.controls import searchable_page
from cky.ui.regions.header import lesson_link
from cky.ui.state.model import State


def glossary_page(state: State) -> Html:
    course = state.course

    def introduced_in(name: str) -> Html | str:
        lesson = course.lessons.get(name)
        return lesson_link(name, running_text(lesson.title)) if lesson else ""

    terms = glossary_html(course.glossary, introduced_in)
    return searchable_page(el("h1", "Glossary"), "Search the terms", terms)
