"""The dialog that fills a text from a file."""

from collections.abc import Sequence

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from cky import limits
from cky.errors import CkyError
from cky.scene.scene import Action
from cky.scene.view import Field
from cky.support.files import Notify, decode, tidy
from cky.treebank.reader import has_nltk_treebank, nltk_treebank
from cky.ui.state.document import Document
from cky.ui.state.events import Apply, Warn
from cky.ui.widgets import Dispatch, label, show_dialog
from cky.views.treebanks.fields import TREEBANK


def upload_dialog(document: Document, dispatch: Dispatch) -> None:
    fields = [field for field in document.work.spec.fields if field.upload]

    def content() -> bool:
        if any([_uploader(field, dispatch) for field in fields]):  # noqa: C419  each must be drawn
            return True
        if TREEBANK in fields and has_nltk_treebank() and st.button("Use NLTK's treebank"):
            dispatch(Apply(Action("", inputs={TREEBANK.name: tidy(nltk_treebank())})))
            return True
        return False

    show_dialog("Upload", content, dispatch)


def _uploader(field: Field, dispatch: Dispatch) -> bool:
    uploaded = st.file_uploader(label(field.label), accept_multiple_files=bool(field.check))
    if not uploaded:
        return False
    messages: list[str] = []
    try:
        files = uploaded if isinstance(uploaded, list) else [uploaded]
        dispatch(Apply(Action("", inputs={field.name: _text(field, files, messages.append)})))
    except CkyError as error:
        messages.append(str(error))
    dispatch(Warn(tuple(messages)))
    return True


def _text(field: Field, files: Sequence[UploadedFile], notify: Notify) -> str:
    limits.check_size(sum(file.size for file in files), field.upload, "The upload")
    texts = [decode(file.getvalue(), file.name, notify) for file in files]
    if field.check and len(files) > 1:  # once joined, a fault could not name its file
        for file, text in zip(files, texts):
            field.check(text, file.name)
    return "\n".join(texts)
