"""How a long job reports its progress."""

from collections.abc import Callable

# It is called with the share of the job that is done, from 0 to 1, and a label for the stage.
Progress = Callable[[float, str], object]


def no_progress(share: float, label: str) -> None:
    """The `Progress` of a job that nobody watches."""
