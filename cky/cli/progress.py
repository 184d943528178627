"""Progress on standard error: a tqdm bar on a terminal, and a few plain lines elsewhere."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress

from cky.cli.output import tell
from cky.support.progress import Progress

QUIET_SECONDS = 2  # a batch gets no plain lines until it has run this long
LATE_SECONDS = 0.5  # a job that is usually quick gets no bar until it has run this long
USUAL_TERMINAL_SIZE = (80, 24)
BAR_FORMAT = "{l_bar}{bar}| {elapsed}<{remaining}"


class StageLines:
    """A plain line when each stage begins, such as a pass of training."""

    def __init__(self) -> None:
        self._stage = ""

    def __call__(self, share: float, label: str) -> None:
        if label != self._stage:
            tell(label)
        self._stage = label


class QuarterLines:
    """A plain line when each quarter of a long job is done."""

    def __init__(self) -> None:
        self._quiet_until = time.monotonic() + QUIET_SECONDS
        self._quarters_told = 0

    def __call__(self, share: float, label: str) -> None:
        quarters = int(4 * share)
        if quarters > self._quarters_told and time.monotonic() >= self._quiet_until:
            tell(f"{label} ({share:.0%})")
            self._quarters_told = quarters


@contextmanager
def show_progress(without_terminal: Progress) -> Iterator[Progress]:
    """A bar that is wiped away at the end; or, where there is no terminal, the given display."""
    if not sys.stderr.isatty():
        yield without_terminal
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # its thread would keep a batch from forking its workers
    columns, lines = _terminal_size()
    with tqdm(
        total=1, bar_format=BAR_FORMAT, leave=False, miniters=0, ncols=columns - 1, nrows=lines
    ) as bar:

        def advance(share: float, label: str) -> None:
            is_new_stage = label != bar.desc
            bar.set_description_str(label, refresh=is_new_stage)
            bar.update(share - bar.n)

        yield advance


@contextmanager
def show_late_progress() -> Iterator[Progress]:
    """The progress of a job that is usually over at once, and then shows nothing."""
    quiet_until = time.monotonic() + LATE_SECONDS
    lines = QuarterLines()
    display: Progress | None = None
    with ExitStack() as stack:

        def advance(share: float, label: str) -> None:
            nonlocal display
            if time.monotonic() >= quiet_until:
                display = display or stack.enter_context(show_progress(lines))
                display(share, label)

        yield advance


def _terminal_size() -> tuple[int, int]:
    """Columns and lines. Some terminals report a size of 0, at which tqdm would draw nothing."""
    with suppress(OSError):
        columns, lines = os.get_terminal_size(sys.stderr.fileno())
        if columns and lines:
            return columns, lines
    return USUAL_TERMINAL_SIZE


def bar_hidden() -> AbstractContextManager[None]:
    """Take the bar off the terminal while something else is printed."""
    if not sys.stderr.isatty():
        return nullcontext()
    from tqdm import tqdm

    return tqdm.external_write_mode()
