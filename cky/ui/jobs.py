"""Work for a visitor, in a thread of its own, so that it can be watched and stopped.

On a shared server, long jobs take turns and have a limit on their time.
"""

import threading
import time
from collections.abc import Callable
from typing import Generic, TypeVar

from cky import limits
from cky.support.progress import Progress
from cky.support.wording import counted
from cky.ui.interruption import interrupt, interruptible

T = TypeVar("T")

FIRST_WAIT_SECONDS = 1.0  # a job that ends sooner shows no progress
GRACE_SECONDS = 0.5  # a job that ends sooner is never interrupted
CHECK_SECONDS = 0.1  # between two checks of a job that is being watched
CROWD = 4  # jobs at once, past which progress is reported less often
MOST_STRETCH = 8
WAITING = "Waiting for other long jobs on this server"
BUSY = "The server is busy with other long jobs. Try again in a few minutes."

_turns = threading.BoundedSemaphore(limits.LONG_JOBS)
_computing: set[threading.Thread] = set()


def crowding() -> float:
    """By how much a busy server stretches its waits. Each report of progress adds to its load."""
    return min(max(1, len(_computing) / CROWD), MOST_STRETCH)


class Job(Generic[T]):
    """It begins at once, and stops when `is_wanted` turns false."""

    def __init__(self, work: Callable[[Progress], T], is_wanted: Callable[[], bool]) -> None:
        self.label = ""  # what is being done
        self.share = 0.0  # of it that is done; 0 if that is not known
        self.refusal = ""  # why a limit has ended it
        self._work = work
        self._is_wanted = is_wanted
        self._began = time.monotonic()
        self._results: list[T] = []
        self._error: Exception | None = None
        self._stopping = threading.Event()
        self._ended = threading.Event()
        self._watched = threading.Lock()
        self._thread = self._start()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._began

    @property
    def is_complete(self) -> bool:
        return bool(self._results or self._error)

    @property
    def is_stopped(self) -> bool:
        return self._stopping.is_set() and not self.is_complete

    def result(self) -> T:
        """What a complete job returned, or raised."""
        if self._error:
            raise self._error
        return self._results[0]

    def wait(self, seconds: float | None) -> bool:
        """Returns whether it has ended. Only a job that outlasts a wait needs to be watched."""
        if not self._ended.wait(CHECK_SECONDS if seconds is None else seconds):
            self._watch()
        return self._ended.wait(None if seconds is None else 0)

    def stop(self) -> None:
        if not self._ended.is_set():
            self._stopping.set()
            self._watch()

    def _start(self) -> threading.Thread:
        thread = threading.Thread(target=self._run, name="job", daemon=True)
        thread.start()
        return thread

    def _run(self) -> None:
        _computing.add(threading.current_thread())
        try:
            interruptible(lambda: self._results.append(self._work(self._report)))
        except Exception as error:
            self._error = error
        finally:
            _computing.discard(threading.current_thread())
        if self.is_complete:
            self._ended.set()

    def _report(self, share: float, label: str) -> None:
        self.share, self.label = min(share, 1.0), label

    def _watch(self) -> None:
        if self._watched.acquire(blocking=False):
            threading.Thread(target=self._keep_to_limits, name="watcher", daemon=True).start()

    def _keep_to_limits(self) -> None:
        has_turn = False
        try:
            has_turn = self._proves_long() and self._take_turn()
            deadline = time.monotonic() + limits.JOB_SECONDS
            while has_turn and self._goes_on():
                if time.monotonic() > deadline:
                    minutes = counted(limits.JOB_SECONDS // 60, "minute")
                    self._refuse(
                        f"This job passed the limit of {minutes}."
                        " Use less data, or the command line."
                    )
        finally:
            self._end_thread()
            if has_turn:
                _turns.release()
            self._ended.set()

    def _proves_long(self) -> bool:
        """Threads share one processor, so a crowd of quick jobs makes none of them a long one."""
        used = self.seconds / max(1, len(_computing))
        while used < limits.LONG_JOB_SECONDS and self._goes_on():
            used += CHECK_SECONDS / max(1, len(_computing))
        return self._goes_on()

    def _take_turn(self) -> bool:
        """A thread cannot be paused, so a job that has to wait begins again afterwards."""
        if _turns.acquire(blocking=False):
            return True
        self._end_thread()
        self._report(0, WAITING)
        deadline = time.monotonic() + limits.JOB_WAIT_SECONDS
        while self._goes_on():
            if _turns.acquire(blocking=False):
                self._thread = self._start()
                return True
            if time.monotonic() > deadline:
                self._refuse(BUSY)
        return False

    def _goes_on(self) -> bool:
        """Is there still work to do, a moment from now?"""
        if not self._is_wanted():
            self._stopping.set()
        return not (self._stopping.is_set() or self._ended.wait(CHECK_SECONDS))

    def _refuse(self, reason: str) -> None:
        self.refusal = reason
        self._stopping.set()

    def _end_thread(self) -> None:
        self._thread.join(max(0, GRACE_SECONDS - self.seconds))
        while self._thread.is_alive() and not self.is_complete:
            interrupt(self._thread)
            self._thread.join(CHECK_SECONDS)
