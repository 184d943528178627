"""The one page. It shows the session's work, whatever its view."""

import logging

import streamlit as st

from cky import limits
from cky.errors import CkyError, ReadError
from cky.ui import components, practice, saving, sidebar, toolbar
from cky.ui.afterword import afterword, quizzes
from cky.ui.components import note
from cky.ui.scenes import scene_for
from cky.ui.session import Session, current
from cky.views.markup import el
from cky.views.scene import Scene

log = logging.getLogger(__name__)


def main() -> None:
    st.set_page_config("CKY Lab", "🌳", "wide", 330)
    st.html(f"<style>{components.asset('page.css')}</style>")
    limits.allow_deep_trees()
    session = current()
    session.read_address()
    session.write_address()

    navigation = st.container(
        key="navigation", horizontal=True, horizontal_alignment="distribute", gap="xsmall"
    )
    heading = st.empty()
    tools = st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall")
    with navigation:
        toolbar.topics(session)
    with tools:
        toolbar.view_and_settings(session)
    with st.sidebar:
        sidebar.lesson_picker(session)
    with st.container(key="stage", gap=None):
        scene, error = _stage(session)
    heading.html(_heading(session, error, stale=bool(error and session.shown)))
    with st.sidebar:
        sidebar.editors(session, error)
        sidebar.remarks(session, scene.notes if scene else [])
        afterword(session)
    with tools:
        toolbar.actions(session, scene.actions if scene else [])
    with navigation:
        saving.menu(session, scene)
    quizzes(session)


def _stage(session: Session) -> tuple[Scene | None, CkyError | None]:
    """Show the work. If it is broken, the last good scene of this view stays."""
    work, scene, error = session.work, None, None
    if session.shown and session.shown[0][0] != work.view:
        session.shown = None
    try:
        if work.view in practice.PAGES:
            return practice.show(session), None
        scene = scene_for(session, work)
    except CkyError as caught:
        error = caught
    except Exception:
        log.exception("The view %s failed", work.view)
        error = CkyError(
            "CKY Lab could not show this, through a fault of its own. Your text is kept."
        )
    if session.shown:
        components.player(session.shown[1], f"{session.visit} {work.view}", session.first_step)
    return scene, error


def _heading(session: Session, error: CkyError | None, stale: bool) -> str:
    lesson, view = session.lesson, session.work.spec
    related = lesson.work.spec.fields[-1] in view.fields
    text = el("p", lesson.watch if lesson.work.view == view.name and lesson.watch else view.about)
    if error:
        message = str(error)
        if isinstance(error, ReadError):
            first, more = error.problems[0], len(error.problems) - 1
            where = f"{error.name}, line {first.line}" if first.line else error.name
            message = (
                f"{where}: {first.message} {first.mend}"
                + f" ({more} more in the editor.)" * bool(more)
            )
        text = note(message + " Below is the last good result." * stale, "error")
    elif session.messages:
        text = note(" ".join(session.messages), "warning")
    return el("div.cky-head", el("h1", lesson.title if related else view.title), text, tabindex=0)
