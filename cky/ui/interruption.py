"""End a computation in another thread, wherever it has got to, as Ctrl+C does in the main thread.

So no parser has to look for a request to stop. Whatever is shared between threads must be stored
only once it is complete.
"""

import ctypes
import sys
from collections.abc import Callable
from contextlib import suppress
from threading import Thread

# A half-imported library stays broken, the log's locks stay held, and Graphviz keeps global state.
_UNSAFE_PACKAGES = ("importlib", "logging", "pygraphviz")


class Interrupted(BaseException):
    """It is no `Exception`, so that no handler of faults takes it for one."""


def interruptible(work: Callable[[], object]) -> None:
    """Do the work, unless `interrupt` ends it."""
    with suppress(Interrupted):
        work()


def interrupt(thread: Thread) -> None:
    """Try to end the thread's `interruptible` work. Repeat this until the thread has ended."""
    if thread.ident and _is_at_safe_point(thread.ident):
        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(thread.ident), ctypes.py_object(Interrupted)
        )


def _is_at_safe_point(thread_id: int) -> bool:
    frame = sys._current_frames().get(thread_id)
    while frame and frame.f_back:
        if frame.f_globals.get("__name__", "").partition(".")[0] in _UNSAFE_PACKAGES:
            return False
        frame = frame.f_back
        if frame.f_code is interruptible.__code__:
            return True
    return False
