"""Word-shape classes, which stand in for words that a treebank grammar has not seen.

Stored grammars with `%treebank 1` name these classes, so their meaning is fixed.
"""

from collections.abc import Container

UNKNOWN_WORD = "<unk>"

# A word has the first of these that fits.
_SUFFIXES = (
    "ing", "ed", "ly", "ion", "ity", "est", "er", "al", "ive", "ble", "ic", "ous", "ss", "s", "y",
)  # fmt: skip


def shape_classes(word: str, first: bool) -> list[str]:
    """The classes of a word, the most specific first: <unk-cap-s>, <unk-cap>, <unk>.

    `first` says whether the word begins its sentence.
    """
    features = _character_features(word, first)
    if "-" in word:
        features.append("dash")
    for suffix in _SUFFIXES:
        if word.endswith(suffix) and len(word) > len(suffix) + 1:
            features.append(suffix)
            break
    classes = [f"<unk-{'-'.join(features[:count])}>" for count in range(len(features), 0, -1)]
    return [*classes, UNKNOWN_WORD]


def _character_features(word: str, first: bool) -> list[str]:
    has_letter = any(char.isalpha() for char in word)
    if any(char.isdigit() for char in word):
        return ["num", "mixed"] if has_letter else ["num"]
    if not word[:1].isupper():
        return ["low"] if has_letter else ["sign"]
    if word.isupper():
        return ["caps"]
    return ["first"] if first else ["cap"]


def known_form(word: str, first: bool, vocabulary: Container[str]) -> str:
    """The word, its lower case or a shape class: the first that is known. Else the word."""
    if word in vocabulary:
        return word
    candidates = shape_classes(word, first)
    if first or word.isupper():
        candidates.insert(0, word.lower())
    return next((candidate for candidate in candidates if candidate in vocabulary), word)
