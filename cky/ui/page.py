"""The one page. Each run takes in the browser's events, and answers with what the state now shows.

One component holds the page, so that typing, clicks and choices reach the server in one queue, in
the order in which they happened. Streamlit's own widgets move files, in two dialogs.
"""

import gc
import json
import logging
import os
import sys
import time
import uuid
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cky.player import bundle
from cky.scene.markup import el
from cky.support.json_types import JsonObject
from cky.support.progress import no_progress
from cky.teaching.exam import GIVEN_CSS
from cky.ui import LESSONS_VARIABLE, editor
from cky.ui.connection import connection_check
from cky.ui.course import served_course
from cky.ui.dialog_jobs import end_dialog_jobs
from cky.ui.exam_dialog import exam_dialog
from cky.ui.reply import Holdings
from cky.ui.responder import Responder, whole_answer
from cky.ui.save_dialog import save_dialog
from cky.ui.stage import OWN_FAULT, Stage
from cky.ui.state.events import Event, Sent, Visit, Warn, read_sent
from cky.ui.state.model import State
from cky.ui.state.reducer import SceneOf, reduce
from cky.ui.upload_dialog import upload_dialog

_SCRIPTS = ("storage.js", "connection.js", "regions.js", "player_host.js", "job_bar.js", "page.js")


def main(first_element: DeltaGenerator | None = None) -> None:
    """`first_element` is one that this run has drawn already. It is replaced."""
    _tune_interpreter()
    if "responder" not in st.session_state:
        st.session_state["state"] = State(served_course(), _session_name())
        dispatch(Visit(urlencode(st.query_params.to_dict())))
        st.session_state["responder"] = Responder(connection_check())
    responder = st.session_state["responder"]
    state = replace(st.session_state["state"], course=served_course())

    message = st.session_state.get("page", {}).get("message")
    if not isinstance(message, dict) or message.get("session") != state.session:
        message = {}  # it was meant for a server that has since been restarted
    if not message:
        st.set_page_config("CKY Lab", layout="wide")
    # A job can be long. Meanwhile the browser must know that it need not repeat its message.
    (first_element or st).html(el("i", data_cky_received=message.get("id", "")))
    sent_events = message.get("events")
    for data in sent_events if isinstance(sent_events, list) else ():
        state = _after(state, read_sent(data), responder.scene_of)
        st.session_state["state"] = state

    answer = responder.answer(state, message)
    if answer is None:
        st.stop()
    answer = answer | {"answers": message.get("id", ""), "dialog": state.dialog.name}
    if not message:  # only a browser that runs the code sends messages
        answer["code"] = _code()
    text = json.dumps(answer, ensure_ascii=False, separators=(",", ":"))
    _component()(key="page", data=text.encode(), on_message_change=lambda: None)

    if not state.dialog.name:
        end_dialog_jobs()
    if state.document and state.dialog.name == "save":
        scene = responder.ready_scene(state.document)
        save_dialog(state.document, scene, state.dialog.step, dispatch)
    if state.document and state.dialog.name == "upload":
        upload_dialog(state.document, dispatch)
    if state.dialog.name == "exam":
        exam_dialog(dispatch)


def _tune_interpreter() -> None:
    sys.setswitchinterval(0.001)  # a long job then holds up other visitors' threads less
    gc.set_threshold(100_000)  # by default, half of a long scene's time goes on looking for garbage


def rehearse() -> None:
    """Answer a first visit that nobody has made, so that the real one finds all in the caches."""
    state = reduce(State(served_course(), ""), Sent(Visit("")))
    if LESSONS_VARIABLE not in os.environ:  # a lecturer's own first lesson may be a long job
        whole_answer(state, Stage(), Holdings(), no_progress)


def _after(state: State, sent: Sent, scene_of: SceneOf) -> State:
    """An event that fails is passed over, or the browser would repeat it for ever."""
    try:
        return reduce(state, sent, scene_of)
    except Exception:
        logging.getLogger(__name__).exception("The event %s failed", type(sent.event).__name__)
        return reduce(state, sent._replace(event=Warn((OWN_FAULT,))))


def _session_name() -> str:
    """Later names sort after earlier ones, so the user's own documents are listed in order."""
    return f"{int(time.time()):x}{uuid.uuid4().hex[:6]}"


def dispatch(event: Event) -> None:
    """For an event that arises on the server."""
    st.session_state["state"] = reduce(st.session_state["state"], Sent(event))


@cache
def _asset(name: str) -> str:
    return (Path(__file__).parent / "browser" / name).read_text("utf-8")


@cache
def _code() -> JsonObject:
    """What loader.js runs."""
    scripts = [bundle.script(), editor.script(), *map(_asset, _SCRIPTS)]
    styles = [_asset("page.css"), bundle.style_sheet(), editor.style_sheet(), GIVEN_CSS]
    return {
        "script": "\n".join(scripts),
        "styles": "\n".join(styles),
        "frameStyles": _asset("streamlit.css"),
    }


@st.cache_resource(show_spinner=False)
def _component() -> Callable[..., object]:
    return st.components.v2.component("cky_page", html=_asset("page.html"), js=_asset("loader.js"))
