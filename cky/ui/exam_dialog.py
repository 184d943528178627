"""The dialog that gives a lecturer exam sheets and their keys, as `cky exam` does."""

import io
import zipfile
from collections.abc import Sequence
from functools import partial

import streamlit as st

from cky import limits
from cky.teaching.exam import UNITS, exam_files
from cky.ui.dialog_jobs import download_button, show_status
from cky.ui.widgets import Dispatch, show_dialog


def exam_dialog(dispatch: Dispatch) -> None:
    show_dialog("Sheets to print", _content, dispatch)


def _content() -> bool:
    st.text("A question sheet and a key for each variant, as HTML to print and as LaTeX.")
    units = st.multiselect("Units", UNITS, UNITS)
    with st.container(horizontal=True):
        seed = st.number_input("Exam number", 0, limits.HIGHEST_EXAM_SEED, 1)
        variants = st.number_input("Variants", 1, limits.MOST_VARIANTS, 2)
    archive = partial(_archive, seed, variants, [unit for unit in UNITS if unit in units])
    download_button("Download the sheets", f"exam-{seed}.zip", archive, disabled=not units)
    show_status()
    return False


def _archive(seed: int, variants: int, units: Sequence[str]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in exam_files(seed, variants, units):
            archive.writestr(name, text)
    return data.getvalue()
