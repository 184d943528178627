"""The rest of a lesson: things to try, the way to the next one, and quizzes."""

import streamlit as st

from cky.errors import CkyError
from cky.scene.markup import el, running_text
from cky.teaching.grading import grade
from cky.teaching.quizzes import Quiz
from cky.ui.components import label, note, show_text
from cky.ui.session import Session, course


def closing_texts(session: Session) -> None:
    parts = session.lesson.footer_texts()
    if session.lesson.quizzes:
        parts.insert(1, ("Quiz", "Scroll down, below the player."))
    show_text([el("p.cky-aside", el("b", f"{head}. "), running_text(text)) for head, text in parts])
    if name := course().name_after(session.name):
        st.button(
            f"Next lesson: {label(course().lessons[name].title)}",
            key="next-lesson",
            on_click=session.open,
            args=(name,),
        )


def quizzes(session: Session) -> None:
    for number, quiz in enumerate(session.lesson.quizzes):
        _quiz(session, quiz, f"quiz-{session.times_opened}-{number}")


def _quiz(session: Session, quiz: Quiz, key: str) -> None:
    with st.form(key):
        show_text(el("p", el("b", "Quiz. "), running_text(quiz.question)))
        ticked = [
            st.checkbox(label(option), key=f"{key}-{k}") for k, option in enumerate(quiz.options)
        ]
        if not st.form_submit_button("Check my answer"):
            return
        try:
            marks = grade(quiz, session.lesson.work.inputs)
        except CkyError as error:
            show_text(note(f"This quiz cannot be marked. {error}", "error"))
            return
        wrong = [
            (option, m) for option, m, tick in zip(quiz.options, marks, ticked) if m.right != tick
        ]
        reasons = {m.explanation for m in marks}
        show_text(
            [
                note(
                    f"“{option}” should {'' if m.right else 'not '}be ticked. {m.explanation}",
                    "error",
                )
                for option, m in wrong
            ]
            or note("Right. " + (reasons.pop() if len(reasons) == 1 else ""), "success")
        )
