"""The dialog that fills a text from a file."""

from collections.abc import Sequence
from functools import partial

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from cky import limits
from cky.errors import CkyError
from cky.scene.scene import Action
from cky.scene.view import Field
from cky.support.files import Notify, decode, tidy
from cky.treebank.reader import has_nltk_treebank, nltk_treebank
from cky.ui.dialog_jobs import dialog_jobs, show_status
from cky.ui.jobs import FIRST_WAIT_SECONDS, Job
from cky.ui.state.document import Document
from cky.ui.state.events import Apply, Event, Warn
from cky.ui.widgets import Dispatch, label, show_dialog
from cky.views.treebanks.fields import TREEBANK


def upload_dialog(document: Document, dispatch: Dispatch) -> None:
    fields = [field for field in document.work.spec.fields if field.upload]

    def content() -> bool:
        readings = [_uploader(field) for field in fields]
        if TREEBANK in fields and has_nltk_treebank() and st.button("Use NLTK's treebank"):
            dispatch(Apply(Action("", inputs={TREEBANK.name: tidy(nltk_treebank())})))
            return True
        jobs = [job for job in readings if job]
        for job in jobs:
            if job.is_complete:
                for event in job.result():
                    dispatch(event)
                return True
            if job.is_stopped:
                st.text(job.refusal or "Stopped. Your text is as it was.")
                st.button("Run again", on_click=dialog_jobs().uploads.clear)
                return False
        if jobs:
            show_status(lambda: any(job.is_complete or job.is_stopped for job in jobs))
        return False

    show_dialog("Upload", content, dispatch)


def _uploader(field: Field) -> Job[list[Event]] | None:
    """The job that reads the chosen files, once there are some."""
    uploaded = st.file_uploader(label(field.label), accept_multiple_files=bool(field.check))
    if not uploaded:
        return None
    files = uploaded if isinstance(uploaded, list) else [uploaded]
    jobs, key = dialog_jobs(), tuple(file.file_id for file in files)
    if key not in jobs.uploads:
        jobs.stop()
        jobs.uploads[key] = jobs.start("Reading the upload", partial(_events, field, files))
        jobs.uploads[key].wait(FIRST_WAIT_SECONDS)
    return jobs.uploads[key]


def _events(field: Field, files: Sequence[UploadedFile]) -> list[Event]:
    messages: list[str] = []
    try:
        text = _text(field, files, messages.append)
    except CkyError as error:
        return [Warn((*messages, str(error)))]
    return [Apply(Action("", inputs={field.name: text})), Warn(tuple(messages))]


def _text(field: Field, files: Sequence[UploadedFile], notify: Notify) -> str:
    limits.check_size(sum(file.size for file in files), field.upload, "The upload")
    texts = [decode(file.getvalue(), file.name, notify) for file in files]
    if field.check and len(files) > 1:  # once joined, a fault could not name its file
        for file, text in zip(files, texts):
            field.check(text, file.name)
    return "\n".join(texts)
