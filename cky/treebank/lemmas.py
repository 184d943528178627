"""Tell (VBD swam swim), a word with its lemma, from (NP the otters), a phrase of two words.

One node cannot settle that, so the whole text does.
"""

import re

_WORD = r"[^ \t\n()]++"  # a no-break space is part of a word
_PAIR = re.compile(rf"\(({_WORD})[ \t]++({_WORD})[ \t]++({_WORD})[ \t]*+\)")
_LAST_WORD = re.compile(r"[^\s()][ \t]*+\)")
_PHRASE_LABEL = re.compile(r"(?:S|SBAR|[NVPADCT]P|ADJP|ADVP)(?:-.*)?", re.I)
_INFLECTED_TAG = re.compile(r"VB[DGNPZ]|NNS|JJ[RS]")
SHARED_LETTERS = 2  # at the start of a word and of what looks like its lemma


def first_lemma(text: str) -> re.Match[str] | None:
    """The first (TAG word lemma), if that is what the text's pairs of words are."""
    pairs = _PAIR.findall(text)
    if all(len(word) == len(lemma) == 1 for _, word, lemma in pairs):  # as in (A a a)
        return None
    phrases = sum(_PHRASE_LABEL.fullmatch(label) is not None for label, _, _ in pairs)
    if 2 * phrases >= len(pairs):
        return None
    share = sum(_looks_like_lemma(*pair) for pair in pairs) / len(pairs)
    mostly_pairs = 2 * len(pairs) > len(_LAST_WORD.findall(text))
    if share > 1 / 2 or (mostly_pairs and share >= 1 / 5):
        return _PAIR.search(text)
    return None


def _looks_like_lemma(tag: str, word: str, lemma: str) -> bool:
    if _INFLECTED_TAG.fullmatch(tag):
        return True
    return word[:SHARED_LETTERS].casefold() == lemma[:SHARED_LETTERS].casefold()


def without_lemmas(text: str) -> str:
    return _PAIR.sub(r"(\1 \2)", text)
