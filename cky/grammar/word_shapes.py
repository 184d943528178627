"""Word-shape classes, which stand in for words that a treebank grammar has not seen.

Stored grammars with `%treebank 1` name these classes, so their meaning is fixed.
"""

from collections.abc import Container

ANY = "<unk>"
_SUFFIXES = (
    "ing",
    "ed",
    "ly",
    "ion",
    "ity",
    "est",
    "er",
    "al",
    "ive",
    "ble",
    "ic",
    "ous",
    "ss",
    "s",
    "y",
)


def shapes(word: str, first: bool) -> list[str]:
    """The classes of a word, from the most telling to ANY: <unk-cap-s>, <unk-cap>, <unk>."""
    if any(char.isdigit() for char in word):
        marks = ["num", *["mixed"] * any(char.isalpha() for char in word)]
    elif word[:1].isupper():
        marks = ["caps" if word.isupper() else "first" if first else "cap"]
    else:
        marks = ["low" if any(char.isalpha() for char in word) else "sign"]
    if "-" in word:
        marks.append("dash")
    marks += [s for s in _SUFFIXES if word.endswith(s) and len(word) > len(s) + 1][:1]
    return [f"<unk-{'-'.join(marks[:k])}>" for k in range(len(marks), 0, -1)] + [ANY]


def stand_in(word: str, first: bool, known: Container[str]) -> str:
    """The word itself if it is known, else the nearest thing to it that is."""
    if word in known:
        return word
    spellings = [word.lower()] if first or word.isupper() else []
    return next((other for other in spellings + shapes(word, first) if other in known), word)
