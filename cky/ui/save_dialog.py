"""The dialog for taking work away, and for bringing a lesson in. Files are made on a click."""

from dataclasses import replace
from functools import partial

import streamlit as st

from cky import limits
from cky.errors import CkyError
from cky.player import bundle
from cky.scene.scene import Scene
from cky.support.files import decode
from cky.teaching.exports.formats import (
    Export,
    FileMaker,
    exportable_tables,
    table_formats,
    tree_formats,
)
from cky.teaching.lessons import read_lesson, write_lesson
from cky.teaching.worksheet import worksheet
from cky.teaching.workspace import Workspace
from cky.ui.course import served_course
from cky.ui.dialog_jobs import download_button, show_status
from cky.ui.state.document import Document
from cky.ui.state.events import OpenLessonFile, Warn
from cky.ui.widgets import Dispatch, label, show_dialog


def save_dialog(document: Document, scene: Scene | None, step: int, dispatch: Dispatch) -> None:
    def content() -> bool:
        with st.container(gap="xsmall"):
            if scene:
                _scene_files(document, scene, step)
            _work_files(document)
        is_done = _lesson_uploader(dispatch)
        show_status()
        return is_done

    show_dialog("Save", content, dispatch)


def _scene_files(document: Document, scene: Scene, step: int) -> None:
    if name := scene.tree_on_screen(step):
        names = list(scene.trees)
        if len(names) > 1:
            name = st.selectbox("Tree", names, names.index(name))
        _formats(name, tree_formats(scene.trees[name]))
    for name, table in exportable_tables(scene).items():
        _formats(name, table_formats(table))
    with _row("Steps"):
        host = {"quizMe": document.lesson.quiz_me, "glossary": served_course().glossary.data()}
        player = partial(bundle.standalone, scene, document.lesson.title, host=host)
        _download("Player as one HTML file", "trace.html", player)
        if _fits_worksheet(document.work):
            _download("Worksheet", "worksheet.html", partial(worksheet, document.work))
        for name, make in scene.files.items():
            _download(name, name, make)


def _fits_worksheet(work: Workspace) -> bool:
    if not work.spec.has_worksheet:
        return False
    return 0 < len(work.view_inputs().sentence.words) <= limits.STEPPED_WORDS


def _work_files(document: Document) -> None:
    work = document.work
    texts = {field.name: work.text(field.name) for field in work.spec.fields}
    lesson = replace(document.lesson, also=(), work=replace(work, inputs={**work.inputs, **texts}))
    with _row("Your work"):
        for field in work.spec.fields:
            if field.lines > 1:
                name = "grammar.cfg" if field.name == "grammar" else f"{field.name}.txt"
                _download(field.label, name, partial(work.text, field.name))
        _download("Save as lesson", "lesson.toml", partial(write_lesson, lesson))


def _lesson_uploader(dispatch: Dispatch) -> bool:
    file = st.file_uploader("Open a lesson file")
    if not file:
        return False
    messages: list[str] = []
    try:
        text = decode(file.getvalue(), file.name, messages.append)
        dispatch(OpenLessonFile(read_lesson(text, file.name)))
    except CkyError as error:
        messages.append(str(error))
    dispatch(Warn(tuple(messages)))
    return True


def _formats(title: str, formats: dict[str, Export]) -> None:
    with _row(title.capitalize()):
        for kind, (extension, make) in formats.items():
            _download(kind, f"{title.replace(' ', '-')}.{extension}", make)


def _row(title: str) -> "st.delta_generator.DeltaGenerator":
    row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    row.text(title, width=90)
    return row


def _download(text: str, name: str, make: FileMaker) -> None:
    download_button(label(text), name, make)
