"""The side bar: the lesson picker, the editors, and what the reader has to say about them."""

from functools import partial

import streamlit as st

from cky import limits
from cky.errors import CkyError, ReadError
from cky.parsers.judgements import judge_sentences
from cky.scene.scene import Action, Note
from cky.scene.view import GRAMMAR, SENTENCE, Field
from cky.support.files import decode, tidy
from cky.support.wording import counted
from cky.teaching.workspace import FIELDS
from cky.treebank.reader import has_nltk_treebank, nltk_treebank
from cky.ui import components
from cky.ui.components import label, note, show_text
from cky.ui.session import UPLOADED, Session, course
from cky.views.grammars.findings import describe_judgement, undefined_warnings
from cky.views.grammars.health import TESTS
from cky.views.treebanks.fields import TREEBANK
from cky.views.verdict import sum_warnings


def lesson_picker(session: Session) -> None:
    lessons = course().lessons
    titles = {} if session.name in lessons else {UPLOADED: f"Opened: {session.lesson.title}"}
    for name, lesson in lessons.items():
        title = f"{lesson.unit} › {lesson.title}" if lesson.unit else lesson.title
        # Streamlit knows an option by its text, so no two may read alike.
        titles[name] = f"{title} ({name})" if title in titles.values() else title

    def chosen(name: str) -> None:
        if name in lessons:
            session.open(name)

    shown = components.controlled_widget(
        "lesson", session.name if session.name in lessons else UPLOADED, chosen
    )
    st.selectbox("Lesson", list(titles), format_func=titles.__getitem__, **shown)


def editors(session: Session, error: CkyError | None) -> None:
    inputs = session.work.view_inputs()
    for field in session.work.spec.fields:
        text = inputs.text(field)
        key = f"input-{field.name}"
        typed = partial(_typed, session, field)
        if field.lines == 1:
            st.text_input(label(field.label), **components.controlled_widget(key, text, typed))
            continue
        problems = (
            error.problems if isinstance(error, ReadError) and error.name == field.label else ()
        )
        long = len(text) > limits.EDITOR_CHARACTERS
        components.editor(
            key,
            typed,
            problems,
            text=text[: limits.EDITOR_CHARACTERS // 10] if long else text,
            readOnly=long,
            lines=field.lines,
            label=f"{field.label} (too long to edit here; its start)" if long else field.label,
            editor_version=session.editor_version,
            after_restart=session.editor_version == session.times_opened and session.arrived,
        )


def buttons(session: Session) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        if uploadable := [field for field in session.work.spec.fields if field.upload]:
            with st.popover("Upload"):
                for field in uploadable:
                    key = f"upload-{field.name}-{session.editor_version}"
                    st.file_uploader(
                        label(field.label),
                        accept_multiple_files=bool(field.check),
                        key=key,
                        on_change=_uploaded,
                        args=(session, field, key),
                    )
                if TREEBANK in uploadable and has_nltk_treebank():
                    st.button(
                        "Use NLTK's treebank",
                        on_click=lambda: session.act(
                            Action("", inputs={TREEBANK.name: tidy(nltk_treebank())})
                        ),
                    )
        st.button("Reset", on_click=session.reset, help="Back to the lesson's own text")
        st.button(
            "Undo",
            on_click=session.undo,
            disabled=not session.history,
            help="Undo a reset, an upload or a rewrite",
        )


def _typed(session: Session, field: Field, text: str) -> None:
    session.edit(Action("", inputs={field.name: tidy(text)}))


def _uploaded(session: Session, field: Field, key: str) -> None:
    if not (files := st.session_state.get(key)):
        return
    files = files if field.check else [files]
    messages: list[str] = []
    try:
        limits.check_size(sum(file.size for file in files), field.upload, "The upload")
        texts = [decode(file.getvalue(), file.name, messages.append) for file in files]
        for file, text in zip(files, texts):
            if field.check and len(files) > 1:  # once joined, a fault could not name its file
                field.check(text, file.name)
        session.act(Action("", inputs={field.name: "\n".join(texts)}))
    except CkyError as error:
        messages.append(str(error))
    session.messages = messages


def show_notes(session: Session, notes: list[Note]) -> None:
    """Notes from the scene and the readers, the most pressing first."""
    everything = dict.fromkeys(notes)
    pieces = [
        note(text, level) for text, level in sorted(everything, key=lambda n: n.level != "warning")
    ]
    show_text([note(problem, "warning") for problem in course().problems], pieces)
    for name in session.left_out:
        what = FIELDS[name].label.split(",")[0].split(" (")[0].lower()
        show_text(
            note(
                f"The {what} is too long for a link, so a reload would lose it. Download it to"
                " keep it.",
                "warning",
            )
        )
        st.download_button(
            f"Download the {label(what)}",
            partial(_text, session, name),
            f"{name}.{'cfg' if name == GRAMMAR.name else 'txt'}",
            key=f"keep-{name}",
            on_click="ignore",  # a rerun can drop the file before the browser fetches it
        )


def _text(session: Session, name: str) -> str:
    return session.work.inputs.get(name, "")


def grammar_notes(session: Session) -> list[Note]:
    inputs = session.work.view_inputs()
    fields = session.work.spec.fields
    if GRAMMAR not in fields:
        return []
    try:
        grammar = inputs.grammar
        notes = [
            Note(text, "warning") for text in undefined_warnings(grammar) + sum_warnings(grammar)
        ]
        for text in grammar.notes:
            notes.append(Note(text, "warning" if text in grammar.warnings else "info"))
        if SENTENCE in fields:
            notes += map(Note, inputs.sentence.notes)
        checks = judge_sentences(grammar, inputs.text(TESTS)) if TESTS not in fields else []
    except CkyError:
        return []  # the view reports it
    if failed := [check for check in checks if not check.passed]:
        notes.append(
            Note(
                f"{counted(len(failed), 'test sentence fails', 'test sentences fail')}."
                f" “{failed[0].sentence}”: {describe_judgement(failed[0])}.",
                "warning",
            )
        )
    elif checks:
        notes.append(Note(f"All {counted(len(checks), 'test sentence')} behave as listed."))
    return notes
