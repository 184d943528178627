from streamlit.testing.v1 import AppTest


def buttons_of_an_older_scene():
    import streamlit as st

    from cky.teaching.workspace import Workspace
    from cky.ui import toolbar
    from cky.ui.session import Session

    session = st.session_state.setdefault("session", Session(work=Workspace("cky")))
    session.scene = session.work.scene()
    toolbar.actions(session, ["Gone", "Gone too", "And this"])


def test_a_button_that_an_edit_has_outdated_does_nothing():
    app = AppTest.from_function(buttons_of_an_older_scene, default_timeout=60).run()
    app.button[2].click().run()
    assert not app.exception
    assert app.session_state["session"].work.inputs == {}
