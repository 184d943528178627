"""The rest of a lesson: the thing to try, its quizzes, and where it comes from."""

from cky.errors import CkyError
from cky.scene.markup import Html, el, join, running_text
from cky.teaching.grading import grade, mistake
from cky.teaching.lessons import Course
from cky.teaching.quizzes import Quiz
from cky.teaching.units import summary_html, unit_title
from cky.ui.regions.controls import event_text, note
from cky.ui.regions.header import lesson_link
from cky.ui.state.document import Document
from cky.ui.state.events import AnswerQuiz


def lesson_texts(course: Course, document: Document) -> Html:
    lesson = document.lesson
    texts = []
    opening = next(iter(course.lessons))
    if document.lesson_name == course.first_name != opening:
        start = lesson_link(opening, unit_title(course.lessons[opening].unit) or "the first lesson")
        texts.append(note(["New to grammars and trees? Begin with ", start, "."]))
    shows_its_input = set(lesson.work.spec.fields) & set(document.work.spec.fields)
    if lesson.try_this and shows_its_input:
        texts.append(_headed("Try this", lesson.try_this))
    texts += [_quiz(document, number, quiz) for number, quiz in enumerate(lesson.quizzes)]
    if unit := course.unit_ending_with(document.lesson_name):
        texts.append(summary_html(unit))
    sources = {"On the slides": lesson.slides, "Source": lesson.credit}
    if any(sources.values()):
        paragraphs = [_headed(heading, text) for heading, text in sources.items() if text]
        summary = el("summary", "Source, and a note on the slides" if lesson.slides else "Source")
        texts.append(el("details.dim", summary, paragraphs, id="source"))
    return join(texts)


def _headed(heading: str, text: str) -> Html:
    return el("p", el("b", f"{heading}. "), running_text(text))


def _quiz(document: Document, number: int, quiz: Quiz) -> Html:
    ticked = document.quiz_answers.get(number)
    options = []
    for k, option in enumerate(quiz.options):
        checked = k in (ticked or ())
        box = el("input", type="checkbox", id=f"quiz-{number}-{k}", checked=checked)
        options.append(el("label", box, running_text(option)))
    question = el("legend", el("b", "Quiz. "), running_text(quiz.question))
    return el(
        "form.quiz-form",
        el("fieldset", question, el("div.quiz-options", options)),
        el("button", "Check my answer", id=f"quiz-{number}"),
        el("div", _verdict(document, quiz, ticked) if ticked is not None else "", role="status"),
        data_event=event_text(AnswerQuiz, number=number),
    )


def _verdict(document: Document, quiz: Quiz, ticked: tuple[int, ...]) -> list[Html]:
    try:
        grades = grade(quiz, document.lesson.work.inputs)
    except CkyError as error:
        return [note(f"This quiz cannot be marked. {error}", "error")]
    mistakes = [
        note(mistake(option, marked), "wrong")
        for k, (option, marked) in enumerate(zip(quiz.options, grades))
        if marked.right != (k in ticked)
    ]
    explanations = {explanation for _, explanation in grades}
    shared = explanations.pop() if len(explanations) == 1 else ""
    return mistakes or [note(f"Right. {shared}", "success")]
