"""Near matches for a mistyped word or category."""

import difflib
from collections.abc import Iterable

from cky.support.wording import listed, quoted


def near(name: str, known: Iterable[str], most: int = 3) -> list[str]:
    """The known names that look most like `name`, whatever their letter case."""
    folded = {other.casefold(): other for other in sorted(known) if other != name}
    swapped = [other for other in folded if sorted(other) == sorted(name.casefold())]
    close = difflib.get_close_matches(name.casefold()[:50], folded, most, 0.65)
    return [folded[other] for other in dict.fromkeys(swapped + close)][:most]


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A sentence to append to a message, or nothing."""
    matches = near(name, known)
    return f" Did you mean {listed(map(quoted, matches), last='or')}?" if matches else ""
