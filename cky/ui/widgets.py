"""What the two dialogs share."""

import re
from collections.abc import Callable

import streamlit as st

from cky.ui.state.events import Event, ShowDialog

Dispatch = Callable[[Event], None]


def show_dialog(title: str, content: Callable[[], bool], dispatch: Dispatch) -> None:
    """`content` draws the dialog, and says whether its work is done."""

    def draw() -> None:
        if content():
            dispatch(ShowDialog())
            st.rerun()

    st.dialog(title, width="medium", on_dismiss=lambda: dispatch(ShowDialog()))(draw)()


def label(text: object) -> str:
    """Text for a widget's label, which is Markdown, with every sign escaped.

    Links and icons are looked for after unescaping, so a word joiner breaks up their signs.
    """
    spaced = re.sub("([:.@])", "\u2060\\1\u2060", " ".join(str(text).split()))
    return "".join(c if c.isalnum() or c in " \u2060" else f"&#{ord(c)};" for c in spaced)
