"""How quick the page is, in Chromium: `python -m tests.benchmarks.page`."""

import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.workspace import Workspace
from tests.helpers import ROOT
from tests.serving import Server, launch

ROUNDS, WARM_UP = 20, 3
SETTLE_MS = 600  # in which the player measures its panels and fetches drawings
EMPTY_APP = "import streamlit as st\nst.text('seen ' + st.text_input('Text'))\n"

# From the key that applies an edit to the first frame after the page has changed.
WAIT = """selector => {
  const find = () => {
    const host = document.querySelector(".st-key-page [data-testid=stBidiComponentIsolated]");
    const node = (host?.shadowRoot ?? document).querySelector(selector);
    return node?.dataset.steps ? node : node?.textContent;
  };
  const before = find();
  window.took = new Promise((done) => addEventListener("keydown", function pressed(event) {
    if (event.key !== "Enter") return;
    removeEventListener("keydown", pressed, true);
    const look = () => find() && find() !== before
      ? setTimeout(() => done(performance.now() - event.timeStamp)) : requestAnimationFrame(look);
    requestAnimationFrame(look);
  }, true));
}"""

# A step's script, style and layout, which is what must fit into a frame.
STEP = """async root => {
  const times = [];
  for (let n = 0; n < Math.min(300, root.dataset.steps - 1); n++) {
    await new Promise(requestAnimationFrame);
    const began = performance.now();
    root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", composed: true }));
    root.getBoundingClientRect();
    times.push(performance.now() - began);
  }
  return times;
}"""


def edit_time(page, box, text, key, selector):
    box.fill(text)
    page.evaluate(WAIT, selector)
    box.press(key)
    took = page.evaluate("window.took")
    page.wait_for_timeout(SETTLE_MS)
    return took


def edited(grammar, k):
    """A grammar that the server has not seen, with other probabilities if it has any."""
    return grammar.replace("[0.7]", f"[0.{60 + k}]").replace("[0.3]", f"[0.{40 - k}]") + f"# {k}"


def main():
    folder = Path(tempfile.mkdtemp())
    (folder / "empty.py").write_text(EMPTY_APP)
    command = [sys.executable, "-m", "streamlit", "run", folder / "empty.py", "--server.port"]
    kids, cats = ((GRAMMARS / f"{name}.cfg").read_text() for name in ("kids", "cats"))
    twenty = "kids saw birds" + " with fish" * 8 + " fish"
    works = {
        "5 words": Workspace("cky", {"grammar": kids}),
        "20 words": Workspace(
            "cky", {"grammar": kids.replace("'binoculars'", "'fish' 'fish'"), "sentence": twenty}
        ),
        "20,000 steps": Workspace(
            "shift-reduce",
            {"grammar": cats, "sentence": "cats scratch people" + " with cats" * 5},
            {"further": True},
        ),
    }
    with sync_playwright() as playwright, Server() as app, Server(command, ROOT) as empty:
        browser = launch(playwright)
        page, blank = (browser.new_page(viewport={"width": 1366, "height": 768}) for _ in range(2))
        blank.goto(empty.url)
        field = blank.get_by_role("textbox")
        for name, work in works.items():
            page.goto(f"{app.url}/?w={links.encode(work)}")
            times = sorted(page.get_by_test_id("player").evaluate(STEP))
            print(
                f"{name}: a step takes {statistics.median(times):.1f} ms, 95% within"
                f" {times[int(0.95 * len(times))]:.1f} ms"
            )
            box = page.get_by_role("textbox", name="Grammar")
            rounds = []
            for k in range(ROUNDS if work.view == "cky" else 8):
                text = edited(work.inputs["grammar"], k)
                rerun = edit_time(blank, field, f"{name} {k}", "Enter", "[data-testid=stText]")
                ready = edit_time(page, box, text, "Control+Enter", "[data-testid=player]")
                rounds.append((rerun, ready))
            rerun, ready = map(statistics.median, zip(*rounds[WARM_UP:]))
            print(
                f"{name}: ready {ready:.0f} ms after an edit, {ready / rerun:.1f} times the empty"
                f" rerun's {rerun:.0f} ms"
            )


if __name__ == "__main__":
    main()
