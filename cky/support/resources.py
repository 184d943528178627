"""Where the bundled lessons, grammars and theme are: inside the wheel, or in the checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent


def _folder(installed: str, in_checkout: str) -> Path:
    inside = _PACKAGE / installed
    return inside if inside.is_dir() else _PACKAGE.parent / in_checkout


LESSONS = _folder("_lessons", "lessons")
GRAMMARS = _folder("_grammars", "grammars")
STREAMLIT_CONFIG = _folder("_streamlit", ".streamlit") / "config.toml"
