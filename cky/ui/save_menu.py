"""The menu for taking work away, and for bringing a lesson in. Files are made on a click."""

from dataclasses import replace

import streamlit as st

from cky import limits
from cky.errors import CkyError
from cky.player import bundle
from cky.scene.scene import Scene
from cky.scene.view import GRAMMAR, SENTENCE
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
from cky.ui.components import label, step_on_screen
from cky.ui.session import UPLOADED, Session


def _download(text: str, name: str, make: FileMaker) -> None:
    st.download_button(label(text), make, name, key=f"save-{name}", on_click="ignore")


def _formats(title: str, formats: dict[str, Export]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.text(title.capitalize(), width=80)
        for kind, (ending, make) in formats.items():
            _download(kind, f"{title.replace(' ', '-')}.{ending}", make)


def menu(session: Session) -> None:
    box = st.popover("Save", key="save", on_change="rerun")
    if not box.open:
        return
    scene = session.scene
    work = session.work
    fields = session.work.spec.fields
    with box, st.container(width=480, gap="xsmall"):
        if scene:
            _exports(scene)
        with st.container(horizontal=True, gap="xsmall"):
            if scene:
                _download("Player as one HTML file", "trace.html", lambda: bundle.standalone(scene))
                for name, make in scene.files.items():
                    _download(name, name, make)
            if GRAMMAR in fields:
                _download("Grammar", "grammar.cfg", lambda: work.view_inputs().text(GRAMMAR))
            if (
                scene
                and GRAMMAR in fields
                and SENTENCE in fields
                and len(work.view_inputs().sentence.words) <= limits.STEPPED_WORDS
            ):
                _download("Worksheet", "worksheet.html", lambda: worksheet(work))
            whole = replace(
                work,
                inputs={
                    **work.inputs,
                    **{field.name: work.view_inputs().text(field) for field in fields},
                },
            )
            _download(
                "Save as lesson",
                "lesson.toml",
                lambda: write_lesson(replace(session.lesson, work=whole)),
            )
        key = f"lesson-file-{session.editor_version}"
        st.file_uploader("Open a lesson file", key=key, on_change=_open_lesson, args=(session, key))


def _exports(scene: Scene) -> None:
    if names := list(scene.trees):
        name = scene.tree_on_screen(step_on_screen()) or names[0]
        if len(names) > 1:
            name = st.selectbox("Tree", names, names.index(name))
        _formats(name, tree_formats(scene.trees[name]))
    for name, table in exportable_tables(scene).items():
        _formats(name, table_formats(table))


def _open_lesson(session: Session, key: str) -> None:
    if not (file := st.session_state.get(key)):
        return
    messages: list[str] = []
    try:
        session.open(
            UPLOADED, read_lesson(decode(file.getvalue(), file.name, messages.append), file.name)
        )
    except CkyError as error:
        messages.append(str(error))
    session.messages = messages
    st.session_state["save"] = False
