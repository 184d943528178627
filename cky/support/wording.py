"""Small pieces of English for captions and messages."""

from collections.abc import Iterable


def listed(things: Iterable[object], most: int = 8, last: str = "and") -> str:
    """A list such as "a, b and c", cut short after `most` things."""
    names = [str(thing) for thing in things]
    if len(names) > most:
        return f"{', '.join(names[:most])} {last} {len(names) - most:,} more"
    if len(names) > 1:
        return f"{', '.join(names[:-1])} {last} {names[-1]}"
    return "".join(names)


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 rule", "2 rules"."""
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {plural or noun + 's'}"


def quoted(text: object) -> str:
    return f"“{text}”"
