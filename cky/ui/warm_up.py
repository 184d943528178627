"""Load the page and its first lesson while the browser is busy loading Streamlit's own scripts."""

import gc
import socket
import sys
import threading
import time
from contextlib import suppress

import streamlit as st
from streamlit import delta_generator, runtime

_warming = threading.Lock()


def warm_up_once_serving() -> None:
    # Streamlit would look up the file of every module, to see whether it runs in a console.
    delta_generator._use_warning_has_been_displayed = True
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()


def wait_for_warm_up() -> delta_generator.DeltaGenerator | None:
    """Returns the element that was shown meanwhile, if there was a wait.

    Two threads that import the same libraries can each get the other's half-made modules.
    """
    if not _warming.locked():
        return None
    element = st.empty()
    with element:  # a component, so that the browser fetches Streamlit's scripts for components
        st.components.v2.component("cky_loading", html="<p>Loading CKY Lab…</p>")()
    with _warming:
        return element


def _send_without_delay() -> None:
    """Turn off Nagle's algorithm, which holds a short message back for about 40 ms.

    Streamlit has no option for it. Connections inherit it from the socket that listens.
    """
    for found in gc.get_objects():
        if type(found) is socket.socket:
            with suppress(OSError):  # it is closed, or is no TCP socket
                found.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)


def _warm_up() -> None:
    with _warming:
        while not runtime.exists() or runtime.get_instance().state == runtime.RuntimeState.INITIAL:
            time.sleep(0.01)
        sys.setswitchinterval(0.001)  # the server must go on sending those scripts
        _send_without_delay()
        gc.disable()  # modules are no garbage, so looking through them is wasted time
        try:
            from cky.ui.page import rehearse

            rehearse()
        finally:
            gc.freeze()
            gc.enable()
