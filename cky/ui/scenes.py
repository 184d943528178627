"""Build scenes for a shared server: small ones are cached for all."""

import threading
from collections import OrderedDict
from contextlib import suppress

from cky.errors import CkyError
from cky.scene.scene import Scene
from cky.scene.view import GRAMMAR
from cky.support.progress import Progress, no_progress
from cky.teaching.workspace import Workspace

CACHED_SCENES = 96
CACHED_STEPS = 2_000
CACHED_TEXT = 100_000
_cache: OrderedDict[object, Scene] = OrderedDict()
_cache_lock = threading.Lock()


def cached_scene(work: Workspace, progress: Progress = no_progress) -> Scene:
    key = work.scene_key()
    with _cache_lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key]
    scene = _built(work, progress)
    if len(scene.steps) + len(scene.drawings) <= CACHED_STEPS and len(str(key)) <= CACHED_TEXT:
        with _cache_lock:
            _cache[key] = scene
            while len(_cache) > CACHED_SCENES:
                _cache.popitem(last=False)
    return scene


def _built(work: Workspace, progress: Progress) -> Scene:
    """The grammar is read first, so that this stage has its own name. The view finds it cached."""
    if GRAMMAR in work.spec.fields:
        progress(0, "Reading the grammar")
        with suppress(CkyError):  # the view reports it
            _ = work.view_inputs().grammar
    progress(0, f"Working out “{work.spec.title}”")
    return work.scene(progress)
