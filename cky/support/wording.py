"""Small pieces of English for captions and messages."""

from collections.abc import Iterable


def listed(things: Iterable[object], most: int = 8, last: str = "and") -> str:
    """ "a, b and c", cut short after `most` things."""
    names = [str(thing) for thing in things]
    if len(names) > most:
        return f"{', '.join(names[:most])} {last} {len(names) - most:,} more"
    return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else "".join(names)


def counted(number: int, noun: str, plural: str = "") -> str:
    """ "1 rule", "2 rules"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def quoted(text: object) -> str:
    return f"“{text}”"
