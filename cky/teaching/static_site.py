"""A course as pages that need no server: the map, the glossary, and a page for each lesson."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote, urlencode

from cky.errors import CkyError
from cky.player import bundle
from cky.scene.markup import Html, el, join, running_text
from cky.support.files import Notify
from cky.teaching import links
from cky.teaching.glossary import glossary_html
from cky.teaching.grading import grade, mistake
from cky.teaching.lessons import Course, Lesson
from cky.teaching.quizzes import Quiz
from cky.teaching.units import summary_html

_INDEX = "index.html"
_GLOSSARY = "glossary.html"
_SCRIPT = Path(__file__).with_name("static_site.js")


def site_files(course: Course, notify: Notify, app: str = "") -> Iterator[tuple[str, str]]:
    """The name and text of each file. A lesson that fails is reported and left out.

    `app` is the address of a running CKY Lab, to which each page then links.
    """
    written = []
    for name, lesson in course.lessons.items():
        try:
            yield _file_name(name), _lesson_page(course, name, app)
        except CkyError as error:
            notify(f"{name}.toml: {error}")
            continue
        written.append(name)
        for old_name in lesson.also:
            if old_name not in course.lessons and quote(old_name, safe="") == old_name:
                moved = el("p", "This lesson is now ", _link(name, lesson.title), ".")
                yield _file_name(old_name), bundle.page(lesson.title, moved)
    yield _INDEX, _course_map(course, written, app)
    yield _GLOSSARY, _glossary(course, written, app)


def _course_map(course: Course, written: list[str], app: str) -> str:
    sections = []
    for unit, names in course.units().items():
        about = course.syllabus.units.get(unit)
        items = [el("li", _link(n, course.lessons[n].title)) for n in names if n in written]
        sections += [
            el("h2", running_text(unit or "Lessons")),
            el("p", running_text(about.teaches)) if about else "",
            el("ol", items),
        ]
    navigation = _navigation(el("a", "Glossary", href=_GLOSSARY), _app_link(app, "page=course"))
    return bundle.page("CKY Lab", join(el("h1", "CKY Lab"), navigation, sections))


def _glossary(course: Course, written: list[str], app: str) -> str:
    def lesson_link(name: str) -> Html | str:
        return _link(name, course.lessons[name].title) if name in written else ""

    navigation = _navigation(el("a", "Course", href=_INDEX), _app_link(app, "page=glossary"))
    terms = glossary_html(course.glossary, lesson_link)
    return bundle.page("Glossary", join(el("h1", "Glossary"), navigation, terms))


def _lesson_page(course: Course, name: str, app: str) -> str:
    lesson = course.lessons[name]
    texts = [
        el("p.lesson-text", el("b", f"{heading}. "), running_text(text))
        for heading, text in lesson.footer_texts()
    ]
    unit = course.unit_ending_with(name)
    footer = join(
        [_quiz(quiz, lesson) for quiz in lesson.quizzes],
        texts,
        summary_html(unit) if unit else "",
        _inputs(lesson),
    )
    header = join(
        _lesson_navigation(course, name, app), el("p.lesson-text", running_text(lesson.watch))
    )
    host = {"quizMe": lesson.quiz_me, "glossary": course.glossary.data()}
    code = _SCRIPT.read_text("utf-8")
    return bundle.standalone(lesson.work.scene(), lesson.title, header, footer, host, code)


def _inputs(lesson: Lesson) -> Html:
    """What the app's editors would show."""
    work = lesson.work
    return join(
        [
            el("details", el("summary", field.label), el("pre", work.text(field.name)))
            for field in work.spec.fields
            if field.lines > 1
        ]
    )


def _lesson_navigation(course: Course, name: str, app: str) -> Html:
    lesson = course.lessons[name]
    code, left_out = links.encode_within_limit(lesson.work)
    query = {"lesson": name} if left_out else {"lesson": name, "w": code}
    before = course.name_before(name)
    after = course.name_after(name)
    return _navigation(
        el("a", "Course", href=_INDEX),
        el("a", "Glossary", href=_GLOSSARY),
        _link(before, "Previous lesson") if before else "",
        _link(after, f"Next lesson: {course.lessons[after].title}") if after else "",
        el("a", "Quiz", href="#quiz") if lesson.quizzes else "",
        _app_link(app, urlencode(query)),
    )


def _quiz(quiz: Quiz, lesson: Lesson) -> Html:
    """Each box holds its key, and what to say if it is wrong. static_site.js checks them."""
    options = []
    for option, marked in zip(quiz.options, grade(quiz, lesson.work.inputs)):
        box = el(
            "input", type="checkbox", data_right=marked.right, data_wrong=mistake(option, marked)
        )
        options.append(el("div", el("label", box, " ", running_text(option))))
    question = el("legend", el("b", "Quiz. "), running_text(quiz.question))
    check = el("button", "Check my answer")
    return el("form.lesson-quiz", el("fieldset", question, options, check, el("p", role="status")))


def _navigation(*places: Html | str) -> Html:
    return el("nav", Html(" · ".join(place for place in places if place)))


def _app_link(app: str, query: str) -> Html | str:
    return el("a", "Open in the app", href=f"{app.rstrip('/')}/?{query}") if app else ""


def _link(lesson_name: str, text: str) -> Html:
    return el("a", running_text(text), href=quote(_file_name(lesson_name)))


def _file_name(lesson_name: str) -> str:
    """A lesson called "index" or "glossary" must not take the place of that page."""
    name = f"{lesson_name}.html"
    return f"{lesson_name}_.html" if name in (_INDEX, _GLOSSARY) else name
