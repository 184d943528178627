"""The page, with jobs that go on until a test lets them end: `streamlit run` this file.

They are a sentence with the word "slow", an upload, and the player's export. Each goes on until
the folder $CKY_GATES has a file "open". It adds a line there to "begun", and at last to "ended".
"""

import os
import time
from pathlib import Path

from cky.player import bundle
from cky.scene.view import SENTENCE
from cky.teaching.workspace import Workspace
from cky.ui import upload_dialog
from cky.ui.page import main


def hold():
    gates = Path(os.environ["CKY_GATES"])
    with (gates / "begun").open("a") as log:
        log.write("job\n")
    try:
        while not (gates / "open").exists():
            time.sleep(0.02)
    finally:
        with (gates / "ended").open("a") as log:
            log.write("job\n")


def slow_scene(work, progress=None, scene=Workspace.scene):
    if "slow" in work.text(SENTENCE.name):
        if "half" in work.text(SENTENCE.name):
            progress(0.5, "Training")
        hold()
    return scene(work, progress)


def slow_standalone(*arguments, standalone=bundle.standalone, **options):
    hold()
    return standalone(*arguments, **options)


def slow_decode(*arguments, decode=upload_dialog.decode):
    hold()
    return decode(*arguments)


if Workspace.scene.__name__ == "scene":
    Workspace.scene = slow_scene
    bundle.standalone = slow_standalone
    upload_dialog.decode = slow_decode
main()
