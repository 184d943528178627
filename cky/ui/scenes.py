"""Build scenes for a shared server: small ones are cached for all, slow ones take turns."""

import threading
import time
from collections import OrderedDict

import streamlit as st

from cky import limits
from cky.errors import CkyError
from cky.scene.scene import Scene
from cky.teaching.workspace import Workspace
from cky.ui.session import Session

CACHED_SCENES = 96
CACHED_STEPS = 2_000
CACHED_TEXT = 100_000
SLOW_SECONDS = 0.5
_cache: OrderedDict[object, Scene] = OrderedDict()
_cache_lock = threading.Lock()
_turns = threading.BoundedSemaphore(limits.LONG_JOBS)


class Job:
    """Hears a build's progress. Once the build proves slow, it gets a bar and must have a turn."""

    def __init__(self) -> None:
        self.bar = st.empty()
        self.began = time.monotonic()
        self.drawn = 0.0
        self.has_turn = False

    def __call__(self, share: float, label: str) -> None:
        now = time.monotonic()
        if now - self.began < SLOW_SECONDS or now - self.drawn < 0.2:
            return
        while not self.has_turn:
            self.has_turn = _turns.acquire(timeout=0.5)
            if not self.has_turn:
                self.bar.progress(0.0, "Waiting for other long jobs on this server")
                if time.monotonic() - now > limits.JOB_WAIT_SECONDS:
                    raise CkyError(
                        "The server is busy with other long jobs. Try again in a few minutes."
                    )
        if now - self.began > limits.JOB_SECONDS:
            raise CkyError(
                f"This job passed the limit of {limits.JOB_SECONDS // 60} minutes."
                " Use less data, or the command line."
            )
        self.drawn = now
        self.bar.progress(
            min(share, 1.0), label
        )  # Streamlit ends the run here if the user has moved on

    def end(self) -> None:
        if self.has_turn:
            _turns.release()
        if self.drawn:
            self.bar.empty()


def scene_for(session: Session, work: Workspace) -> Scene:
    key = work.scene_key()
    job = Job()
    if session.shown and session.shown[0] == key:
        return session.shown[1]
    with _cache_lock:
        if scene := _cache.get(key):
            _cache.move_to_end(key)
    if not scene:
        try:
            scene = work.scene(job)
        finally:
            job.end()
        if len(scene.steps) + len(scene.drawings) <= CACHED_STEPS and len(str(key)) <= CACHED_TEXT:
            with _cache_lock:
                _cache[key] = scene
                while len(_cache) > CACHED_SCENES:
                    _cache.popitem(last=False)
    session.shown = key, scene
    return scene
