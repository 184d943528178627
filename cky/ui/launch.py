"""Start Streamlit with the product's own configuration, wherever it is installed."""

import os
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from cky.support.resources import STREAMLIT_CONFIG
from cky.ui import LESSONS_VARIABLE


def _flags(table: dict[str, Any], prefix: str = "--") -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flags(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}={str(value).lower() if isinstance(value, bool) else value}"


def launch(host: str, port: int | None, lessons: Path | None) -> None:
    from streamlit.web import cli

    from cky.ui.warm_up import warm_up_once_serving

    config = tomllib.loads(STREAMLIT_CONFIG.read_text("utf-8"))
    config["server"] |= {"address": host} | ({"port": port} if port else {})
    # Left unset, Streamlit would ask an outside service for this machine's public address.
    config["browser"]["serverAddress"] = "localhost" if host in ("0.0.0.0", "::") else host
    if lessons:
        os.environ[LESSONS_VARIABLE] = str(lessons.resolve())
    warm_up_once_serving()
    cli.main(
        ["run", str(Path(__file__).with_name("start.py")), *_flags(config)], prog_name="cky app"
    )
