"""Likely wrong answers to a question that asks for a number."""

import math
from collections.abc import Iterable


def real_slips(value: float, slips: Iterable[tuple[float, str]]) -> list[tuple[float, str]]:
    """Leave out the slips that happen to give the right value."""
    return [(wrong, why) for wrong, why in slips if not math.isclose(wrong, value)]
