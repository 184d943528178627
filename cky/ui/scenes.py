"""Build scenes for a shared server: small ones are cached for all, slow ones take turns."""

import threading
import time
from collections import OrderedDict

from streamlit.delta_generator import DeltaGenerator

from cky import limits
from cky.errors import CkyError
from cky.scene.scene import Scene
from cky.teaching.workspace import Workspace

CACHED_SCENES = 96
CACHED_STEPS = 2_000
CACHED_TEXT = 100_000
SLOW_SECONDS = 0.5
_cache: OrderedDict[object, Scene] = OrderedDict()
_cache_lock = threading.Lock()
_turns = threading.BoundedSemaphore(limits.LONG_JOBS)


class Job:
    """Hears a build's progress. Once the build proves slow, it gets a bar and must have a turn."""

    def __init__(self, bar: DeltaGenerator) -> None:
        self.bar = bar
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
        # Streamlit ends the run here if the user has moved on.
        self.bar.progress(min(share, 1.0), label)

    def end(self) -> None:
        if self.has_turn:
            _turns.release()
        if self.drawn:
            self.bar.empty()


class SceneBuilder:
    """Gives the scene of a workspace. The progress of a slow one shows in `bar`."""

    def __init__(self, bar: DeltaGenerator) -> None:
        self.bar = bar

    def __call__(self, work: Workspace) -> Scene:
        key = work.scene_key()
        with _cache_lock:
            if key in _cache:
                _cache.move_to_end(key)
                return _cache[key]
        job = Job(self.bar)
        try:
            scene = work.scene(job)
        finally:
            job.end()
        if len(scene.steps) + len(scene.drawings) <= CACHED_STEPS and len(str(key)) <= CACHED_TEXT:
            with _cache_lock:
                _cache[key] = scene
                while len(_cache) > CACHED_SCENES:
                    _cache.popitem(last=False)
        return scene
