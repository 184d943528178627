"""The rows above the player: topics, then the view with its settings."""

from collections.abc import Mapping
from typing import Any, Literal

import streamlit as st

from cky.scene.markup import el
from cky.scene.scene import Action
from cky.scene.setting import Setting, SettingValue
from cky.teaching.catalogue import VIEWS
from cky.ui.components import controlled_widget, label
from cky.ui.session import Session

TOPICS = {
    topic: [name for name, view in VIEWS.items() if view.topic == topic]
    for topic in (v.topic for v in VIEWS.values())
}


def topics(session: Session) -> None:
    def chosen(topic: str) -> None:
        session.edit(Action("", session.last_view.get(topic, TOPICS[topic][0])))

    binding = controlled_widget("topic", session.work.spec.topic, chosen)
    st.segmented_control(
        "Topic", list(TOPICS), required=True, label_visibility="collapsed", **binding
    )


def view_and_settings(session: Session) -> None:
    view = session.work.spec
    binding = controlled_widget(
        f"view-{view.topic}", view.name, lambda name: session.edit(Action("", name))
    )
    titles = {name: VIEWS[name].title for name in TOPICS[view.topic]}
    st.selectbox(
        "View",
        list(titles),
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        width=_width(titles),
        **binding,
    )
    for setting in view.settings:
        if not setting.advanced:
            _setting(session, setting)
    if advanced := [setting for setting in view.settings if setting.advanced]:
        more = st.popover("More", key="more", on_change="rerun")
        with more:
            for setting in advanced if more.open else ():
                _setting(session, setting)


def _width(choices: Mapping[Any, str]) -> int:
    return 62 + round(6.6 * max(map(len, choices.values())))


def _setting(session: Session, setting: Setting[SettingValue]) -> None:
    value = session.work.view_inputs()[setting]
    text = label(setting.label)
    inline = not setting.advanced
    binding = controlled_widget(
        f"setting-{setting.name}",
        value,
        lambda new: session.edit(Action("", settings={setting.name: new})),
    )
    shown: dict[str, Any] = {"label_visibility": "collapsed" if inline else "visible"}
    if setting.choices:
        options = list(setting.choices)
        st.selectbox(
            setting.label,
            options,
            format_func=setting.choices.__getitem__,
            width=_width(setting.choices) if inline else 260,
            **shown,
            **binding,
        )
    elif isinstance(setting.default, bool):
        st.toggle(text, **binding)
    else:
        kind = float if isinstance(setting.default, float) else int
        low, high = (kind(bound) for bound in setting.bounds)
        st.session_state[binding["key"]] = kind(value)
        pair = st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
        )
        if inline:
            pair.html(el("span.cky-label", setting.label), width="content")
        step: dict[str, Any] = {"step": 0.05, "format": "%g"} if kind is float else {}
        pair.number_input(
            setting.label, low, high, width=130 if inline else 260, **step, **shown, **binding
        )


def actions(session: Session, labels: list[str]) -> None:
    def act(text: str) -> None:
        """An edit may have changed the scene since the button was drawn, so it goes by its text."""
        for action in session.scene.actions if session.scene else ():
            if action.label == text:
                session.act(action)

    for number, text in enumerate(labels):
        kind: Literal["primary", "secondary"] = "secondary" if number else "primary"
        st.button(label(text), key=f"action-{text}", type=kind, on_click=act, args=(text,))
