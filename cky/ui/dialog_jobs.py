"""A dialog's jobs: making a file to download, or reading uploaded ones."""

import logging
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import add_script_run_ctx, get_script_run_ctx

from cky.errors import CkyError
from cky.support.progress import Progress
from cky.teaching.exports.formats import FileMaker
from cky.ui.connection import connection_check
from cky.ui.jobs import FIRST_WAIT_SECONDS, Job
from cky.ui.stage import OWN_FAULT

T = TypeVar("T")

REFRESH_SECONDS = 1
_KEY = "dialog jobs"
_MIME_TYPE = "application/octet-stream"


class DialogJobs:
    """Those of the open dialog. They end with it."""

    def __init__(self) -> None:
        self.running: list[Job[Any]] = []
        self.uploads: dict[object, Job[Any]] = {}  # by the ids of their files
        self.problem = ""  # why the latest has no result
        self._is_connected = connection_check()
        self._context = get_script_run_ctx()

    def start(self, label: str, work: Callable[[], T]) -> Job[T]:
        def labelled(progress: Progress) -> T:
            progress(0, label)
            return work()

        self.problem = ""
        job = Job(labelled, self._is_connected)
        self.running = [*self.under_way(), job]
        return job

    def under_way(self) -> list[Job[Any]]:
        return [job for job in self.running if not job.is_complete and not job.is_stopped]

    def stop(self) -> None:
        for job in self.running:
            job.stop()

    def file(self, name: str, make: FileMaker) -> bytes:
        """Streamlit asks for it in a thread of its own, when a download button is clicked."""
        job = self.start(f"Making {name}", partial(self._kept, name, make))
        job.wait(None)
        if not job.is_complete:
            self.problem = job.refusal or f"Stopped. To make {name}, click its button again."
            raise CkyError(self.problem)
        try:
            return job.result()
        except Exception as error:
            self.problem = str(error) if isinstance(error, CkyError) else OWN_FAULT
            raise

    def _kept(self, name: str, make: FileMaker) -> bytes:
        """Streamlit drops a file after two runs, even others', unless a session refers to it."""
        content = make()
        data = content.encode() if isinstance(content, str) else content
        add_script_run_ctx(ctx=self._context)
        files = runtime.get_instance().media_file_mgr
        files.add(data, _MIME_TYPE, name, name, is_for_static_download=True)
        return data


def download_button(text: str, name: str, make: FileMaker, disabled: bool = False) -> None:
    """The file is made on a click."""
    file = partial(dialog_jobs().file, name, make)
    key = f"save-{text}-{name}"
    st.download_button(text, file, name, _MIME_TYPE, key, on_click="ignore", disabled=disabled)


def dialog_jobs() -> DialogJobs:
    if _KEY not in st.session_state:
        st.session_state[_KEY] = DialogJobs()
    jobs: DialogJobs = st.session_state[_KEY]
    return jobs


def end_dialog_jobs() -> None:
    if _KEY in st.session_state:
        st.session_state.pop(_KEY).stop()


def show_status(is_ready: Callable[[], bool] = lambda: False) -> None:
    """A row that follows the jobs. Once `is_ready`, the whole dialog is drawn again."""

    @st.fragment(run_every=REFRESH_SECONDS)
    def status() -> None:
        if is_ready():
            st.rerun()
        jobs = dialog_jobs()
        with st.container(key="dialog-job", horizontal=True, vertical_alignment="center"):
            if slow := [job for job in jobs.under_way() if job.seconds > FIRST_WAIT_SECONDS]:
                st.text(f"{slow[0].label}… {int(slow[0].seconds)} s", width="stretch")
                st.button("Stop", on_click=jobs.stop)
            elif jobs.problem:
                st.text(jobs.problem)

    status()


def _is_unexplained(record: logging.LogRecord) -> bool:
    """Streamlit logs a traceback for any file that is not made, even if the dialog says why."""
    error = record.exc_info[1] if record.exc_info else None
    return not (error and isinstance(error.__cause__, CkyError))


logging.getLogger("streamlit.runtime.backend_operation_handler").addFilter(_is_unexplained)
