"""The rest of a lesson: the thing to try, its quizzes, and where it comes from."""

from cky.errors import CkyError
from cky.scene.markup import Html, el, join, running_text
from cky.teaching.grading import grade
from cky.teaching.quizzes import Quiz
from cky.ui.regions.controls import event_text, note
from cky.ui.state.document import Document
from cky.ui.state.events import AnswerQuiz


def lesson_texts(document: Document) -> Html:
    lesson = document.lesson
    texts = []
    shows_its_input = set(lesson.work.spec.fields) & set(document.work.spec.fields)
    if lesson.try_this and shows_its_input:
        texts.append(_headed("Try this", lesson.try_this))
    texts += [_quiz(document, number, quiz) for number, quiz in enumerate(lesson.quizzes)]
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
        "form.quiz",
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
    mistakes = []
    for k, (option, (right, explanation)) in enumerate(zip(quiz.options, grades)):
        if right != (k in ticked):
            should = "should" if right else "should not"
            mistakes.append(note(f"“{option}” {should} be ticked. {explanation}", "wrong"))
    explanations = {explanation for _, explanation in grades}
    shared = explanations.pop() if len(explanations) == 1 else ""
    return mistakes or [note(f"Right. {shared}", "success")]
