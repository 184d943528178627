"""The one page. It shows the session's work, whatever its view.

An edit reruns only the fragment that holds the player and the editors. The rest of the page is
drawn again only if what it says has changed.
"""

import logging
import sys
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cky.errors import CkyError, ReadError
from cky.scene.markup import el, running_text
from cky.scene.scene import Note
from cky.ui import components, practice, save_menu, sidebar, toolbar
from cky.ui.components import note
from cky.ui.lesson_footer import closing_texts, quizzes
from cky.ui.scenes import scene_for
from cky.ui.session import Session, current

log = logging.getLogger(__name__)


class Frame(NamedTuple):
    """What the page says around the player."""

    heading: str
    notes: list[Note]
    actions: list[str]
    left_out: list[str]


def main() -> None:
    st.set_page_config("CKY Lab", "🌳", "wide", 330)
    st.html(f"<style>{components.asset('page.css')}</style>")
    sys.setswitchinterval(0.001)  # a long job then holds up other visitors' threads less
    session = current()
    if session.address is None:
        session.read_address(st.query_params.to_dict())

    navigation = st.container(
        key="navigation", horizontal=True, horizontal_alignment="distribute", gap="xsmall"
    )
    heading = st.container(key="heading")
    tools = st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall")
    with navigation:
        toolbar.topics(session)
    with tools:
        toolbar.view_and_settings(session)
    with st.sidebar:
        sidebar.lesson_picker(session)
    st.session_state["frame"] = None
    _stage(session, st.sidebar.container(key="editors"))
    frame = st.session_state["frame"]
    heading.html(frame.heading)
    with tools:
        toolbar.actions(session, frame.actions)
    with navigation:
        save_menu.menu(session)
    with st.sidebar:
        sidebar.buttons(session)
        sidebar.show_notes(session, frame.notes)
        closing_texts(session)
    components.unseen_components(session.read_address)
    quizzes(session)


@st.fragment
def _stage(session: Session, editors: DeltaGenerator) -> None:
    session.write_address()  # first, so that whatever has been shown outlasts a crash
    error = _play(session)
    with editors:
        sidebar.editors(session, error)
    scene = session.scene
    before = st.session_state["frame"]
    frame = Frame(
        _heading(session, error),
        [*(scene.notes if scene else ()), *sidebar.grammar_notes(session)],
        [action.label for action in scene.actions] if scene else [],
        session.left_out,
    )
    st.session_state["frame"] = frame
    if before not in (None, frame):
        st.rerun()


def _play(session: Session) -> CkyError | None:
    """Show the work. If it is broken, the last good scene of this view stays."""
    work = session.work
    error = None
    session.scene = None
    if session.shown and session.shown[0][0] != work.view:
        session.shown = None
    try:
        if work.view in practice.PAGES:
            session.scene = practice.show(session)
            return None
        session.scene = scene_for(session, work)
    except CkyError as caught:
        error = caught
    except Exception:
        log.exception("The view %s failed", work.view)
        error = CkyError(
            "CKY Lab could not show this, through a fault of its own. Your text is kept."
        )
    if session.shown:
        components.player(
            session.shown[1], f"{session.times_opened} {work.view}", session.first_step
        )
    return error


def _heading(session: Session, error: CkyError | None) -> str:
    lesson = session.lesson
    view = session.work.spec
    if error:
        message = _error_summary(error)
        if session.shown:
            message += " Below is the last good result."
        text = note(message, "error")
    elif session.messages:
        text = note(" ".join(session.messages), "warning")
    elif lesson.work.view == view.name and lesson.watch:
        text = el("p", running_text(lesson.watch))
    else:
        text = el("p", view.about)
    shows_the_lessons_input = lesson.work.spec.fields[-1] in view.fields
    title = lesson.title if shows_the_lessons_input else view.title
    return el("div.cky-head", el("h1", running_text(title)), text, tabindex=0)


def _error_summary(error: CkyError) -> str:
    """The error, or the first of a text's problems."""
    if not isinstance(error, ReadError):
        return str(error)
    first, *others = error.problems
    where = f"{error.name}, line {first.line}" if first.line else error.name
    summary = f"{where}: {first.message} {first.mend}"
    if others:
        summary += f" ({len(others)} more in the editor.)"
    return summary
