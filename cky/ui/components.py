"""The page's own components: the player, its drawing loader, the editor, and plain text."""

import json
import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from cky import limits
from cky.errors import CkyError, Problem
from cky.player import bundle
from cky.player.payload import drawings_of, payload
from cky.scene.markup import Html, el
from cky.scene.scene import Scene
from cky.support.scripts import isolated

MARKED_PROBLEMS = 500  # faulty lines marked in an editor
_EDITOR = """<label for="text"></label>
<div class="frame"><div class="sheet"><div class="lines" aria-hidden="true"></div>
<textarea id="text" spellcheck="false" autocapitalize="off"
  aria-describedby="problems"></textarea></div></div>
<ul id="problems" aria-live="polite"></ul>
"""


@cache
def asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


@st.cache_resource(show_spinner=False)
def _mounts() -> dict[str, Callable[..., Any]]:
    component = st.components.v2.component
    return {
        "player": component(
            "cky_player",
            js=bundle.script() + asset("player_host.js"),
            css=bundle.style_sheet(),
        ),
        "drawing_loader": component("cky_drawing_loader", js=asset("drawing_loader.js")),
        "browser_events": component("cky_browser_events", js=asset("browser_events.js")),
        "step_reporter": component("cky_step_reporter", js=asset("step_reporter.js")),
        "editor": component(
            "cky_editor", html=_EDITOR, js=asset("editor.js"), css=asset("editor.css")
        ),
    }


def player(scene: Scene, place: str, step: int = 0) -> None:
    """Play a scene. One that replaces another in the same `place` opens at the same step."""
    opening_steps = [scene.steps[0]]
    if step >= len(scene.steps):
        opening_steps.append(scene.steps[-1])
    drawings = drawings_of(opening_steps)
    data = {"scene": payload(scene, drawings), "place": place, "step": step}
    _mounts()["player"](
        key="player", data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode()
    )
    st.session_state["playing"] = scene


def step_on_screen() -> int:
    """The step that the player shows. The browser reports it once this is mounted."""
    reported = st.session_state.get("step_reporter", {}).get("step")
    step = reported if isinstance(reported, int) and reported > 0 else 0
    _mounts()["step_reporter"](
        key="step_reporter", data={"step": step}, on_step_change=lambda: None
    )
    return step


def unseen_components(on_address: Callable[[dict[str, str]], None]) -> None:
    """The unseen components that keep the browser in touch with the server."""

    def moved() -> None:
        if isinstance(query := st.session_state["browser_events"].get("moved"), str):
            on_address(dict(parse_qsl(query.removeprefix("?"))))

    with st.container(key="unseen"):
        _drawing_loader()
        _mounts()["browser_events"](
            key="browser_events", on_woken_change=lambda: None, on_moved_change=moved
        )


@st.fragment
def _drawing_loader() -> None:
    scene = st.session_state.get("playing")
    data = {}
    wanted = st.session_state.get("drawing_loader", {}).get("wanted")
    if (
        scene
        and isinstance(wanted, dict)
        and wanted.get("scene") == scene.id
        and wanted != st.session_state.get("served")
    ):
        st.session_state["served"] = wanted
        numbers = [
            n
            for n in wanted["numbers"][: limits.DRAWINGS_A_REQUEST]
            if n in range(len(scene.drawings))
        ]
        data = {
            "scene": scene.id,
            "at": wanted.get("at"),
            "drawings": {str(n): _drawn(scene, n) for n in numbers},
        }
    _mounts()["drawing_loader"](key="drawing_loader", data=data, on_wanted_change=lambda: None)


def _drawn(scene: Scene, number: int) -> str:
    try:
        return scene.drawings[number]
    except CkyError as error:
        return el("p", str(error))


def editor(
    key: str, on_text: Callable[[str], None], problems: Sequence[Problem], **data: object
) -> None:
    def changed() -> None:
        typed = st.session_state[key].get("typed")
        if isinstance(typed, dict) and isinstance(typed.get("text"), str):
            on_text(typed["text"])

    lines = [{"line": p.line, "text": _problem_text(p)} for p in problems[:MARKED_PROBLEMS]]
    _mounts()["editor"](key=key, data={**data, "problems": lines}, on_typed_change=changed)


def _problem_text(problem: Problem) -> str:
    text = isolated(f"{problem.message} {problem.mend}")
    return f"Line {problem.line}: {text}" if problem.line else text


def controlled_widget(name: str, value: Any, changed: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make one of Streamlit's widgets show `value`, and report a new one.

    A value that the user did not choose gets a new widget. Until the browser hears of it, each
    click carries the old value, which would otherwise pass for a choice.
    """
    state = st.session_state
    versions = state.setdefault("versions", Counter())
    if state.get(f"{name}-{versions[name]}", value) != value:
        versions[name] += 1
    version = versions[name]
    state[key := f"{name}-{version}"] = value

    def report() -> None:
        if versions[name] == version:
            changed(state[key])

    return {"key": key, "on_change": report}


def note(text: str, level: str = "info") -> Html:
    return el(f"p.cky-note.{level}", text, role="alert" if level == "error" else "note")


def show_text(*pieces: object) -> None:
    """Show text as text. Streamlit's own text elements would read it as Markdown."""
    st.html(el("div.cky-text", *pieces))


def label(text: object) -> str:
    """Text for a widget's label, which is Markdown, with every sign escaped.

    Links and icons are looked for after unescaping, so a word joiner breaks up their signs.
    """
    spaced = re.sub("([:.@])", "\u2060\\1\u2060", " ".join(str(text).split()))
    return "".join(c if c.isalnum() or c in " \u2060" else f"&#{ord(c)};" for c in spaced)
