"""Pages that need no server: a lesson, and a whole course."""

from collections.abc import Iterator
from urllib.parse import quote

from cky.errors import CkyError
from cky.player import bundle
from cky.scene.markup import Html, el, join, paragraphs, running_text
from cky.support.files import Notify
from cky.teaching.grading import grade
from cky.teaching.lessons import Course, Lesson
from cky.teaching.quizzes import Quiz

_INDEX = "index.html"


def site_files(course: Course, notify: Notify) -> Iterator[tuple[str, str]]:
    """The name and text of each file. A lesson that fails is reported and left out."""
    units: dict[str, list[Html]] = {}
    for name, lesson in course.lessons.items():
        try:
            page = lesson_page(lesson, _navigation(course, name))
        except CkyError as error:
            notify(f"{name}.toml: {error}")
            continue
        yield _file_name(name), page
        units.setdefault(lesson.unit, []).append(el("li", _link(name, lesson.title)))
    contents = [
        join(el("h2", running_text(unit or "Lessons")), el("ol", items))
        for unit, items in units.items()
    ]
    yield _INDEX, bundle.page("CKY Lab", join(el("h1", "CKY Lab"), contents))


def lesson_page(lesson: Lesson, navigation: Html | str = "") -> str:
    texts = [
        el("p", el("b", f"{heading}. "), running_text(text))
        for heading, text in lesson.footer_texts()
    ]
    quizzes = [_quiz_with_answers(quiz, lesson) for quiz in lesson.quizzes]
    footer = join(texts, quizzes, navigation)
    return bundle.standalone(
        lesson.work.scene(), lesson.title, el("p", running_text(lesson.watch)), footer
    )


def _quiz_with_answers(quiz: Quiz, lesson: Lesson) -> Html:
    answers = []
    for option, (right, explanation) in zip(quiz.options, grade(quiz, lesson.work.inputs)):
        sign = "✓" if right else "✗"
        answers.append(f"{sign} {option}: {explanation}")
    return join(
        el("h2", running_text(quiz.question)),
        el("ol", [el("li", option) for option in quiz.options]),
        el("details", el("summary", "Answer"), paragraphs(answers)),
    )


def _navigation(course: Course, name: str) -> Html:
    index_link = el("a", "All lessons", href=_INDEX)
    next_name = course.name_after(name)
    if not next_name:
        return el("p", index_link)
    return el("p", index_link, " · ", _link(next_name, f"Next: {course.lessons[next_name].title}"))


def _link(lesson_name: str, text: str) -> Html:
    return el("a", running_text(text), href=quote(_file_name(lesson_name)))


def _file_name(lesson_name: str) -> str:
    """A lesson called "index" must not take the place of the index."""
    return "index_.html" if lesson_name == "index" else f"{lesson_name}.html"
