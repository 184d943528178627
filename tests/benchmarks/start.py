"""From `cky app` to the first chart, in Chromium: `python -m tests.benchmarks.start`.

Each start is timed from starting the process to the content being on screen, in a browser with an
empty cache that opens the address as soon as the server answers.
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.serving import Server, launch

ROUNDS = 5
EMPTY_APP = "import streamlit as st\nst.text('ready')\n"

# Playwright's own waits look only every half second after the first few tries.
IS_SHOWN = """selector => {
  const host = document.querySelector(".st-key-page [data-testid=stBidiComponentIsolated]");
  return Boolean((host?.shadowRoot ?? document).querySelector(selector)?.checkVisibility());
}"""


def start_time(browser, server, selector):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    began = time.perf_counter()
    with server:
        page.goto(server.url, wait_until="commit")
        page.wait_for_function(IS_SHOWN, arg=selector, timeout=120_000)
        seconds = time.perf_counter() - began
        page.close()
    return seconds


def main():
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        script = Path(folder) / "empty.py"
        script.write_text(EMPTY_APP)
        command = [sys.executable, "-m", "streamlit", "run", script, "--server.port"]
        browser = launch(playwright)
        rounds = [
            (
                start_time(browser, Server(command), "[data-testid=stText]"),
                start_time(browser, Server(), ".panel-chart table"),
            )
            for _ in range(1 + ROUNDS)
        ][1:]  # the first fills the disk's cache
    empty, ours = map(statistics.median, zip(*rounds))
    ratios = sorted(ours / empty for empty, ours in rounds)
    print(f"Empty Streamlit app: on screen after {empty:.2f} s")
    print(
        f"First chart: after {ours:.2f} s, {statistics.median(ratios):.2f} times the empty app"
        f" (rounds from {ratios[0]:.2f} to {ratios[-1]:.2f})"
    )


if __name__ == "__main__":
    main()
