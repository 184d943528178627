"""Whether a visitor is still there."""

from collections.abc import Callable

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx


def connection_check() -> Callable[[], bool]:
    """A test, for any thread, of whether the tab that this run serves is still open."""
    context = get_script_run_ctx()
    if not context or not runtime.exists():
        return lambda: True
    server, session_id = runtime.get_instance(), context.session_id
    return lambda: bool(server.is_active_session(session_id))
